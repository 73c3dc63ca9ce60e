package io.adamesh.node.internal.mesh;

import io.adamesh.api.driver.FramingException;
import io.adamesh.api.driver.Mesh;

/**
 * The packets between nodes. Their numbers on the wire count up from the first that is the mesh's.
 */
enum PacketType {
  /** To a neighbour: every node that the sender can reach, with its targets. */
  ROUTES,
  /** A call. The first of a conversation has the caller as its trailer. */
  CALL,
  /** A reply. One that the network made has the cause as its trailer. */
  REPLY,
  /** From a caller's node that has waited a while: is this call running? */
  ASK,
  /** The answer to ASK, unless it is: the call or its reply was lost, so send the call again. */
  AGAIN,
  /** Cancel the running call, back the conversation out and forget it. */
  END,
  /** The answer to END. */
  ENDED,
  /**
   * The target's node has backed the conversation out. The number is that of the last call seen.
   */
  GONE,
  SERVICE_REQUEST,
  SERVICE_ANSWER,
  /** To a neighbour, before its link is closed: the name or ID that both networks use. */
  CONFLICT,
  /** From a caller's node that drains: has the target ended the transaction by itself? */
  ASK_WORK,
  /** The answer to ASK_WORK, if it has. */
  NO_WORK,
  /** From a caller's node: a cache has answered the client, so it is not idle. */
  ALIVE;

  private static final PacketType[] ALL = values();

  @SuppressWarnings("EnumOrdinal") // The order above is the protocol; a test holds it.
  int number() {
    return Mesh.FIRST_PACKET_TYPE + ordinal();
  }

  static PacketType of(int number) {
    int index = number - Mesh.FIRST_PACKET_TYPE;
    if (index < 0 || index >= ALL.length) {
      throw new FramingException("unknown packet type " + number);
    }
    return ALL[index];
  }
}
