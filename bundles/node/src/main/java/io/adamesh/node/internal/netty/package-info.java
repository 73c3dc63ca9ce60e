/** The node's event loops and sockets, on Netty. */
@NullMarked
package io.adamesh.node.internal.netty;

import org.jspecify.annotations.NullMarked;
