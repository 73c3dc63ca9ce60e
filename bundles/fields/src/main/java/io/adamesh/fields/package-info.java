/** What all parts of the library share: data formats, the encoding of a call, and faults. */
@NullMarked
package io.adamesh.fields;

import org.jspecify.annotations.NullMarked;
