/** Field definition tables: their model, their text and their LF replies. */
@NullMarked
package io.adamesh.fields.fdt;

import org.jspecify.annotations.NullMarked;
