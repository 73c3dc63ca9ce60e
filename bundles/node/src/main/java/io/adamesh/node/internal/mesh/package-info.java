/** Routes between nodes, and calls that cross them exactly once: plain Java on given loops. */
@NullMarked
package io.adamesh.node.internal.mesh;

import org.jspecify.annotations.NullMarked;
