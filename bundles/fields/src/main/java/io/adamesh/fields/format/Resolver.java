package io.adamesh.fields.format;

import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Collation;
import io.adamesh.fields.fdt.Composite;
import io.adamesh.fields.fdt.Constraint;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.fdt.Phonetic;
import io.adamesh.fields.internal.Fault;
import io.adamesh.fields.internal.KeyCodec;
import io.adamesh.fields.value.FieldRecord;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Checks references against the FDT, and fills in what they leave out. It serves one list of
 * elements.
 */
final class Resolver {
  private final Fdt fdt;

  /** For each MU field and occurrence: the index that the last reference to its values ended at. */
  private final Map<String, Integer> lastIndexes = new HashMap<>();

  Resolver(Fdt fdt) {
    this.fdt = fdt;
  }

  List<? extends Element> resolve(Reference reference) {
    Definition source = fdt.find(reference.name());
    if (source == null || source instanceof Constraint) {
      throw Fault.UNKNOWN_FIELD.because("the file has no such field");
    }
    if (!(source instanceof Field || source instanceof Composite)) {
      throw Fault.UNREADABLE_DESCRIPTOR.because(
          "a phonetic, collation or hyperdescriptor cannot be read");
    }
    check(reference.outer());
    check(reference.inner());
    if (source instanceof Field group && group.isGroup()) {
      return group(group, reference);
    }
    checkKind(source, reference);
    return List.of(item(source, reference));
  }

  Element.Item descriptor(Reference reference) {
    Definition source = fdt.find(reference.name());
    if (source == null) {
      throw Fault.UNKNOWN_FIELD.because("the file has no such field");
    }
    if (!source.isDescriptor()
        || reference.kind() != Element.Kind.VALUE
        || reference.segment() != null
        || reference.length() == Element.Layout.BARE) {
      throw Fault.DESCRIPTOR_NEEDED.because("L9 reads the values of a descriptor");
    }
    if (source instanceof Phonetic || source instanceof Collation) {
      throw Fault.UNREADABLE_DESCRIPTOR.because(
          "the index of a phonetic or collation descriptor holds no values");
    }
    return new Element.Item(
        source,
        Element.Kind.VALUE,
        Range.FIRST,
        Range.FIRST,
        layout(source, reference),
        null,
        reference.offset());
  }

  List<Element.Item> series(String from, String to, int offset) {
    int first = fdt.fields().indexOf(fdt.field(from));
    int last = fdt.fields().indexOf(fdt.field(to));
    if (first > last || fdt.field(from).isGroup() || fdt.field(to).isGroup()) {
      throw Fault.FORMAT_MISFIT.because("a series runs from an elementary field to a later one");
    }
    List<Field> fields =
        fdt.fields().subList(first, last + 1).stream().filter(field -> !field.isGroup()).toList();
    require(
        fields.stream().noneMatch(Field::repeats),
        "a series cannot hold an MU field or a periodic group");
    return standardItems(fields, offset);
  }

  private List<? extends Element> group(Field group, Reference reference) {
    Range occurrences = reference.outer();
    require(reference.inner() == null, "a group takes no index in brackets");
    if (reference.kind() == Element.Kind.COUNT) {
      require(
          group.isPeriodicGroup() && occurrences == null,
          "only an MU field or a periodic group has a count");
      return List.of(
          new Element.Item(
              group,
              Element.Kind.COUNT,
              Range.FIRST,
              Range.FIRST,
              layout(group, reference),
              null,
              reference.offset()));
    }
    if (reference.kind() != Element.Kind.VALUE || reference.hasOverrides()) {
      throw Fault.FORMAT_MISFIT.because("a group takes no length, format or suffix");
    }
    require(
        fdt.members(group).stream().noneMatch(member -> member.has(Option.MU)),
        "a group with an MU field must be named field by field");
    require(
        group.has(Option.PE) == (occurrences != null),
        "periodic groups need an index, and other groups take none");
    List<Element.Item> members = standardItems(fdt.members(group), reference.offset());
    return occurrences == null
        ? members
        : List.of(new Element.Occurrences(group, occurrences, members));
  }

