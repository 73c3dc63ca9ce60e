/** Hazelcast, on the node's own sockets. Nothing here is loaded on a node that has no group. */
@NullMarked
package io.adamesh.cas.internal.engine;

import org.jspecify.annotations.NullMarked;
