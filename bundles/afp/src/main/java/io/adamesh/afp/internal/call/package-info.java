package io.adamesh.afp.internal.call;

import org.jspecify.annotations.NullMarked;

/** Requests and replies as values that outlive their frames. */
@NullMarked