  private Element.Item item(Definition source, Reference reference) {
    boolean periodic = source.has(Option.PE);
    boolean multiple = source.has(Option.MU);
    Range occurrences = periodic ? reference.outer() : null;
    Range indexes = periodic ? reference.inner() : reference.outer();
    require(
        periodic || reference.inner() == null,
        "only an MU field in a periodic group takes two indexes");
    require(
        !periodic || occurrences != null || source instanceof Composite,
        "a field in a periodic group needs an index");
    require(multiple || indexes == null, "the field is not MU");
    if (reference.kind() == Element.Kind.COUNT) {
      require(multiple && indexes == null, "only an MU field or a periodic group has a count");
    } else if (multiple) {
      String counter = source.name() + reference.kind() + occurrences;
      if (indexes == null) {
        int next = lastIndexes.getOrDefault(counter, 0) + 1;
        require(next > 0, "an index is needed after N");
        indexes = new Range(next, next);
      }
      lastIndexes.put(counter, indexes.to());
    }
    return new Element.Item(
        source,
        reference.kind(),
        occurrences == null ? Range.FIRST : occurrences,
        indexes == null ? Range.FIRST : indexes,
        layout(source, reference),
        reference.segment(),
        reference.offset());
  }

  private static void checkKind(Definition source, Reference reference) {
    boolean isLong = source instanceof Field field && field.isLong();
    if (reference.segment() != null && !isLong) {
      throw Fault.SEGMENT_OF_SHORT_FIELD.because("only LA and LB fields have segments");
    }
    if ((reference.kind() == Element.Kind.LENGTH || reference.length() == Element.Layout.BARE)
        && !isLong) {
      throw Fault.NOT_A_LONG_FIELD.because("only LA and LB fields take L or *");
    }
    if (reference.kind() == Element.Kind.NULL_INDICATOR && !source.has(Option.NC)) {
      throw Fault.FORMAT_MISFIT.because("only an NC field has a null indicator");
    }
    if (reference.kind() == Element.Kind.DAYLIGHT_OFFSET && !source.has(Option.TZ)) {
      throw Fault.FORMAT_MISFIT.because("only a TZ field has a daylight-saving offset");
    }
  }

  private static Element.Layout layout(Definition source, Reference reference) {
    Element.Layout standard =
        switch (reference.kind()) {
          case VALUE ->
              new Element.Layout(KeyCodec.format(source), KeyCodec.standardLength(source), null);
          case COUNT -> new Element.Layout(Format.B, Byte.BYTES, null);
          case LENGTH -> new Element.Layout(Format.B, Integer.BYTES, null);
          case NULL_INDICATOR, DAYLIGHT_OFFSET -> new Element.Layout(Format.F, Short.BYTES, null);
        };
    Format format = Objects.requireNonNullElse(reference.format(), standard.format());
    int length = reference.length() == Reference.NO_LENGTH ? standard.length() : reference.length();
    boolean isValue = reference.kind() == Element.Kind.VALUE;
    boolean anyLength =
        format.isText() || source instanceof Composite || length == Element.Layout.PREFIXED;
    if (isValue
        ? !anyLength && !format.allowsLength(length)
        : !format.isInteger() || !format.allowsLength(length)) {
      throw Fault.FORMAT_MISFIT.because(
          "format " + format + " with length " + length + " is not possible here");
    }
    if (reference.segment() != null && !format.isText()) {
      throw Fault.FORMAT_MISFIT.because("a segment is text");
    }
    if (reference.mask() != null
        && !(isValue && source instanceof Field field && field.mask() != null)) {
      throw Fault.FORMAT_MISFIT.because("the field has no date-time mask");
    }
    return new Element.Layout(format, length, reference.mask());
  }

  private static List<Element.Item> standardItems(List<Field> fields, int offset) {
    return fields.stream()
        .map(
            field ->
                new Element.Item(
                    field,
                    Element.Kind.VALUE,
                    Range.FIRST,
                    Range.FIRST,
                    new Element.Layout(field.format(), field.length(), null),
                    null,
                    offset))
        .toList();
  }

  private static void check(@Nullable Range range) {
    if (range == null) {
      return;
    }
    if (Math.max(range.from(), range.to()) > FieldRecord.MAX_INDEX) {
      throw Fault.TOO_MANY_VALUES.because("the highest index is " + FieldRecord.MAX_INDEX);
    }
    require(
        range.from() != 0
            && (range.to() == Range.LAST || (range.from() > 0 && range.from() <= range.to())),
        "indexes count upwards from 1");
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw Fault.INDEX_MISUSED.because(otherwise);
    }
  }
}
