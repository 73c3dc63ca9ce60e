/** Records and their values: in memory, as stored, and as text. */
@NullMarked
package io.adamesh.fields.value;

import org.jspecify.annotations.NullMarked;
