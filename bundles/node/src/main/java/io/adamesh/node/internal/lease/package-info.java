/** Leases on files, both as a target's node grants them and as a client's node holds them. */
@NullMarked
package io.adamesh.node.internal.lease;

import org.jspecify.annotations.NullMarked;
