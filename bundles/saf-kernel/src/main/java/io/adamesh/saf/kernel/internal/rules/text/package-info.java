/** From the text of a job to commands and their operands, alike for all security systems. */
@NullMarked
package io.adamesh.saf.kernel.internal.rules.text;

import org.jspecify.annotations.NullMarked;
