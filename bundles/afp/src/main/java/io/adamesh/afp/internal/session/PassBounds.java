package io.adamesh.afp.internal.session;

import io.adamesh.afp.internal.call.Request;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Composite;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.search.SearchBuffer;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The bounds of an L3 or L9 pass, from which it can be begun again after any value. */
final class PassBounds {
  /** One end, as a search buffer names it, with its value. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record End(String operand, String comparator, byte[] value) {}

  /** Such as {@code AE,20,A}, in which every value of the descriptor fits. */
  final String operand;

  final int length;
  private final @Nullable End low;
  private final @Nullable End high;

  private PassBounds(String operand, int length, @Nullable End low, @Nullable End high) {
    this.operand = operand;
    this.length = length;
    this.low = low;
    this.high = high;
  }

  /** Null if a record, or an entry of L9, does not tell where such a pass stands. */
  static @Nullable PassBounds of(Request start, Fdt fdt) {
    boolean values = start.command() == CommandCode.L9;
    String format = start.text(start.content('F')).replace(" ", "");
    String name = values ? format : start.text(start.control().bytes(Acbx.ADDITIONS_1));
    Definition descriptor = name.length() < 2 ? null : fdt.find(name.substring(0, 2));
    if (descriptor == null || descriptor.has(Option.PE) || (descriptor.has(Option.MU) && !values)) {
      return null;
    }
    PassBounds open = unbounded(descriptor);
    if (open != null && values) {
      open = open.asReadBy(format, descriptor);
    }
    try {
      return open == null ? null : open.within(start, fdt, descriptor);
    } catch (FieldsException | IndexOutOfBoundsException leftToTheDatabase) {
      return null;
    }
  }

  /** The request with the search and value buffers that go on from a value. */
  Request resume(Request request, byte[] value, boolean inclusive) {
    boolean descending = request.option(2) == 'D';
    End from =
        descending
            ? new End(operand, inclusive ? "LE" : "LT", value)
            : new End(operand, inclusive ? "GE" : "GT", value);
    List<End> ends =
        Stream.of(descending ? low : from, descending ? from : high)
            .filter(Objects::nonNull)
            .toList();
    ByteArrayOutputStream values = new ByteArrayOutputStream();
    ends.forEach(end -> values.writeBytes(end.value()));
    // A range includes its ends unless it says otherwise.
    String criteria =
        ends.stream()
            .map(
                end ->
                    ends.size() > 1 && end.comparator().endsWith("E")
                        ? end.operand()
                        : end.operand() + "," + end.comparator())
            .collect(Collectors.joining(",S,", "", "."));
    // Without an option, a real server's L3 ignores both buffers and begins at the lowest value.
    return request
        .withOption(2, descending ? 'D' : 'A')
        .without("SV")
        .plusInput('S', criteria)
        .plusInput('V', values.toByteArray());
  }

  /** Only values that come back from the client's form exactly as they are in the index. */
  private static @Nullable PassBounds unbounded(Definition descriptor) {
    if (descriptor instanceof Field field && !field.isGroup() && isPlain(field)) {
      return new PassBounds(
          operandOf(field, field.capacity(), field.format()), field.capacity(), null, null);
    }
    if (descriptor instanceof Composite composite
        && composite.format() == Format.A
        && composite.parents().stream()
            .allMatch(
                each ->
                    isPlain(each) && (each.format() == Format.A || each.format() == Format.U))) {
      return new PassBounds(
          operandOf(composite, composite.length(), Format.A), composite.length(), null, null);
    }
    return null;
  }

  private static boolean isPlain(Field field) {
    return field.format() != Format.G
        && Stream.of(Option.LA, Option.LB, Option.NB, Option.TZ, Option.TR).noneMatch(field::has);
  }

  /** L9 has one format buffer, so the client's own must give the whole value. */
  private @Nullable PassBounds asReadBy(String format, Definition descriptor) {
    boolean fixed = !(descriptor instanceof Field field) || field.length() > 0;
    Matcher parts =
        Pattern.compile("..(?:,(\\d{1,3}))?(?:,([A-Z]))?\\..*", Pattern.DOTALL).matcher(format);
    if (!parts.matches() || (parts.group(2) != null && !operand.endsWith(parts.group(2)))) {
      return null;
    }
    int asked = parts.group(1) != null ? Integer.parseInt(parts.group(1)) : fixed ? length : 0;
    return asked < length
        ? null
        : new PassBounds(operand.replace("," + length + ",", "," + asked + ","), asked, null, null);
  }

  private @Nullable PassBounds within(Request start, Fdt fdt, Definition descriptor) {
    Encoding encoding = Layouts.encodingOf(start.architecture());
    if (SearchBuffer.isAbsent(start.content('S'), encoding)) {
      return this;
    }
    List<SearchBuffer.Placed> operands =
        SearchBuffer.compile(fdt, start.content('S'), encoding).placedOperands();
    ByteBuffer values = ByteBuffer.wrap(start.content('V'));
    List<End> ends = new ArrayList<>();
    for (SearchBuffer.Placed placed : operands) {
      SearchBuffer.Operand each = placed.operand();
      if (!each.field().equals(descriptor)
          || each.length() == 0
          || each.length() > values.remaining()
          || each.mask() != null
          || each.indicator()
          || each.occurrence() != 0) {
        return null;
      }
      byte[] value = new byte[each.length()];
      values.get(value);
      ends.add(
          new End(operandOf(descriptor, each.length(), each.format()), placed.comparator(), value));
    }
    if (ends.size() == 2 && operands.get(1).endsRange()) {
      return new PassBounds(
          operand, length, endOf(ends.get(0), "GT", "GE"), endOf(ends.get(1), "LT", "LE"));
    }
    return ends.size() == 1 ? withOne(ends.get(0), start.option(2) == 'D') : null;
  }

  private @Nullable PassBounds withOne(End end, boolean descending) {
    End lower = endOf(end, "GT", "GE");
    End upper = endOf(end, "LT", "LE");
    return switch (end.comparator().isEmpty() ? (descending ? "LE" : "GE") : end.comparator()) {
      case "GE", "GT" -> new PassBounds(operand, length, lower, null);
      case "LE", "LT" -> new PassBounds(operand, length, null, upper);
      case "EQ" -> new PassBounds(operand, length, lower, upper);
      default -> null;
    };
  }

  private static End endOf(End end, String exclusive, String inclusive) {
    return new End(
        end.operand(), end.comparator().equals(exclusive) ? exclusive : inclusive, end.value());
  }

  private static String operandOf(Definition descriptor, int length, Format format) {
    return descriptor.name() + "," + length + "," + format.letter();
  }
}
