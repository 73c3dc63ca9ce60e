package io.adamesh.database.internal.store;

import io.adamesh.api.Text;

/** A store cannot be opened, read or written. The message is for the operator. */
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A refusal that the message explains in full. */
  public StoreException(String message) {
    super(message);
  }

  /** A failure of the engine, whose own words are added to the message. */
  public StoreException(String message, Throwable cause) {
    super(message + ": " + Text.causeOf(cause), cause);
  }
}
