package io.adamesh.ues.internal.values;

import io.adamesh.api.call.Response;
import io.adamesh.fields.FieldsException;

/** The ways in which a value cannot be converted. */
public final class Faults {
  private static final int BAD_VALUE = 55;
  private static final int TRUNCATION = 1;

  private Faults() {}

  static FieldsException unconvertible(String reason) {
    return new FieldsException(BAD_VALUE, 0, reason);
  }

  /** Converted bytes that have no room. */
  public static FieldsException tooLong(String reason) {
    return new FieldsException(BAD_VALUE, TRUNCATION, reason);
  }

  /** Something that the heap has no room to convert. */
  public static FieldsException tooLarge(String what) {
    return new FieldsException(
        Response.TOO_LARGE, 0, what + " cannot be converted within JAVA_MAX_MEM");
  }

  /** A buffer whose layout cannot be known. */
  public static FieldsException opaque(String reason) {
    return new FieldsException(Response.CONVERSION_FAILED, 0, reason);
  }
}
