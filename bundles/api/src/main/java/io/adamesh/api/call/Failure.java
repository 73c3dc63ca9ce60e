package io.adamesh.api.call;

/**
 * Why the network answers a call itself. The client gets the two codes and the field, and the
 * operator the cause.
 *
 * @param field the two characters of the field at fault, or empty
 */
public record Failure(int response, int subcode, String cause, String field) {
  /** A failure that is about no field. */
  public Failure(int response, int subcode, String cause) {
    this(response, subcode, cause, "");
  }
}
