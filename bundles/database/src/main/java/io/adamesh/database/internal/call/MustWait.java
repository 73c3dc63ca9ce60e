package io.adamesh.database.internal.call;

import io.adamesh.database.internal.hold.Hold;

/** Abandons a command that has to wait for a hold. It has changed nothing so far. */
final class MustWait extends RuntimeException {
  private static final long serialVersionUID = 1;

  final transient Hold hold;

  MustWait(Hold hold) {
    super(null, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    this.hold = hold;
  }
}
