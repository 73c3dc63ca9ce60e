package io.adamesh.ues.internal.values;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Bytes that grow as they are written. What is written is at most a few times what was read. */
public final class Sink {
  static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

  private byte[] bytes;
  private int length;

  public Sink(int expected) {
    bytes = new byte[expected];
  }

  /** Takes over an array that is already full. */
  public Sink(byte[] written) {
    bytes = written;
    length = written.length;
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
    if (size == Long.BYTES) {
      LONGS.set(bytes, at, bigEndian ? number : Long.reverseBytes(number));
      return;
    }
    for (int i = 0; i < size; i++) {
      bytes[bigEndian ? at + size - 1 - i : at + i] = (byte) (number >>> (i * Byte.SIZE));
    }
  }

  public static void reverse(byte[] bytes, int at, int count) {
    if (count == Long.BYTES) {
      LONGS.set(bytes, at, Long.reverseBytes((long) LONGS.get(bytes, at)));
    } else if (count == Integer.BYTES) {
      INTS.set(bytes, at, Integer.reverseBytes((int) INTS.get(bytes, at)));
    } else {
      for (int low = at, high = at + count - 1; low < high; low++, high--) {
        byte swapped = bytes[low];
        bytes[low] = bytes[high];
        bytes[high] = swapped;
      }
    }
  }
}
