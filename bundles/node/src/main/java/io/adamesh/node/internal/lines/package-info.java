/** Drivers and links as the node watches them. */
@NullMarked
package io.adamesh.node.internal.lines;

import org.jspecify.annotations.NullMarked;
