/** Vista: files that are elsewhere than a client thinks. */
@NullMarked
package io.adamesh.avi.internal;

import org.jspecify.annotations.NullMarked;
