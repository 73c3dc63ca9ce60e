/** A call exit that refuses deletes before a call, and counts responses after it. */
@NullMarked
package io.adamesh.examples.exit.internal;

import org.jspecify.annotations.NullMarked;
