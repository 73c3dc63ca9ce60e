package io.adamesh.ues.internal.values;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Bytes that grow as they are written. What is written is at most a few times what was read. */
public final class Sink {
  private byte[] bytes;
  private int length;

  public Sink(int expected) {
    bytes = new byte[expected];
  }

  /** The array as it is now. Ask again after each {@link #reserve}. */
  public byte[] bytes() {
    return bytes;
  }

  public int length() {
    return length;
  }

  /** Adds room to be filled in, and returns where it starts. */
  public int reserve(int count) {
    if (count > bytes.length - length) {
      bytes =
          Arrays.copyOf(
              bytes, Math.max(Math.addExact(length, count), bytes.length + bytes.length / 2));
    }
    length += count;
    return length - count;
  }

  public void cutTo(int earlierLength) {
    length = earlierLength;
  }

  public void put(byte[] from, int at, int count) {
    int to = reserve(count);
    System.arraycopy(from, at, bytes, to, count);
  }

  /** Adds bytes that repeat a pattern. */
  public void fill(int count, byte... pattern) {
    int to = reserve(count);
    for (int i = 0; i < count; i++) {
      bytes[to + i] = pattern[i % pattern.length];
    }
  }

  /** Writes the low-order bytes of a number over what is there. */
  public static void setNumber(byte[] bytes, int at, int size, long number, boolean bigEndian) {
    for (int i = 0; i < size; i++) {
      bytes[bigEndian ? at + size - 1 - i : at + i] = (byte) (number >>> (i * Byte.SIZE));
    }
  }

  public static void reverse(byte[] bytes, int at, int count) {
    for (int low = at, high = at + count - 1; low < high; low++, high--) {
      byte swapped = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = swapped;
    }
  }

  public ByteBuffer written() {
    return ByteBuffer.wrap(bytes, 0, length);
  }
}
