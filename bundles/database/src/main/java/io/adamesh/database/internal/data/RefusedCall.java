package io.adamesh.database.internal.data;

/** Ends a call with a response. It is an everyday outcome, so it has no stack trace. */
public final class RefusedCall extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Refusal refusal;

  RefusedCall(Refusal refusal) {
    super(refusal.name(), null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    this.refusal = refusal;
  }

  public Refusal refusal() {
    return refusal;
  }
}
