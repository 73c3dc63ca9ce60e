package io.adamesh.fields.format;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.value.FieldRecord;
import io.adamesh.fields.value.SystemValues;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A format buffer compiled for one FDT and character set. Immutable, so it may be cached by its
 * bytes and shared among sessions of any byte order.
 *
 * <p>Record buffers are read and written from their position, which moves on only on success. Their
 * own byte order is ignored. Every fault is a {@link FieldsException}.
 */
public final class FormatBuffer {
  private static final int ELEMENT_BYTES = 128;

  private final Fdt fdt;
  private final long bytes;
  private final List<Element> elements;
  private final Element.@Nullable Item positioned;

  private FormatBuffer(Fdt fdt, List<Element> elements, long bytes) {
    this.bytes = bytes;
    this.fdt = fdt;
    this.elements = List.copyOf(elements);
    positioned = findPositioned(elements);
  }

  /** Compiles the bytes up to the period; no bytes mean no elements. Fails with 40 or 41. */
  public static FormatBuffer compile(Fdt fdt, byte[] text, Encoding encoding) {
    FormatParser parser = new FormatParser(fdt, text, encoding);
    List<Element> elements = parser.parse();
    return new FormatBuffer(
        fdt, elements, (parser.elementCount() + 1L) * ELEMENT_BYTES + text.length);
  }

  /** What it takes in memory, roughly. A short series or group may stand for many fields. */
  public long bytes() {
    return bytes;
  }

  public Fdt fdt() {
    return fdt;
  }

  public List<Element> elements() {
    return elements;
  }

  /** Puts a record's values into a record buffer. Fails with 53 if they do not fit, or with 55. */
  public void read(FieldRecord record, ByteBuffer recordBuffer, Encoding encoding) {
    read(record, recordBuffer, encoding, 0);
  }

  /** Reads with the position, counted from 0, of a segment {@code (*,n)}. */
  public void read(FieldRecord record, ByteBuffer recordBuffer, Encoding encoding, long position) {
    new RecordReader(record, recordBuffer, encoding, position).read(elements);
  }

  /** Returns a new record, with its system fields filled. Fails with 44, 45, 52, 53 or 55. */
  public FieldRecord store(ByteBuffer recordBuffer, Encoding encoding, SystemValues system) {
    FieldRecord record = FieldRecord.empty(fdt);
    system.fillCreated(record, encoding);
    applyTo(record, recordBuffer, encoding, 0);
    record.checkRequired();
    return record;
  }

  /**
   * Returns a changed copy of a record, and leaves the record as it is. Fails as {@link #store}
   * does.
   */
  public FieldRecord update(
      FieldRecord old, ByteBuffer recordBuffer, Encoding encoding, SystemValues system) {
    return update(old, recordBuffer, encoding, system, 0);
  }

  /** Updates with the position, counted from 0, of a segment {@code (*,n)}. */
  public FieldRecord update(
      FieldRecord old,
      ByteBuffer recordBuffer,
      Encoding encoding,
      SystemValues system,
      long position) {
    FieldRecord record = old.copy();
    system.fillUpdated(record, encoding);
    applyTo(record, recordBuffer, encoding, position);
    record.checkRequired();
    return record;
  }

  /**
   * Changes a record in place, as one of a call's several buffers. The caller fills the system
   * fields before the first, and checks the NN fields after the last.
   */
  public void applyTo(
      FieldRecord record, ByteBuffer recordBuffer, Encoding encoding, long position) {
    new RecordUpdater(record, encoding, position).apply(elements, recordBuffer);
  }

  /** Like {@link #update}, but empties all fields that are not named, system fields aside. */
  public FieldRecord exchange(
      FieldRecord old, ByteBuffer recordBuffer, Encoding encoding, SystemValues system) {
    FieldRecord emptied = old.copy();
    emptied.clearAllButSystemFields();
    return update(emptied, recordBuffer, encoding, system);
  }

  /**
   * Returns the n of the segment {@code (*,n)}, by which the position moves on; 0 if there is none.
   */
  public int segmentLength() {
    return positioned == null ? 0 : positioned.layout().length();
  }

  /**
   * Tells whether there is a segment {@code (*,n)} whose value ends at or before the position:
   * response 3.
   */
  public boolean isPastEnd(FieldRecord record, long position) {
    if (positioned == null) {
      return false;
    }
    Field field = (Field) positioned.source();
    int occurrence = positioned.occurrences().first(record.occurrences(field));
    int index = positioned.indexes().first(record.values(field, occurrence).size());
    return position >= record.get(field, occurrence, index).length;
  }

  private static Element.@Nullable Item findPositioned(List<Element> elements) {
    for (Element element : elements) {
      if (element instanceof Element.Item item
          && item.segment() != null
          && item.segment().start() == Element.Segment.CURRENT) {
        return item;
      }
    }
    return null;
  }
}
