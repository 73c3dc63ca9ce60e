/** Top Secret's commands and decisions. */
@NullMarked
package io.adamesh.saf.kernel.internal.rules.tss;

import org.jspecify.annotations.NullMarked;
