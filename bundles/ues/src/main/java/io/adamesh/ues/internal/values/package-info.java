/** Converts single values between two dialects. */
@NullMarked
package io.adamesh.ues.internal.values;

import org.jspecify.annotations.NullMarked;
