package io.adamesh.api.call;

/**
 * A client, and the way it came into the network.
 *
 * @param link the link that brings its calls to this node
 * @param address where the client connected from, for people to read
 * @param secured whether that link has SAF on, so that no call may pass unchecked
 */
public record Caller(
    Identity identity, Architecture architecture, String link, String address, boolean secured) {}
