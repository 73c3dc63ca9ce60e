package io.adamesh.fields.format;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Composite;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.internal.Canonical;
import io.adamesh.fields.internal.Composites;
import io.adamesh.fields.internal.Dates;
import io.adamesh.fields.internal.Fault;
import io.adamesh.fields.internal.KeyCodec;
import io.adamesh.fields.internal.Slots;
import io.adamesh.fields.internal.Texts;
import io.adamesh.fields.internal.ValueCodec;
import io.adamesh.fields.search.IndexKey;
import io.adamesh.fields.search.Search;
import io.adamesh.fields.value.FieldRecord;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts the values of one record into a record buffer. */
final class RecordReader {
  private final FieldRecord record;
  private final ByteBuffer out;
  private final Encoding encoding;
  private final long position;
  private List<Element> elements = List.of();

  /** The fields whose null indicator is asked for, once a null has made that matter. */
  private @Nullable Set<String> indicated;

  RecordReader(FieldRecord record, ByteBuffer out, Encoding encoding, long position) {
    if (position < 0) {
      throw new IllegalArgumentException("the position of a segment cannot be " + position);
    }
    this.record = record;
    this.out = out;
    this.encoding = encoding;
    this.position = position;
  }

  void read(List<Element> all) {
    elements = !all.isEmpty() && all.get(0) instanceof Element.Choice ? choose(all) : all;
    int start = out.position();
    try {
      for (Element element : elements) {
        read(element);
      }
    } catch (FieldsException e) {
      int offset = out.position() - start;
      out.position(start);
      throw e.at(FieldsException.Buffer.RECORD, offset);
    }
  }

  /** Puts one value, outside any record. */
  static void put(Element.Item item, byte[] value, ByteBuffer out, Encoding encoding) {
    try {
      putValue(item, value, out, encoding);
    } catch (FieldsException e) {
      throw e.in(item.source().name()).at(FieldsException.Buffer.RECORD, 0);
    }
  }

  private List<Element> choose(List<Element> choices) {
    for (Element element : choices) {
      Element.Choice choice = (Element.Choice) element;
      for (Search.Term term : choice.anyOf()) {
        if (term.matches(
            new IndexKey(
                KeyCodec.key(term.field(), record.get((Field) term.field()), encoding), 0))) {
          return choice.elements();
        }
      }
    }
    throw Fault.NO_FORMAT_APPLIES
        .because("the record meets no condition")
        .at(FieldsException.Buffer.FORMAT, 0);
  }

  private void read(Element element) {
    if (element instanceof Element.Item item) {
      readItem(item);
    } else if (element instanceof Element.Occurrences group) {
      int count = record.occurrences(group.group());
      for (int occurrence = group.occurrences().first(count);
          occurrence <= group.occurrences().last(count, encoding);
          occurrence++) {
        for (Element.Item member : group.members()) {
          readOccurrence(member, occurrence);
        }
      }
    } else if (element instanceof Element.Blanks blanks) {
      Slots.put(Texts.slice(Canonical.empty(), 0, blanks.count(), encoding.blank(Format.A)), out);
    } else if (element instanceof Element.Literal literal) {
      Slots.put(literal.bytes().getBytes(StandardCharsets.ISO_8859_1), out);
    } else {
      Slots.put(record.toStored(), out);
    }
  }

  private void readItem(Element.Item item) {
    if (!item.source().has(Option.PE)) {
      readOccurrence(item, 1);
      return;
    }
    int count =
        item.source() instanceof Composite composite
            ? Composites.occurrences(composite, record)
            : record.occurrences((Field) item.source());
    for (int occurrence = item.occurrences().first(count);
        occurrence <= item.occurrences().last(count, encoding);
        occurrence++) {
      int before = out.position();
      readOccurrence(item, occurrence);
      if (occurrence > count && out.position() == before) {
        return;
      }
    }
  }

