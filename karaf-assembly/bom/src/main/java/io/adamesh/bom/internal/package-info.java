/** Writes the distribution's bill of materials and its third-party notices. */
@NullMarked
package io.adamesh.bom.internal;

import org.jspecify.annotations.NullMarked;
