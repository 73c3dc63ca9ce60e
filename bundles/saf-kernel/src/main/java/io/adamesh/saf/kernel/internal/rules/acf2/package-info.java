/** ACF2's commands and decisions. */
@NullMarked
package io.adamesh.saf.kernel.internal.rules.acf2;

import org.jspecify.annotations.NullMarked;
