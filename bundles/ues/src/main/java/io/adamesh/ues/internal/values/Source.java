package io.adamesh.ues.internal.values;

import io.adamesh.fields.FieldsException;

/** A stretch of bytes that is read from its start. */
public final class Source {
  private static final int BUFFER_TOO_SHORT = 53;

  public final byte[] bytes;
  private final int end;
  private int position;

  public Source(byte[] bytes, int start, int end) {
    this.bytes = bytes;
    this.end = end;
    position = start;
  }

  public Source(byte[] bytes) {
    this(bytes, 0, bytes.length);
  }

  /** Reads an unsigned number of up to 8 bytes. */
  public static long number(byte[] bytes, int at, int length, boolean bigEndian) {
    if (length == Long.BYTES) {
      long highFirst = (long) Sink.LONGS.get(bytes, at);
      return bigEndian ? highFirst : Long.reverseBytes(highFirst);
    }
    long number = 0;
    for (int i = 0; i < length; i++) {
      number = number << Byte.SIZE | (bytes[bigEndian ? at + i : at + length - 1 - i] & 0xff);
    }
    return number;
  }

  /** Whether a fault is that of a source which ended early. */
  public static boolean endedEarly(FieldsException fault) {
    return fault.response() == BUFFER_TOO_SHORT;
  }

  public int position() {
    return position;
  }

  public int remaining() {
    return end - position;
  }

  /** Moves past some bytes, and returns where they start. Fails with 53. */
  public int take(long length) {
    if (length < 0 || length > remaining()) {
      throw new FieldsException(
          BUFFER_TOO_SHORT, 0, length + " bytes are needed, but " + remaining() + " are left");
    }
    position += (int) length;
    return position - (int) length;
  }
}
