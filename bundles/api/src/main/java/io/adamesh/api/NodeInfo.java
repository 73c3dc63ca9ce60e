package io.adamesh.api;

/**
 * Who a node is.
 *
 * @param id its TARGETID, unique in the network
 * @param incarnation differs for each start, so that work meant for an earlier one is recognised
 */
public record NodeInfo(String name, int id, long incarnation) {}
