package io.adamesh.api.operator;

/** Refuses a command for the way that it came by, whatever the user's role. */
public final class Forbidden extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Refuses with a cause that has no message ID. */
  public Forbidden(String cause) {
    super(cause);
  }
}
