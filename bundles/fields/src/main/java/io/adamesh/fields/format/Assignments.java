package io.adamesh.fields.format;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.fdt.Composite;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.internal.Canonical;
import io.adamesh.fields.internal.Fault;
import io.adamesh.fields.internal.Slots;
import io.adamesh.fields.internal.ValueCodec;
import io.adamesh.fields.value.FieldRecord;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Cuts the record buffer of an update into the bytes for each value, without looking into them. */
final class Assignments {
  /** A place in a record. */
  record Cell(Field field, int occurrence, int index) {}

  /** The bytes that an item gives a cell, and their offset in the record buffer. */
  record Assignment(Element.Item item, Cell cell, ByteBuffer bytes, int offset) {}

  /** Each assignment takes far more memory than its one or more bytes in the record buffer. */
  private static final int MAX_ASSIGNMENTS = 1 << 20;

  private final FieldRecord record;
  private final ByteBuffer in;
  private final Encoding encoding;
  private final List<Assignment> found = new ArrayList<>();
  private final Map<String, Deque<Long>> announcedLengths = new HashMap<>();
  private final Map<String, Integer> appended = new HashMap<>();

  Assignments(FieldRecord record, ByteBuffer in, Encoding encoding) {
    this.record = record;
    this.in = in;
    this.encoding = encoding;
  }

  List<Assignment> cut(List<Element> elements) {
    elements.forEach(Assignments::checkUsable);
    for (Element element : elements) {
      if (element instanceof Element.Item item) {
        cutItem(item, occurrences(item.occurrences(), (Field) item.source()));
      } else if (element instanceof Element.Occurrences group) {
        Range range = occurrences(group.occurrences(), group.group());
        for (int occurrence = range.from(); occurrence <= range.to(); occurrence++) {
          for (Element.Item member : group.members()) {
            cutItem(member, new Range(occurrence, occurrence));
          }
        }
      } else {
        skip(
            element instanceof Element.Blanks blanks
                ? blanks.count()
                : ((Element.Literal) element).bytes().length());
      }
    }
    return found;
  }

  private static void checkUsable(Element element) {
    if (element instanceof Element.Choice) {
      throw Fault.CONDITIONAL_UPDATE
          .because("an update takes no conditional format")
          .at(FieldsException.Buffer.FORMAT, 0);
    }
    if (element instanceof Element.Compressed) {
      throw Fault.NOT_FOR_UPDATE
          .because("a compressed record can only be read")
          .at(FieldsException.Buffer.FORMAT, 0);
    }
    if (element instanceof Element.Item item && item.source() instanceof Composite) {
      throw unusable(item, "a sub- or superdescriptor cannot be changed");
    }
    if (element instanceof Element.Item item
        && (isOpen(item.occurrences()) || isOpen(item.indexes()))) {
      throw unusable(item, "an update cannot run to N");
    }
    if (element instanceof Element.Occurrences group && isOpen(group.occurrences())) {
      throw unusable(group.members().get(0), "an update cannot run to N");
    }
  }

  private static boolean isOpen(Range range) {
    return range.to() == Range.LAST && range.from() != Range.LAST;
  }

  /**
   * The record is still unchanged, so all fields of a group that say N mean the same new
   * occurrence.
   */
  private Range occurrences(Range range, Field field) {
    if (range.from() != Range.LAST) {
      return range;
    }
    int next = record.occurrences(field) + 1;
    return new Range(next, next);
  }

  private Range indexes(Element.Item item, Field field, int occurrence) {
    if (item.indexes().from() != Range.LAST) {
      return item.indexes();
    }
    int next =
        record.values(field, occurrence).size()
            + appended.merge(field.name() + item.kind() + occurrence, 1, Integer::sum);
    return new Range(next, next);
  }

  private void cutItem(Element.Item item, Range occurrences) {
    Field field = (Field) item.source();
    for (int occurrence = occurrences.from(); occurrence <= occurrences.to(); occurrence++) {
      Range indexes = indexes(item, field, occurrence);
      for (int index = indexes.from(); index <= indexes.to(); index++) {
        int offset = in.position();
        try {
          if (found.size() == MAX_ASSIGNMENTS) {
            throw Fault.TOO_MANY_VALUES.because(
                "one call takes at most " + MAX_ASSIGNMENTS + " values");
          }
          found.add(
              new Assignment(
                  item,
                  new Cell(field, occurrence, index),
                  ByteBuffer.wrap(take(item, field)),
                  offset));
        } catch (FieldsException e) {
          throw e.buffer() == FieldsException.Buffer.NONE
              ? e.in(field.name()).at(FieldsException.Buffer.RECORD, offset)
              : e;
        }
      }
    }
  }

  private byte[] take(Element.Item item, Field field) {
    if (item.layout().length() == Element.Layout.BARE) {
      Long length = lengthsOf(field).poll();
      if (length == null) {
        throw unusable(item, "* needs " + field.name() + "L before it");
      }
      Slots.requireRoom(length, in);
      return Slots.take(length.intValue(), in);
    }
    byte[] bytes = Slots.take(field, item.layout().length(), in, encoding);
    if (item.kind() == Element.Kind.LENGTH) {
      BigInteger length =
          Canonical.integer(
              ValueCodec.decodeNumber(bytes.clone(), item.layout().format(), encoding));
      if (length.signum() < 0 || length.bitLength() > Integer.SIZE) {
        throw Fault.INVALID_VALUE.because("a value cannot have length " + length);
      }
      lengthsOf(field).add(length.longValue());
    }
    return bytes;
  }

  private Deque<Long> lengthsOf(Field field) {
    return announcedLengths.computeIfAbsent(field.name(), name -> new ArrayDeque<>());
  }

  private void skip(int length) {
    try {
      Slots.take(length, in);
    } catch (FieldsException e) {
      throw e.at(FieldsException.Buffer.RECORD, in.position());
    }
  }

  private static FieldsException unusable(Element.Item item, String reason) {
    return Fault.NOT_FOR_UPDATE
        .because(reason)
        .in(item.source().name())
        .at(FieldsException.Buffer.FORMAT, item.offset());
  }
}
