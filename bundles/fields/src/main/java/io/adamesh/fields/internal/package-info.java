/** Codecs that the exported packages share. */
@NullMarked
package io.adamesh.fields.internal;

import org.jspecify.annotations.NullMarked;
