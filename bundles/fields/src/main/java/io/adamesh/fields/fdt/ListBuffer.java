package io.adamesh.fields.fdt;

import io.adamesh.fields.Encoding;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;

/** The growing bytes of an LF reply. */
final class ListBuffer {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final Encoding encoding;

  ListBuffer(Encoding encoding) {
    this.encoding = encoding;
  }

  ListBuffer text(String text) {
    return raw(text.getBytes(encoding.charset()));
  }

  ListBuffer u8(int value) {
    bytes.write(value);
    return this;
  }

  ListBuffer u16(int value) {
    return raw(ordered(Short.BYTES).putShort((short) value).array());
  }

  ListBuffer u32(int value) {
    return raw(ordered(Integer.BYTES).putInt(value).array());
  }

  ListBuffer u64(long value) {
    return raw(ordered(Long.BYTES).putLong(value).array());
  }

  ListBuffer zeros(int count) {
    return raw(new byte[count]);
  }

  ListBuffer padTo(int multiple) {
    return zeros(Math.floorMod(-bytes.size(), multiple));
  }

  ListBuffer raw(byte[] more) {
    bytes.writeBytes(more);
    return this;
  }

  byte[] toBytes() {
    return bytes.toByteArray();
  }

  private ByteBuffer ordered(int size) {
    return ByteBuffer.allocate(size).order(encoding.order());
  }
}
