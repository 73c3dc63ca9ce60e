package io.adamesh.atm.internal.log;

/** The log cannot be used. The message names the file and the cause. */
public final class LogException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean mayBeWritten;

  LogException(String message, boolean mayBeWritten) {
    super(message);
    this.mayBeWritten = mayBeWritten;
  }

  /**
   * Whether the entry may be on disk all the same, so that nothing may be done which goes against
   * it.
   */
  public boolean mayBeWritten() {
    return mayBeWritten;
  }
}
