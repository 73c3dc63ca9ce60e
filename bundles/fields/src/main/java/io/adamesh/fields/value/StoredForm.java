package io.adamesh.fields.value;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.internal.Canonical;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A record as stored. Fields are found by name, so an FDT may gain fields anywhere. Numbers are
 * unsigned varints.
 *
 * <pre>
 * record      = head { field }                  fields without values are left out
 * head        = 1 | 2 owner(8, ASCII)           the owner is padded with blanks
 * field       = name(2, ASCII) size content
 * content     = value | { occurrence }          the second if the field is MU or in a periodic group
 * occurrence  = count { size value }
 * </pre>
 */
final class StoredForm {
  private static final byte VERSION = 1;
  private static final byte VERSION_WITH_OWNER = 2;
  private static final int NAME_BYTES = 2;
  private static final int DIGIT_BITS = 7;
  private static final int MORE = 1 << DIGIT_BITS;
  private static final int TYPICAL_BYTES = 256;
  private static final int LARGE_BYTES = 16 * 1024;

  private final byte[] bytes;

  /** By the position of a field: where its name is, or 0. */
  private final int[] starts;

  StoredForm(Fdt fdt, byte[] bytes) {
    if (bytes.length == 0 || (bytes[0] != VERSION && bytes[0] != VERSION_WITH_OWNER)) {
      throw new IllegalArgumentException(
          "the stored record has version "
              + (bytes.length == 0 ? "none" : String.valueOf(bytes[0]))
              + ", but only "
              + VERSION
              + " and "
              + VERSION_WITH_OWNER
              + " can be read");
    }
    this.bytes = bytes;
    if (bytes.length < headBytes()) {
      throw damaged(0);
    }
    starts = new int[fdt.fields().size()];
    ByteBuffer in = ByteBuffer.wrap(bytes).position(headBytes());
    while (in.hasRemaining()) {
      int start = in.position();
      int position =
          in.remaining() < NAME_BYTES ? -1 : fdt.positionOf((char) in.get(), (char) in.get());
      if (position < 0 || position >= starts.length) {
        throw damaged(start);
      }
      starts[position] = start;
      int size = size(in);
      in.position(in.position() + size);
    }
  }

  static StoredForm empty(Fdt fdt) {
    return new StoredForm(fdt, new byte[] {VERSION});
  }

  static StoredForm empty(Fdt fdt, String owner) {
    byte[] head = new byte[1 + FieldRecord.MAX_OWNER_LENGTH];
    Arrays.fill(head, (byte) ' ');
    head[0] = VERSION_WITH_OWNER;
    System.arraycopy(owner.getBytes(US_ASCII), 0, head, 1, owner.length());
    return new StoredForm(fdt, head);
  }

  String owner() {
    return bytes[0] == VERSION
        ? ""
        : new String(bytes, 1, FieldRecord.MAX_OWNER_LENGTH, US_ASCII).stripTrailing();
  }

  boolean isLarge() {
    return bytes.length > LARGE_BYTES;
  }

  byte[] single(int position) {
    return starts[position] == 0 ? Canonical.empty() : sized(afterName(position));
  }

  List<List<byte[]>> unpack(int position, Field field) {
    List<List<byte[]>> occurrences = new ArrayList<>();
    if (starts[position] == 0) {
      return occurrences;
    }
    if (!field.repeats()) {
      occurrences.add(List.of(single(position)));
      return occurrences;
    }
    ByteBuffer in = afterName(position);
    int size = size(in);
    in.limit(in.position() + size);
    while (in.hasRemaining()) {
      List<byte[]> values = new ArrayList<>();
      for (int left = size(in); left > 0; left--) {
        values.add(sized(in));
      }
      occurrences.add(values);
    }
    return occurrences;
  }

  ByteArrayOutputStream start() {
    ByteArrayOutputStream out = new ByteArrayOutputStream(TYPICAL_BYTES);
    out.write(bytes, 0, headBytes());
    return out;
  }

  void copyField(int position, ByteArrayOutputStream out) {
    if (starts[position] != 0) {
      ByteBuffer in = afterName(position);
      int size = size(in);
      out.write(bytes, starts[position], in.position() + size - starts[position]);
    }
  }

  static void writeField(Field field, List<List<byte[]>> occurrences, ByteArrayOutputStream out) {
    if (occurrences.isEmpty()) {
      return;
    }
    out.write(field.name().charAt(0));
    out.write(field.name().charAt(1));
    writeSized(field.repeats() ? pack(occurrences) : occurrences.get(0).get(0), out);
  }

  private static byte[] pack(List<List<byte[]>> occurrences) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (List<byte[]> values : occurrences) {
      writeNumber(values.size(), out);
      values.forEach(value -> writeSized(value, out));
    }
    return out.toByteArray();
  }

  private static void writeSized(byte[] content, ByteArrayOutputStream out) {
    writeNumber(content.length, out);
    out.writeBytes(content);
  }

  private static void writeNumber(int number, ByteArrayOutputStream out) {
    int rest = number;
    for (; rest >= MORE; rest >>>= DIGIT_BITS) {
      out.write(rest | MORE);
    }
    out.write(rest);
  }

  private int headBytes() {
    return bytes[0] == VERSION ? 1 : 1 + FieldRecord.MAX_OWNER_LENGTH;
  }

  private ByteBuffer afterName(int position) {
    return ByteBuffer.wrap(bytes).position(starts[position] + NAME_BYTES);
  }

  private static byte[] sized(ByteBuffer in) {
    byte[] value = new byte[size(in)];
    in.get(value);
    return value;
  }

  /** Reads a size or count. Neither can be more than the bytes that are left. */
  private static int size(ByteBuffer in) {
    long size = 0;
    for (int shift = 0; shift < Integer.SIZE && in.hasRemaining(); shift += DIGIT_BITS) {
      int digit = in.get();
      size |= (long) (digit & (MORE - 1)) << shift;
      if ((digit & MORE) == 0) {
        if (size > in.remaining()) {
          break;
        }
        return (int) size;
      }
    }
    throw damaged(in.position());
  }

  private static IllegalArgumentException damaged(int offset) {
    return new IllegalArgumentException(
        "the stored record is damaged, or not of this FDT, at offset " + offset);
  }
}
