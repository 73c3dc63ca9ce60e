package io.adamesh.fields.search;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.internal.Canonical;
import io.adamesh.fields.internal.Comparison;
import io.adamesh.fields.internal.Dates;
import io.adamesh.fields.internal.Fault;
import io.adamesh.fields.internal.KeyCodec;
import io.adamesh.fields.internal.Slots;
import io.adamesh.fields.internal.ValueCodec;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Joins checked criteria with their values. From the loosest, the connectors bind in the order Y,
 * R, D, O, N, S.
 */
final class SearchBinder {
  private static final int SHORT_BUFFER = 53;

  /** Keys are several times their values, and outlast the call in passes and in stores' queries. */
  private static final int MAX_VALUE_BYTES = 64 << 10;

  private static final int MAX_BYTES_OF_ALL_VALUES = 4 << 20;

  private final List<Criterion> criteria;
  private final ByteBuffer values;
  private final Encoding encoding;
  private int next;
  private int valueBytes;

  SearchBinder(List<Criterion> criteria, ByteBuffer values, Encoding encoding) {
    this.criteria = criteria;
    this.values = values.slice();
    this.encoding = encoding;
  }

  Search search() {
    return joined(
        'Y',
        Search.And::new,
        () -> joined('R', Search.Or::new, () -> joined('D', Search.And::new, this::alternatives)));
  }

  Search.Term pass(boolean descending) {
    Criterion first = criteria.get(0);
    if (criteria.size() == 1
        && first.operand() != null
        && !first.operand().indicator()
        && first.comparison() == null) {
      return term(
          first.operand(),
          (descending ? Comparison.LE : Comparison.GE).ranges(key(first.operand())));
    }
    if (search() instanceof Search.Term term) {
      return term;
    }
    throw first.fault(
        Fault.BAD_CRITERION,
        "a pass takes values and ranges of one descriptor, joined by S, N or O");
  }

  private Search joined(
      char connector, Function<List<Search>, Search> join, Supplier<Search> operand) {
    List<Search> operands = operands(connector, operand);
    return operands.size() == 1 ? operands.get(0) : join.apply(operands);
  }

  private List<Search> operands(char connector, Supplier<Search> operand) {
    List<Search> operands = new ArrayList<>();
    do {
      operands.add(operand.get());
    } while (follows(connector));
    return List.copyOf(operands);
  }

  private Search alternatives() {
    List<Search> operands = operands('O', this::remainder);
    if (operands.size() == 1) {
      return operands.get(0);
    }
    List<KeyRange> ranges = new ArrayList<>();
    for (Search operand : operands) {
      if (!(operand instanceof Search.Term term
          && operands.get(0) instanceof Search.Term first
          && term.occurrence() == first.occurrence())) {
        return new Search.Or(operands);
      }
      ranges.addAll(term.ranges());
    }
    Search.Term first = (Search.Term) operands.get(0);
    return new Search.Term(first.field(), first.occurrence(), union(ranges));
  }

  private Search remainder() {
    Criterion first = criteria.get(next);
    SearchBuffer.Operand operand = first.operand();
    if (operand == null) {
      next++;
      return new Search.SavedList(first.commandId());
    }
    if (operand.indicator()) {
      next++;
      return isNull(operand)
          ? new Search.Null((Field) operand.field())
          : term(operand, List.of(KeyRange.ALL));
    }
    List<KeyRange> ranges = range();
    List<KeyRange> removed = new ArrayList<>();
    while (follows('N')) {
      removed.addAll(range());
    }
    removed.removeIf(KeyRange::isEmpty);
    return term(operand, removed.isEmpty() ? ranges : without(ranges, union(removed)));
  }

