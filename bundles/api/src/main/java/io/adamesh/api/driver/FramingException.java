package io.adamesh.api.driver;

/** The bytes on a connection are not the frames of its protocol, so it cannot go on. */
public final class FramingException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Says what is wrong, in words that do not repeat the peer's bytes. */
  public FramingException(String message) {
    super(message);
  }
}
