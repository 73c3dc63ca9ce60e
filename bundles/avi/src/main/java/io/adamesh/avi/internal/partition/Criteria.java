package io.adamesh.avi.internal.partition;

import io.adamesh.deck.PartitionRanges;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.search.KeyRange;
import io.adamesh.fields.search.Search;
import io.adamesh.fields.search.SearchBuffer;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A client's search and value buffers, and what they mean in the order of the databases. */
final class Criteria {
  private static final Pattern LIST = Pattern.compile("^[^.]*?(?:^|,) *\\(");
  private static final int VALUE_BUFFER_SHORT = 62;

  private final Errand errand;
  private final Dialect dialect;
  private final byte[] search;
  private final byte[] values;
  private final String text;

  Criteria(Errand errand, byte[] search, byte[] values) {
    this.errand = errand;
    this.dialect = errand.dialect();
    this.search = search;
    this.values = values;
    text = dialect.text(search);
  }

  static Criteria of(Errand errand) {
    return new Criteria(errand, errand.input('S'), errand.input('V'));
  }

  Query addTo(Query query) {
    return search.length == 0 ? query : query.input('S', search).input('V', values);
  }

  boolean namesSavedList() {
    return text.indexOf('(') >= 0 && LIST.matcher(text).find();
  }

  /** The saved list that it names, if it is no more than that. */
  OptionalInt soleList() {
    SearchBuffer buffer = SearchBuffer.compile(errand.fdt(), search, dialect.client());
    if (!(buffer.search(ByteBuffer.wrap(values), dialect.client())
        instanceof Search.SavedList list)) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(
        errand.request.architecture().bigEndian()
            ? list.commandId()
            : Integer.reverseBytes(list.commandId()));
  }

  /**
   * The operands of a connector, which must be the loosest that it has; only itself if it lacks
   * that.
   */
  List<Criteria> split(char connector) {
    // What stands in parentheses is a command ID, and may be any bytes.
    Matcher token = Pattern.compile("\\([^)]*\\)|(, *" + connector + " *,|\\.)").matcher(text);
    List<Criteria> operands = new ArrayList<>();
    int start = 0;
    int valuesStart = 0;
    boolean ended = false;
    while (!ended && token.find()) {
      if (token.group(1) != null) {
        byte[] part = Arrays.copyOfRange(search, start, token.start() + 1);
        part[part.length - 1] = dialect.buffer(".")[0];
        int valuesEnd = valuesStart;
        for (SearchBuffer.Operand operand :
            SearchBuffer.compile(errand.fdt(), part, dialect.client()).operands()) {
          valuesEnd = endOf(operand, valuesEnd);
        }
        operands.add(
            new Criteria(errand, part, Arrays.copyOfRange(values, valuesStart, valuesEnd)));
        start = token.end();
        valuesStart = valuesEnd;
        ended = token.group(1).equals(".");
      }
    }
    return operands;
  }

  /**
   * The bounds of a pass, which are refused with this response if they are about another
   * descriptor.
   */
  Search.Term bounds(Definition descriptor, int response, int subcode) {
    if (SearchBuffer.isAbsent(search, dialect.client())) {
      return new Search.Term(descriptor, 0, List.of(KeyRange.ALL));
    }
    Search.Term term = storedSearch().pass(storedValues(), dialect.stored(), errand.isDescending());
    if (!term.field().name().equals(descriptor.name())) {
      throw Refusal.plain(response, subcode);
    }
    return term;
  }

  /**
   * The partitions that may have hits, in the order of their ISNs. In doubt that is all of them.
   */
  List<Partition> candidates() {
    List<Partition> all = errand.file.visible();
    PartitionRanges ranges = errand.ranges();
    Definition field = ranges.field();
    if (!text.contains(field.name()) || !dialect.isReadable(field)) {
      return all;
    }
    Search meaning;
    try {
      meaning = storedSearch().search(storedValues(), dialect.stored());
    } catch (FieldsException e) {
      // The databases may know better, and otherwise they report it.
      return all;
    }
    List<Partition> candidates = new ArrayList<>();
    for (Partition partition : all) {
      if (mayMatch(meaning, field, ranges.range(partition.position()))) {
        candidates.add(partition);
      } else {
        partition.spared.increment();
      }
    }
    return candidates;
  }

  static boolean overlaps(Search.Term term, KeyRange range) {
    for (KeyRange each : term.ranges()) {
      if (!each.intersect(range).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private static boolean mayMatch(Search search, Definition field, KeyRange range) {
    if (search instanceof Search.And and) {
      return and.operands().stream().allMatch(each -> mayMatch(each, field, range));
    }
    if (search instanceof Search.Or or) {
      return or.operands().stream().anyMatch(each -> mayMatch(each, field, range));
    }
    return !(search instanceof Search.Term term && term.field().name().equals(field.name()))
        || overlaps(term, range);
  }

  private SearchBuffer compiled() {
    return errand.layout().compiled(text, dialect.client());
  }

  private SearchBuffer storedSearch() {
    return errand.layout().compiled(text, dialect.stored());
  }

  /** Each value keeps its place and its length. */
  private ByteBuffer storedValues() {
    if (!dialect.differs()) {
      return ByteBuffer.wrap(values);
    }
    ByteBuffer stored = ByteBuffer.wrap(values.clone());
    int start = 0;
    for (SearchBuffer.Operand operand : compiled().operands()) {
      int end = endOf(operand, start);
      int first = start + prefixOf(operand);
      byte[] value =
          dialect.toStored(
              operand.field(), operand.format(), Arrays.copyOfRange(values, first, end));
      stored.put(first, Dialect.sized(value, end - first, dialect.stored()));
      start = end;
    }
    return stored;
  }

  private int endOf(SearchBuffer.Operand operand, int start) {
    int prefix = prefixOf(operand);
    long length = operand.length();
    for (int at = 0; at < prefix && start + prefix <= values.length; at++) {
      int next = errand.request.architecture().bigEndian() ? at : prefix - 1 - at;
      length = length << Byte.SIZE | Byte.toUnsignedInt(values[start + next]);
    }
    if (length < prefix || length > values.length - start) {
      throw new FieldsException(VALUE_BUFFER_SHORT, 0, "the value buffer ends early")
          .in(operand.field().name());
    }
    return start + (int) length;
  }

  private static int prefixOf(SearchBuffer.Operand operand) {
    if (operand.length() > 0) {
      return 0;
    }
    return operand.field() instanceof Field field ? field.prefixLength() : 1;
  }
}