  private void readOccurrence(Element.Item item, int occurrence) {
    try {
      if (item.kind() == Element.Kind.COUNT) {
        putNumber(item, count(item.source(), occurrence));
        return;
      }
      int count = item.source().has(Option.MU) ? count(item.source(), occurrence) : 1;
      int last = item.indexes().last(count, encoding);
      // Bare values past the last have no bytes, so a full record buffer would not end the loop.
      int end = item.layout().length() == Element.Layout.BARE ? Math.min(last, count) : last;
      for (int index = item.indexes().first(count); index <= end; index++) {
        readValue(item, occurrence, index);
      }
    } catch (FieldsException e) {
      throw e.in(item.source().name());
    }
  }

  private int count(Definition source, int occurrence) {
    if (source instanceof Composite composite) {
      return Composites.count(composite, record, occurrence);
    }
    Field field = (Field) source;
    return field.isGroup() ? record.occurrences(field) : record.values(field, occurrence).size();
  }

  private void readValue(Element.Item item, int occurrence, int index) {
    if (item.source() instanceof Composite composite) {
      putValue(
          item, Composites.value(composite, record, occurrence, index, encoding), out, encoding);
      return;
    }
    Field field = (Field) item.source();
    byte[] value = record.get(field, occurrence, index);
    switch (item.kind()) {
      case LENGTH -> putNumber(item, value.length);
      case NULL_INDICATOR -> putNumber(item, record.isNull(field) ? -1 : 0);
      case DAYLIGHT_OFFSET ->
          putNumber(
              item, Dates.daylightSeconds(value, Objects.requireNonNull(field.mask()), encoding));
      default -> {
        if (value.length == 0 && record.isNull(field) && !hasIndicator(field)) {
          throw Fault.NULL_WITHOUT_INDICATOR.because(
              "the value is null, and the format buffer has no " + field.name() + "S");
        }
        if (item.segment() == null) {
          putValue(item, value, out, encoding);
        } else {
          putSegment(item.layout(), item.segment(), value);
        }
      }
    }
  }

  private boolean hasIndicator(Field field) {
    if (indicated == null) {
      indicated = new HashSet<>();
      for (Element element : elements) {
        if (element instanceof Element.Item item && item.kind() == Element.Kind.NULL_INDICATOR) {
          indicated.add(item.source().name());
        }
      }
    }
    return indicated.contains(field.name());
  }

  private void putSegment(Element.Layout layout, Element.Segment segment, byte[] value) {
    Slots.requireRoom(layout.length(), out);
    long start = segment.start() == Element.Segment.CURRENT ? position : segment.start();
    int from = (int) Math.min(start, value.length);
    int present = Math.min(layout.length(), value.length - from);
    out.put(value, from, present);
    out.put(
        Texts.slice(
            Canonical.empty(), 0, layout.length() - present, encoding.blank(layout.format())));
  }

  private void putNumber(Element.Item item, long number) {
    Slots.put(
        ValueCodec.encodeNumber(
            Canonical.of(number), item.layout().format(), item.layout().length(), encoding),
        out);
  }

  private static void putValue(Element.Item item, byte[] value, ByteBuffer out, Encoding encoding) {
    Element.Layout layout = item.layout();
    Definition source = item.source();
    Slots.requireRoom(layout.length(), out);
    byte[] shown =
        source instanceof Field field
            ? Dates.toClient(field, value, layout.mask(), encoding)
            : value;
    byte[] bytes = ValueCodec.encode(source, shown, layout.format(), layout.length(), encoding);
    if (layout.length() != Element.Layout.PREFIXED) {
      Slots.put(bytes, out);
    } else if (bytes.length == 0 && !source.has(Option.NB)) {
      Slots.putPrefixed(source, new byte[] {encoding.blank(layout.format())}, out, encoding);
    } else {
      Slots.putPrefixed(source, bytes, out, encoding);
    }
  }
}
