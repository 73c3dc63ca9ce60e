package io.adamesh.ues.internal.buffers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.adamesh.fields.FieldsException;
import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Composite;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.format.DescriptorFormat;
import io.adamesh.fields.format.Element;
import io.adamesh.fields.format.FormatBuffer;
import io.adamesh.fields.format.Range;
import io.adamesh.ues.internal.values.Faults;
import io.adamesh.ues.internal.values.Slot;
import io.adamesh.ues.internal.values.ValueConverter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a {@link RecordPlan}. Two things can change in the format buffer that the database gets: it
 * starts with the counts that a range up to N needs, unless the client asks for them first; and
 * text that can change its length gets the room for that.
 */
final class PlanCompiler {
  private static final int NOT_FOR_UPDATE = 44;

  /** A character takes at most this many bytes, shift bytes included. */
  private static final int WIDEST_CHARACTER = 4;

  private final Fdt fdt;
  private final Pairing pairing;
  private final RecordPlan.Purpose purpose;
  private final ValueConverter values;
  private final byte[] text;
  private final Rewrite rewrite;
  private final Set<Counter> counted = new HashSet<>();
  private final List<Counter> hidden = new ArrayList<>();
  private boolean resizesRecords;

  /** The count of a periodic group, or of an MU field in some occurrences. */
  private record Counter(Field field, Range occurrences) {
    boolean hasOccurrences() {
      return field.has(Option.PE) && !field.isGroup();
    }

    String toText() {
      String range =
          !hasOccurrences()
              ? ""
              : occurrences.from() == Range.LAST
                  ? "N"
                  : occurrences.from()
                      + "-"
                      + (occurrences.to() == Range.LAST ? "N" : occurrences.to());
      return field.name() + range + "C,4,B,";
    }
  }

  PlanCompiler(Fdt fdt, byte[] formatBuffer, Pairing pairing, RecordPlan.Purpose purpose) {
    this.fdt = fdt;
    this.pairing = pairing;
    this.purpose = purpose;
    values = purpose == RecordPlan.Purpose.UPDATE ? pairing.in : pairing.out;
    text = pairing.framingIn.text(formatBuffer.clone());
    rewrite = new Rewrite(text, pairing.encoding);
  }

  RecordPlan compile() {
    List<Step> steps = new ArrayList<>();
    if (purpose == RecordPlan.Purpose.DESCRIPTOR) {
      steps.add(
          new Step.Single(slotOf(DescriptorFormat.compile(fdt, text, pairing.encoding).item())));
    } else {
      List<Element> elements = FormatBuffer.compile(fdt, text, pairing.encoding).elements();
      for (int at = 0; at < elements.size(); at++) {
        steps.add(stepOf(elements.get(at), at == elements.size() - 1));
      }
    }
    if (!hidden.isEmpty()) {
      rewrite.prepend(hidden.stream().map(Counter::toText).collect(Collectors.joining()));
      steps.addAll(0, hidden.stream().map(PlanCompiler::hiddenStep).toList());
    }
    return new RecordPlan(rewrite, steps, resizesRecords, values);
  }

  private Step stepOf(Element element, boolean last) {
    if (element instanceof Element.Item item) {
      return stepOf(item, last);
    }
    if (element instanceof Element.Occurrences group) {
      needCount(group.occurrences(), new Counter(group.group(), Range.FIRST), group.group());
      return new Step.Occurrences(
          group.group().name(),
          group.occurrences(),
          group.members().stream().<Step>map(member -> new Step.Single(slotOf(member))).toList());
    }
    if (element instanceof Element.Blanks blanks) {
      return new Step.Filler(
          Arrays.copyOf(" ".repeat(blanks.count()).getBytes(values.to().text()), blanks.count()));
    }
    if (element instanceof Element.Literal literal) {
      return new Step.Filler(pairing.framingOut.text(literal.bytes().getBytes(ISO_8859_1)));
    }
    throw Faults.opaque("a conditional format or a compressed record cannot be converted")
        .at(FieldsException.Buffer.FORMAT, 0);
  }

