package io.adamesh.api.call;

/**
 * Who a client says it is, and what backs that up.
 *
 * @param user without padding; empty if the client named none
 * @param node the client's host, likewise
 * @param timestamp when the client's user started, in microseconds since 1970, or 0
 */
public record Identity(String user, String node, int processId, long timestamp, Proof proof) {
  /** How an identity was established. The node protocol carries these by name. */
  public enum Proof {
    /** Nothing but the client's word. */
    CLAIMED,
    /** The client came from the address of a defined link. The names are still its own claim. */
    ADDRESS,
    /** The node name is that of a verified certificate. */
    CERTIFICATE,
    /** The user logged on with a password. */
    LOGON
  }
}
