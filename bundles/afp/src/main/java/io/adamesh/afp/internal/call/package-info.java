/** Requests and replies as values that outlive their frames. */
@NullMarked
package io.adamesh.afp.internal.call;

import org.jspecify.annotations.NullMarked;
