package io.adamesh.ues.internal.buffers;

import io.adamesh.ues.internal.values.Recoder;
import io.adamesh.ues.internal.values.Sink;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Converts, in one direction, what is no field's value: control blocks, the text of format and
 * search buffers, ET data, and lists of numbers. Its table is a permutation, so that a command ID
 * or a position comes back as it was, whatever bytes it has. Immutable.
 */
public final class Framing {
  static final int ABD_SIZE = 16;
  static final int ABD_SEND = 24;
  static final int ABD_RECEIVE = 32;

  /** Offsets and lengths in the ACBX. The user area is in neither list. */
  private static final int[] ACBX_TEXTS = {
    2, 2, 6, 2, 12, 4, 48, 16, 68, 32, 112, 2, 116, 1, 124, 4
  };

  private static final int[] ACBX_NUMBERS = {
    4, 2, 8, 2, 10, 2, 16, 4, 20, 4, 24, 8, 32, 8, 40, 8, 64, 2, 66, 2, 104, 8, 114, 2, 118, 2, 120,
    2, 122, 2, 128, 8, 136, 8, 144, 8, 168, 8
  };
  private static final int[] ABD_TEXTS = {2, 3, 6, 1};
  private static final int[] ABD_NUMBERS = {
    0, 2, 12, 4, ABD_SIZE, 8, ABD_SEND, 8, ABD_RECEIVE, 8, 40, 8
  };

  private final byte[] table;
  private final boolean swaps;

  private Framing(byte[] table, boolean swaps) {
    this.table = table;
    this.swaps = swaps;
  }

  /**
   * Completes a table of characters. 0x00 and 0xFF stay, as they mean "none" and "generate one".
   */
  public static Framing of(short[] characters, boolean swaps) {
    byte[] table = new byte[characters.length];
    BitSet taken = new BitSet();
    List<Integer> left = new ArrayList<>();
    table[0xFF] = (byte) 0xFF;
    taken.set(0);
    taken.set(0xFF);
    for (int code = 1; code < 0xFF; code++) {
      if (characters[code] == Recoder.NONE || taken.get(characters[code])) {
        left.add(code);
      } else {
        table[code] = (byte) characters[code];
        taken.set(characters[code]);
      }
    }
    for (int code : left) {
      table[code] = (byte) taken.nextClearBit(0);
      taken.set(table[code] & 0xff);
    }
    return new Framing(table, swaps);
  }

  boolean changesNothing() {
    return !swaps && IntStream.range(0, table.length).allMatch(code -> table[code] == (byte) code);
  }

  public Framing reversed() {
    byte[] back = new byte[table.length];
    for (int code = 0; code < table.length; code++) {
      back[table[code] & 0xff] = (byte) code;
    }
    return new Framing(back, swaps);
  }

  /** Converts all of an array in place, and returns it. */
  public byte[] text(byte[] bytes) {
    text(bytes, 0, bytes.length);
    return bytes;
  }

  void text(byte[] bytes, int at, int length) {
    for (int i = at; i < at + length; i++) {
      bytes[i] = table[bytes[i] & 0xff];
    }
  }

  void number(byte[] bytes, int at, int length) {
    if (swaps) {
      Sink.reverse(bytes, at, length);
    }
  }

  /** Converts an ISN or multifetch buffer in place, and returns it. */
  byte[] words(byte[] bytes) {
    for (int at = 0; at + Integer.BYTES <= bytes.length; at += Integer.BYTES) {
      number(bytes, at, Integer.BYTES);
    }
    return bytes;
  }

  void controlBlock(byte[] bytes, int at) {
    convert(bytes, at, ACBX_TEXTS, ACBX_NUMBERS);
  }

  void bufferDescription(byte[] bytes, int at) {
    convert(bytes, at, ABD_TEXTS, ABD_NUMBERS);
  }

  private void convert(byte[] bytes, int at, int[] texts, int[] numbers) {
    for (int i = 0; i < texts.length; i += 2) {
      text(bytes, at + texts[i], texts[i + 1]);
    }
    for (int i = 0; i < numbers.length; i += 2) {
      number(bytes, at + numbers[i], numbers[i + 1]);
    }
  }
}
