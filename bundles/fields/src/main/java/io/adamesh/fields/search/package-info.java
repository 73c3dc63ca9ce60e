/** Search buffers, and the index keys that they are answered from. */
@NullMarked
package io.adamesh.fields.search;

import org.jspecify.annotations.NullMarked;
