/** Converts control blocks and buffers, led by format and search buffers. */
@NullMarked
package io.adamesh.ues.internal.buffers;

import org.jspecify.annotations.NullMarked;
