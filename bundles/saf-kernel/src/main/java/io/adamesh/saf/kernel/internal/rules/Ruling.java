package io.adamesh.saf.kernel.internal.rules;

/**
 * What the rules say of one request.
 *
 * @param covered whether any profile, rule set or owned prefix applies to the resource's name
 * @param place {@code file:line} of the command that decides, or empty if none does
 * @param reason that command or default in words, without any password or installation data
 */
public record Ruling(Outcome outcome, boolean covered, String place, String reason) {
  /** The answers that a security system gives. */
  public enum Outcome {
    GRANTED,
    /** Granted, and to be recorded: by WARNING, LOG or a mode that only warns. */
    WARNED,
    DENIED,
    /** The system leaves it to whoever asks: it has no profile, or the class is not active. */
    UNPROTECTED
  }
}
