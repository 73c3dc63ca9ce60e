package io.adamesh.adatcp;

/** The 16 bytes that a server picks for a connection, and that its client repeats. */
public record ConnectionId(long high, long low) {
  /** What a client sends before it has one. */
  public static final ConnectionId NONE = new ConnectionId(0, 0);
}
