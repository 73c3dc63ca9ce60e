/** Adabas calls, their replies, the sessions that make them and the filters that see them. */
@NullMarked
package io.adamesh.api.call;

import org.jspecify.annotations.NullMarked;
