/** The counts and times of calls: for each target, by digest, and the log of slow ones. */
@NullMarked
package io.adamesh.node.internal.timing;

import org.jspecify.annotations.NullMarked;
