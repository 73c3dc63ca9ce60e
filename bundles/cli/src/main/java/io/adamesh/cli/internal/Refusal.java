package io.adamesh.cli.internal;

/** Ends the command with a message for the user and an exit status. */
final class Refusal extends RuntimeException {
  static final int FAILED = 1;
  static final int USAGE = 2;
  static final int NOT_ALLOWED = 3;
  static final int UNREACHABLE = 4;
  static final int UNKNOWN = 5;

  private static final long serialVersionUID = 1;

  private final int status;

  private Refusal(int status, String message) {
    super(message);
    this.status = status;
  }

  static Refusal failed(String message) {
    return new Refusal(FAILED, message);
  }

  static Refusal of(int status, String message) {
    return new Refusal(status, message);
  }

  static Refusal usage(String message) {
    return new Refusal(USAGE, message);
  }

  int status() {
    return status;
  }
}
