package io.adamesh.driver.smh.internal;

/** Ends a request before it is passed on to a node. */
final class Rejection extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;

  Rejection(int status, String message) {
    super(message);
    this.status = status;
  }

  Reply reply() {
    return Reply.rejection(status, String.valueOf(getMessage()));
  }
}
