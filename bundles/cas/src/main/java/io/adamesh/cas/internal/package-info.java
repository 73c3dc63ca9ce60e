/** The Clustered Application Service. */
@NullMarked
package io.adamesh.cas.internal;

import org.jspecify.annotations.NullMarked;