  private Step stepOf(Element.Item item, boolean last) {
    Definition source = item.source();
    Field periodic =
        source instanceof Field field && field.isGroup() ? null : parentWith(Option.PE, source);
    Field group = periodic == null ? null : fdt.field(requireNonNull(periodic.periodicGroup()));
    if (group != null) {
      needCount(item.occurrences(), new Counter(group, Range.FIRST), source);
    }
    Field multiple = item.kind() == Element.Kind.COUNT ? null : parentWith(Option.MU, source);
    Step step = valueStep(item, last && group == null && multiple == null);
    if (multiple != null) {
      boolean inGroup = multiple.has(Option.PE);
      Counter counter = new Counter(multiple, inGroup ? item.occurrences() : Range.FIRST);
      if (inGroup
          && Walk.isOpen(item.indexes())
          && Walk.isOpen(item.occurrences())
          && !counted.contains(counter)) {
        // The counts are then as many as the group has occurrences, which must be known even
        // earlier.
        hide(new Counter(requireNonNull(group), Range.FIRST));
      }
      needCount(item.indexes(), counter, source);
      step = new Step.Values(multiple.name(), inGroup, item.indexes(), step);
    }
    return group == null
        ? step
        : new Step.Occurrences(group.name(), item.occurrences(), List.of(step));
  }

  private Step valueStep(Element.Item item, boolean last) {
    Slot slot = slotOf(item);
    boolean binary = slot.kind() == Slot.Kind.BINARY && slot.fromLength() <= Long.BYTES;
    if (item.kind() == Element.Kind.COUNT && binary && item.source() instanceof Field field) {
      counted.add(new Counter(field, item.occurrences()));
      return new Step.Count(slot, /* shown= */ true);
    }
    if (item.kind() == Element.Kind.LENGTH && binary) {
      return new Step.Length(slot);
    }
    return item.layout().length() == Element.Layout.BARE
        ? new Step.Bare(slot, last)
        : new Step.Single(slot);
  }

  private Slot slotOf(Element.Item item) {
    Definition source = item.source();
    Format format = item.layout().format();
    int length = item.layout().length();
    if (item.kind() != Element.Kind.VALUE) {
      return Slot.ofNumber(source, format, length);
    }
    Element.Segment segment = item.segment();
    if (segment != null || length == Element.Layout.BARE) {
      boolean fromStart =
          segment == null
              || (segment.start() != Element.Segment.CURRENT
                  && segment.start() <= 1
                  && !segment.keepsRest());
      return Slot.ofValue(
          source,
          format,
          length,
          length,
          fromStart ? Slot.Use.COUNTED_FROM_START : Slot.Use.COUNTED);
    }
    if (purpose == RecordPlan.Purpose.UPDATE
        && values.detours(Slot.kindOfValue(source, format))
        && rewrite.setWide(item.offset())) {
      return Slot.ofTextToWide((Field) source, length);
    }
    if (values.resizes(Slot.kindOfValue(source, format))) {
      resizesRecords |= length == Element.Layout.PREFIXED;
      if (length > 0
          && purpose == RecordPlan.Purpose.UPDATE
          && rewrite.setLength(item.offset(), 0)) {
        return Slot.ofValue(source, format, length, 0, Slot.Use.WHOLE);
      }
      if (length > 0
          && source instanceof Field field
          && field.format().isText()
          && length < field.capacity()) {
        int wider = (int) Math.min(field.capacity(), (long) length * WIDEST_CHARACTER);
        if (rewrite.setLength(item.offset(), wider)) {
          return Slot.ofValue(source, format, wider, length, Slot.Use.START);
        }
      }
    }
    return Slot.ofValue(source, format, length, length, Slot.Use.WHOLE);
  }

  private void needCount(Range range, Counter counter, Definition source) {
    if (!Walk.isOpen(range)) {
      return;
    }
    if (purpose == RecordPlan.Purpose.UPDATE) {
      throw new FieldsException(NOT_FOR_UPDATE, 0, "an update cannot run to N").in(source.name());
    }
    if (!counted.contains(counter)) {
      hide(counter);
    }
  }

  private void hide(Counter counter) {
    counted.add(counter);
    if (!hidden.contains(counter)) {
      hidden.add(counter);
    }
  }

  private static Step hiddenStep(Counter counter) {
    Step count =
        new Step.Count(Slot.ofNumber(counter.field(), Format.B, Integer.BYTES), /* shown= */ false);
    return counter.hasOccurrences()
        ? new Step.Occurrences(
            requireNonNull(counter.field().periodicGroup()), counter.occurrences(), List.of(count))
        : count;
  }

  /** The field itself, or a parent of a sub- or superdescriptor, if it has an option. */
  private static @Nullable Field parentWith(Option option, Definition source) {
    Stream<Field> fields =
        source instanceof Composite composite
            ? composite.parts().stream().map(Composite.Part::parent)
            : Stream.of((Field) source);
    return fields.filter(field -> field.has(option)).findFirst().orElse(null);
  }
}