  private List<KeyRange> range() {
    Criterion low = criteria.get(next++);
    byte[] lowKey = key(Objects.requireNonNull(low.operand()));
    if (!follows('S')) {
      return Objects.requireNonNullElse(low.comparison(), Comparison.EQ).ranges(lowKey);
    }
    Criterion high = criteria.get(next++);
    byte[] highKey = key(Objects.requireNonNull(high.operand()));
    KeyRange range =
        new KeyRange(
            low.comparison() == Comparison.GT ? KeyCodec.after(lowKey) : lowKey,
            high.comparison() == Comparison.LT ? highKey : KeyCodec.after(highKey));
    return range.isEmpty() ? List.of() : List.of(range);
  }

  private byte[] key(SearchBuffer.Operand operand) {
    Definition field = operand.field();
    return take(
        operand,
        bytes -> {
          byte[] value = ValueCodec.decode(field, bytes, operand.format(), encoding);
          count(value);
          return KeyCodec.key(
              field,
              field instanceof Field plain
                  ? Dates.fromClient(plain, value, operand.mask(), encoding)
                  : value,
              encoding);
        });
  }

  private void count(byte[] value) {
    valueBytes += value.length;
    if (value.length > MAX_VALUE_BYTES || valueBytes > MAX_BYTES_OF_ALL_VALUES) {
      throw Fault.BAD_CRITERION.because("a search value has at most 64 KiB, and all have 4 MiB");
    }
  }

  private boolean isNull(SearchBuffer.Operand indicator) {
    return take(
        indicator,
        bytes -> {
          BigInteger number =
              Canonical.integer(ValueCodec.decodeNumber(bytes, indicator.format(), encoding));
          if (number.signum() != 0 && !number.equals(BigInteger.ONE.negate())) {
            throw Fault.INVALID_VALUE.because("a null indicator is 0 or -1, not " + number);
          }
          return number.signum() != 0;
        });
  }

  /** Takes an operand's bytes from the value buffer, and places any fault in them. */
  private <T> T take(SearchBuffer.Operand operand, Function<byte[], T> decode) {
    int offset = values.position();
    try {
      return decode.apply(Slots.take(operand.field(), operand.length(), values, encoding));
    } catch (FieldsException e) {
      FieldsException fault =
          e.response() == SHORT_BUFFER ? Fault.VALUE_BUFFER_SHORT.because(e.reason()) : e;
      throw fault.in(operand.field().name()).at(FieldsException.Buffer.VALUE, offset);
    }
  }

  private boolean follows(char connector) {
    return next < criteria.size() && criteria.get(next).connector() == connector;
  }

  private static Search.Term term(SearchBuffer.Operand operand, List<KeyRange> ranges) {
    return new Search.Term(
        operand.field(),
        operand.occurrence(),
        ranges.stream().filter(range -> !range.isEmpty()).toList());
  }

  /** The removed ranges are ascending and apart. The result may hold empty ranges. */
  private static List<KeyRange> without(List<KeyRange> ranges, List<KeyRange> removed) {
    List<KeyRange> gaps = new ArrayList<>();
    byte[] from = KeyRange.ALL.from();
    for (KeyRange range : removed) {
      gaps.add(new KeyRange(from, range.from()));
      from = range.to();
    }
    gaps.add(new KeyRange(from, KeyRange.ALL.to()));
    return ranges.stream().flatMap(range -> gaps.stream().map(range::intersect)).toList();
  }

  private static List<KeyRange> union(List<KeyRange> ranges) {
    List<KeyRange> merged = new ArrayList<>();
    ranges.sort(Comparator.comparing(KeyRange::from, Arrays::compareUnsigned));
    for (KeyRange range : ranges) {
      int last = merged.size() - 1;
      if (last < 0 || Arrays.compareUnsigned(range.from(), merged.get(last).to()) > 0) {
        merged.add(range);
      } else if (Arrays.compareUnsigned(range.to(), merged.get(last).to()) > 0) {
        merged.set(last, new KeyRange(merged.get(last).from(), range.to()));
      }
    }
    return merged;
  }
}
