/** Security rules, decisions and their cache. */
@NullMarked
package io.adamesh.saf.kernel.internal;

import org.jspecify.annotations.NullMarked;
