/** What every part of a node shares: the node itself, its event loops and its messages. */
@NullMarked
package io.adamesh.api;

import org.jspecify.annotations.NullMarked;
