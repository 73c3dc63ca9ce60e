/** Format buffers, which lead values into and out of a record buffer. */
@NullMarked
package io.adamesh.fields.format;

import org.jspecify.annotations.NullMarked;
