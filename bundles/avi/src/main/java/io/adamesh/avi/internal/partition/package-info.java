/** Makes several files behave as one. */
@NullMarked
package io.adamesh.avi.internal.partition;

import org.jspecify.annotations.NullMarked;
