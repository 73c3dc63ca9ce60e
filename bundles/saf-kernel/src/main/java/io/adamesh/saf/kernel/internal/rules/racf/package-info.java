/** RACF's commands and decisions. */
@NullMarked
package io.adamesh.saf.kernel.internal.rules.racf;

import org.jspecify.annotations.NullMarked;
