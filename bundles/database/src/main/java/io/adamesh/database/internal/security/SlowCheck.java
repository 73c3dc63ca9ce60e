package io.adamesh.database.internal.security;

/**
 * Abandons a command that first needs long work, such as the hash of a password. It has changed
 * nothing so far, and runs again once a thread that serves no calls has done the work.
 */
public final class SlowCheck extends RuntimeException {
  private static final long serialVersionUID = 1;

  public final transient Runnable work;

  SlowCheck(Runnable work) {
    super(null, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    this.work = work;
  }
}
