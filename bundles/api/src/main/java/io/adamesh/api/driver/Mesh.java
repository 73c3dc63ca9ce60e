package io.adamesh.api.driver;

import io.adamesh.api.Registration;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/**
 * The network of nodes, as a service. It finds routes, and keeps calls across the loss of a link.
 *
 * <p>A packet starts at index 0 with its whole length (4 bytes, big-endian) and its type (1 byte).
 * Types below {@link #FIRST_PACKET_TYPE} are left to the driver.
 */
public interface Mesh {
  /** The version of the packets that this node sends. */
  int PROTOCOL_VERSION = 1;

  int FIRST_PACKET_TYPE = 16;

  /** The largest packet that any node sends. */
  int MAX_PACKET_BYTES = (1 << 30) + (1 << 16);

  /**
   * Takes a neighbour into the network. If that is impossible the peer is closed, with the cause.
   */
  Attachment attach(Peer peer);

  /** Answers other nodes' requests for a service, until the result is closed. */
  Registration serve(String service, Service handler);

  /**
   * Sends a request to a service on any node. It is sent once. If no answer comes in time the
   * result fails, and the request may or may not have run.
   *
   * @param payload at most 1 MiB
   */
  CompletableFuture<byte[]> request(int nodeId, String service, byte[] payload, Duration timeout);

  /** The mesh's end of a connection. */
  interface Attachment {
    /** Takes a packet from the neighbour, on the connection's loop, and owns it. */
    void receive(ByteBuf packet);

    /** Says that the peer's weight has changed. Any thread. */
    void reweigh();

    /** Says that the connection has ended or is about to. Any thread; twice is harmless. */
    void detach();
  }

  /** Answers requests of one type. It runs on a loop. */
  @FunctionalInterface
  interface Service {
    /** Answers with at most 1 MiB. If the result fails, so does the request, with its message. */
    CompletableFuture<byte[]> answer(int fromNodeId, byte[] payload);
  }
}
