package io.adamesh.api.security;

import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Response;

/**
 * The answer to a check or a logon.
 *
 * @param tolerated whether the request goes through although it is a violation
 * @param covered whether any rule applies to the resource
 * @param resource the name that decided; empty for a logon
 * @param reason the rule, with its file and line, or whatever else decided
 */
public record Decision(
    Outcome outcome, boolean tolerated, boolean covered, String resource, String reason) {
  /** What the security system said, with the subcode of response 200 for it. */
  public enum Outcome {
    GRANTED(0),
    DENIED(0),
    /** The resource has no profile, and the asker does not allow such. */
    UNDEFINED(0),
    /** No check can be made. That is never tolerated. */
    UNAVAILABLE(5),
    NO_USER(21),
    PASSWORD_EXPIRED(23),
    UNKNOWN_USER(24),
    WRONG_PASSWORD(25),
    REVOKED_USER(27);

    private final int subcode;

    Outcome(int subcode) {
      this.subcode = subcode;
    }
  }

  /** An answer that is about no resource. */
  public static Decision of(Outcome outcome, String reason) {
    return new Decision(outcome, /* tolerated= */ false, /* covered= */ false, "", reason);
  }

  /** Whether the request may go on. */
  public boolean allows() {
    return outcome == Outcome.GRANTED || tolerated;
  }

  /** The response for a call that this refuses, with a cause that begins with some words. */
  public Failure failure(String who) {
    return new Failure(Response.ACCESS_REFUSED, outcome.subcode, who + ": " + reason);
  }
}
