package io.adamesh.fields.format;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.internal.KeyCodec;
import java.nio.ByteBuffer;

/**
 * The format buffer of L9, which names one descriptor and reads its values from index keys.
 * Immutable.
 */
public final class DescriptorFormat {
  private final Element.Item item;

  private DescriptorFormat(Element.Item item) {
    this.item = item;
  }

  /** Compiles such as {@code AE.} or {@code AE,20,A.}, or fails with 40 or 41. */
  public static DescriptorFormat compile(Fdt fdt, byte[] text, Encoding encoding) {
    return new DescriptorFormat(new FormatParser(fdt, text, encoding).parseDescriptor());
  }

  public Definition descriptor() {
    return item.source();
  }

  /** Returns its one element. */
  public Element.Item item() {
    return item;
  }

  public Element.Layout layout() {
    return item.layout();
  }

  /**
   * Puts the value of a key into a record buffer, or fails with 53 or 55. Bytes after the key are
   * ignored.
   */
  public void read(byte[] key, ByteBuffer recordBuffer, Encoding encoding) {
    RecordReader.put(item, KeyCodec.value(item.source(), key, encoding), recordBuffer, encoding);
  }
}
