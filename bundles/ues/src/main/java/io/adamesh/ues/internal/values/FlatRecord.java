package io.adamesh.ues.internal.values;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Converts, in place, records whose values each keep their place and length. Most do, and this is
 * several times as fast as value by value. Immutable.
 */
public final class FlatRecord {
  private final int length;
  private final Run[] runs;

  /** Bytes that go through a table, or with none are reversed. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Run(int at, int length, short @Nullable [] table) {}

  private FlatRecord(int length, List<Run> runs) {
    this.length = length;
    this.runs = runs.toArray(Run[]::new);
  }

  /** Null if any of the values needs more than a table or a reversal. */
  public static @Nullable FlatRecord of(List<Slot> slots, ValueConverter values) {
    List<Run> runs = new ArrayList<>();
    int at = 0;
    for (Slot slot : slots) {
      int length = slot.fromLength();
      if (length <= 0
          || length != slot.toLength()
          || length > Integer.MAX_VALUE - at
          || !add(slot, at, values, runs)) {
        return null;
      }
      at += length;
    }
    return new FlatRecord(at, runs);
  }

  private static boolean add(Slot slot, int at, ValueConverter values, List<Run> runs) {
    int length = slot.fromLength();
    switch (slot.kind()) {
      case TEXT, WIDE -> {
        Recoder recoder = slot.kind() == Slot.Kind.TEXT ? values.text : values.wide;
        if (!recoder.same) {
          translate(at, length, recoder.table, runs);
        }
        return recoder.keepsLength();
      }
      case UNPACKED -> {
        translate(at, length - 1, values.zones.digits, runs);
        translate(at + length - 1, 1, values.zones.signed, runs);
        return true;
      }
      case BINARY, FLOAT -> {
        if (values.from.bigEndian() != values.to.bigEndian()) {
          runs.add(new Run(at, length, null));
        }
        return slot.kind() == Slot.Kind.BINARY || values.from.floats() == values.to.floats();
      }
      default -> {
        return slot.kind() == Slot.Kind.UNCHANGED;
      }
    }
  }

  private static void translate(int at, int length, short[] table, List<Run> runs) {
    Run last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
    if (last != null && last.table() == table && last.at() + last.length() == at) {
      runs.set(runs.size() - 1, new Run(last.at(), last.length() + length, table));
    } else {
      runs.add(new Run(at, length, table));
    }
  }

  /**
   * Converts one whole record. False, with the bytes spoilt, if it is not one, or a byte has no
   * mapping.
   */
  public boolean convert(byte[] record) {
    if (record.length != length) {
      return false;
    }
    int all = 0;
    for (Run run : runs) {
      short[] table = run.table();
      if (table == null) {
        Sink.reverse(record, run.at(), run.length());
      } else {
        all |= translate(record, run.at(), run.at() + run.length(), table);
      }
    }
    return all >= 0;
  }

  private static int translate(byte[] record, int from, int to, short[] table) {
    int all = 0;
    for (int i = from; i < to; i++) {
      int code = table[record[i] & 0xff];
      all |= code;
      record[i] = (byte) code;
    }
    return all;
  }
}
