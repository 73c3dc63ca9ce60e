package io.adamesh.ues.internal.buffers;

import io.adamesh.fields.FieldsException;
import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Composite;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.search.SearchBuffer;
import io.adamesh.ues.internal.values.Dialect;
import io.adamesh.ues.internal.values.Sink;
import io.adamesh.ues.internal.values.Slot;
import io.adamesh.ues.internal.values.Source;
import io.adamesh.ues.internal.values.ValueConverter;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A client's search buffer, compiled: the one that the database gets, and how values are converted.
 * Immutable.
 */
public final class SearchPlan {
  private static final int VALUE_BUFFER_SHORT = 62;

  /** The comparators whose value can mean "the last that begins like this". */
  private static final Set<String> UPPER_BOUNDS = Set.of("LE", "LT", "GT");

  final byte[] searchBuffer;
  private final ValueConverter values;
  private final List<Term> terms = new ArrayList<>();

  /** A value, and the same for a descending pass, which takes a lone one as its upper bound. */
  private record Term(Slot slot, Slot descending, boolean endsRange) {}

  /** Compiles a search buffer as the client wrote it, or fails as the database would. */
  public SearchPlan(Fdt fdt, byte[] clientText, Pairing pairing) {
    values = pairing.in;
    byte[] text = pairing.framingIn.text(clientText.clone());
    Rewrite rewrite = new Rewrite(text, pairing.encoding);
    if (!SearchBuffer.isAbsent(text, pairing.encoding)) {
      List<SearchBuffer.Placed> all =
          SearchBuffer.compile(fdt, text, pairing.encoding).placedOperands();
      for (SearchBuffer.Placed each : all) {
        Slot slot = slotOf(each, rewrite);
        boolean lone = all.size() == 1 && each.comparator().isEmpty();
        terms.add(
            new Term(slot, lone ? slot.usedAs(Slot.Use.END_OF_RANGE) : slot, each.endsRange()));
      }
    }
    searchBuffer = rewrite.toBytes();
  }

  public int stepCount() {
    return terms.size();
  }

  private Slot slotOf(SearchBuffer.Placed placed, Rewrite rewrite) {
    SearchBuffer.Operand operand = placed.operand();
    if (operand.indicator()) {
      return Slot.ofNumber(operand.field(), operand.format(), operand.length());
    }
    if (values.detours(Slot.kindOfValue(operand.field(), operand.format()))
        && rewrite.setWide(placed.offset())) {
      return Slot.ofTextToWide((Field) operand.field(), operand.length());
    }
    boolean upperBound = placed.endsRange() || UPPER_BOUNDS.contains(placed.comparator());
    boolean freed =
        values.resizes(Slot.kindOfValue(operand.field(), operand.format()))
            && rewrite.setLength(placed.offset(), 0);
    return Slot.ofValue(
        operand.field(),
        operand.format(),
        operand.length(),
        freed ? 0 : operand.length(),
        upperBound ? Slot.Use.END_OF_RANGE : Slot.Use.WHOLE);
  }

  /**
   * Converts a value buffer.
   *
   * @param onEmptyRange is told each field with a range that only the database's order makes empty
   */
  Sink convert(byte[] valueBuffer, boolean descendingPass, Consumer<String> onEmptyRange) {
    Source in = new Source(valueBuffer);
    Sink out = new Sink(valueBuffer.length);
    ByteBuffer sentBefore = ByteBuffer.allocate(0);
    ByteBuffer convertedBefore = sentBefore;
    for (Term term : terms) {
      Slot slot = descendingPass ? term.descending() : term.slot();
      int from = in.position();
      int to = out.length();
      convert(slot, in, out);
      ByteBuffer sent =
          valueIn(
              valueBuffer, from, in.position(), slot.fromLength() > 0 ? 0 : slot.prefixLength());
      ByteBuffer converted =
          valueIn(out.bytes(), to, out.length(), slot.toLength() > 0 ? 0 : slot.prefixLength());
      if (term.endsRange()
          && sortsAsText(slot)
          && compare(convertedBefore, converted, values.to()) > 0
          && compare(sentBefore, sent, values.from()) <= 0) {
        onEmptyRange.accept(slot.source().name());
      }
      sentBefore = sent;
      convertedBefore = converted;
    }
    return out;
  }

  private void convert(Slot slot, Source in, Sink out) {
    int offset = in.position();
    try {
      values.convert(slot, in, out);
    } catch (FieldsException fault) {
      FieldsException told =
          Source.endedEarly(fault)
              ? new FieldsException(VALUE_BUFFER_SHORT, 0, fault.reason())
              : fault;
      throw told.in(slot.source().name()).at(FieldsException.Buffer.VALUE, offset);
    }
  }

  private static boolean sortsAsText(Slot slot) {
    return slot.source() instanceof Composite composite
        ? slot.kind() == Slot.Kind.PARTS
            && composite.parts().stream()
                .allMatch(
                    part ->
                        part.parent().format() != Format.B && part.parent().format() != Format.F)
        : slot.kind() == Slot.Kind.TEXT
            && slot.source() instanceof Field field
            && field.format() == Format.A;
  }

  private static ByteBuffer valueIn(byte[] bytes, int start, int end, int prefix) {
    return ByteBuffer.wrap(bytes, start + prefix, end - start - prefix).slice();
  }

  /** As a database compares text: by unsigned bytes, as if padded with blanks. */
  private static int compare(ByteBuffer one, ByteBuffer other, Dialect dialect) {
    byte blank = " ".getBytes(dialect.text())[0];
    for (int at = 0; at < Math.max(one.limit(), other.limit()); at++) {
      int order =
          Byte.compareUnsigned(
              at < one.limit() ? one.get(at) : blank, at < other.limit() ? other.get(at) : blank);
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }
}
