package io.adamesh.database.internal.store;

import io.adamesh.api.Text;
import java.util.HexFormat;

/** A store cannot be opened, read or written. The message is for the operator. */
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int SHOWN_KEY_BYTES = 32;

  private final boolean surelyUndone;

  /** A refusal that the message explains in full. */
  public StoreException(String message) {
    super(message);
    surelyUndone = false;
  }

  /** A failure of the engine, whose own words are added to the message. */
  public StoreException(String message, Throwable cause) {
    this(message, cause, /* surelyUndone= */ false);
  }

  private StoreException(String message, Throwable cause, boolean surelyUndone) {
    super(message + ": " + Text.causeOf(cause), cause);
    this.surelyUndone = surelyUndone;
  }

  /** A failure that leaves nothing of its batch in the store, even if it came from the commit. */
  public static StoreException undone(String message, Throwable cause) {
    return new StoreException(message, cause, /* surelyUndone= */ true);
  }

  /** Whether a commit that ended with this failure is known not to have happened. */
  public static boolean isSurelyUndone(Throwable failure) {
    return failure instanceof StoreException known && known.surelyUndone;
  }

  /** For a row of the table of index keys that nothing of ours can have written. */
  public static StoreException damaged(String what, byte[] key) {
    return new StoreException(
        "its store is damaged: "
            + what
            + " has the key X'"
            + HexFormat.of()
                .withUpperCase()
                .formatHex(key, 0, Math.min(key.length, SHOWN_KEY_BYTES))
            + "'");
  }
}
