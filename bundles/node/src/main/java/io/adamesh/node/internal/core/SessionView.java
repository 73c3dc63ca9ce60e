package io.adamesh.node.internal.core;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.call.Caller;

/**
 * A session at one instant.
 *
 * @param running its call under way, in words; empty if there is none
 */
public record SessionView(long id, Caller caller, NodeInfo entryNode, long calls, String running) {}
