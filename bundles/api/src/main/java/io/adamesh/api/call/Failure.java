package io.adamesh.api.call;

/**
 * Why the network answers a call itself. The client gets the two codes and the operator the cause.
 */
public record Failure(int response, int subcode, String cause) {}
