/** Starts the node in OSGi, from its deck. */
@NullMarked
package io.adamesh.node.internal;

import org.jspecify.annotations.NullMarked;
