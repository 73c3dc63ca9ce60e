package io.adamesh.fields;

import java.util.Locale;

/**
 * A fault in a call's buffers or values, with the response that the call gets. It has no stack
 * trace.
 */
public final class FieldsException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The buffer that holds a fault. */
  public enum Buffer {
    FORMAT('F'),
    RECORD('R'),
    SEARCH('S'),
    VALUE('V'),
    NONE(' ');

    private final char letter;

    Buffer(char letter) {
      this.letter = letter;
    }

    /** Returns the buffer's type letter, or a blank. */
    public char letter() {
      return letter;
    }
  }

  private final int response;
  private final int subcode;
  private final String reason;
  private final String field;
  private final Buffer buffer;
  private final int offset;

  /** Makes a fault that has no place yet. */
  public FieldsException(int response, int subcode, String reason) {
    this(response, subcode, reason, "", Buffer.NONE, 0);
  }

  private FieldsException(
      int response, int subcode, String reason, String field, Buffer buffer, int offset) {
    super(null, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    this.response = response;
    this.subcode = subcode;
    this.reason = reason;
    this.field = field;
    this.buffer = buffer;
    this.offset = offset;
  }

  /** Returns this fault with the name of its field. */
  public FieldsException in(String fieldName) {
    return new FieldsException(response, subcode, reason, fieldName, buffer, offset);
  }

  /** Returns this fault with its place. */
  public FieldsException at(Buffer where, int byteOffset) {
    return new FieldsException(response, subcode, reason, field, where, byteOffset);
  }

  public int response() {
    return response;
  }

  public int subcode() {
    return subcode;
  }

  /** Returns the cause alone, without field and place. */
  public String reason() {
    return reason;
  }

  /** Returns the field's name, or an empty string. */
  public String field() {
    return field;
  }

  public Buffer buffer() {
    return buffer;
  }

  /** Returns the place in the buffer, counted from 0. */
  public int offset() {
    return offset;
  }

  @Override
  public String getMessage() {
    String text = field.isEmpty() ? reason : "field " + field + ": " + reason;
    return buffer == Buffer.NONE
        ? text
        : text + " (" + buffer.name().toLowerCase(Locale.ROOT) + " buffer, offset " + offset + ")";
  }
}
