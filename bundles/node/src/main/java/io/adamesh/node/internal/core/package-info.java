/** Sessions, admission, the filter chain and the target table: plain Java on given loops. */
@NullMarked
package io.adamesh.node.internal.core;

import org.jspecify.annotations.NullMarked;
