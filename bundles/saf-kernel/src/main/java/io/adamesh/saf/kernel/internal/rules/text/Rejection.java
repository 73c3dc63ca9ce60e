package io.adamesh.saf.kernel.internal.rules.text;

/** Says why a command has no effect. */
public final class Rejection extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String reason;
  private final boolean fault;

  private Rejection(String reason, boolean fault) {
    super(reason, null, false, false);
    this.reason = reason;
    this.fault = fault;
  }

  /** The rules could grant more without the command. */
  public static Rejection fault(String reason) {
    return new Rejection(reason, true);
  }

  /** Nobody gains by the command's failure. */
  public static Rejection harmless(String reason) {
    return new Rejection(reason, false);
  }

  public String reason() {
    return reason;
  }

  public boolean isFault() {
    return fault;
  }
}
