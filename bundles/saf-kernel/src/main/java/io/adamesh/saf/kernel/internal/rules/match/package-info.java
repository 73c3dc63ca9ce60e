/** Finds the masks that match a name. */
@NullMarked
package io.adamesh.saf.kernel.internal.rules.match;

import org.jspecify.annotations.NullMarked;
