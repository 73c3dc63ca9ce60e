package io.adamesh.fields.internal;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Field;
import java.nio.ByteBuffer;

/** Takes the bytes of single values out of a record or value buffer, and puts them in. */
public final class Slots {
  private Slots() {}

  public static byte[] take(int length, ByteBuffer in) {
    requireRoom(length, in);
    byte[] bytes = new byte[length];
    in.get(bytes);
    return bytes;
  }

  /** Takes a value of the given length, or one with a prefix if that is 0. */
  public static byte[] take(Definition source, int length, ByteBuffer in, Encoding encoding) {
    if (length > 0) {
      return take(length, in);
    }
    int prefix = prefixLength(source);
    long total =
        Canonical.integer(ValueCodec.decodeNumber(take(prefix, in), Format.B, encoding))
            .longValue();
    if (total < prefix) {
      throw Fault.INVALID_VALUE.because("the length prefix is " + total + ", but it counts itself");
    }
    requireRoom(total - prefix, in);
    return take((int) (total - prefix), in);
  }

  public static void putPrefixed(
      Definition source, byte[] bytes, ByteBuffer out, Encoding encoding) {
    int prefix = prefixLength(source);
    requireRoom((long) prefix + bytes.length, out);
    out.put(
            ValueCodec.encodeNumber(
                Canonical.of((long) prefix + bytes.length), Format.B, prefix, encoding))
        .put(bytes);
  }

  public static void put(byte[] bytes, ByteBuffer out) {
    requireRoom(bytes.length, out);
    out.put(bytes);
  }

  public static void requireRoom(long length, ByteBuffer buffer) {
    if (length > buffer.remaining()) {
      throw Fault.RECORD_BUFFER_SHORT.because(
          length + " bytes are needed, but " + buffer.remaining() + " are left");
    }
  }

  private static int prefixLength(Definition source) {
    return source instanceof Field field ? field.prefixLength() : 1;
  }
}
