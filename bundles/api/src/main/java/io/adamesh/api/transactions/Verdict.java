package io.adamesh.api.transactions;

/** How a commit ended. */
public record Verdict(Kind kind, String cause) {
  public static final Verdict COMMITTED = new Verdict(Kind.COMMITTED, "");

  /** What the client can rely on. */
  public enum Kind {
    COMMITTED,
    BACKED_OUT,
    IN_DOUBT,
    /** Some databases have committed, and others have not or may not have. */
    MIXED,
    /** Nothing was done, since no manager takes commits now. */
    NO_MANAGER,
    /** Nothing was done, since the manager cannot log a decision. */
    NO_LOG
  }
}
