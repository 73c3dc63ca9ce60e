package io.adamesh.database.internal.security;

import io.adamesh.database.internal.data.Refusal;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Hyper;
import io.adamesh.fields.search.IndexKeys;
import io.adamesh.fields.search.Search;
import io.adamesh.fields.search.SearchBuffer;
import io.adamesh.fields.value.FieldRecord;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A search that the records of a password must satisfy. */
final class ValueCriterion implements Predicate<FieldRecord> {
  private record Compiled(Fdt fdt, Search search) {}

  private final byte[] searchBuffer;
  private final byte[] valueBuffer;
  private final Encoding encoding;
  private final IndexKeys keys;

  /** A RELOAD may give the file another FDT. */
  private volatile @Nullable Compiled compiled;

  ValueCriterion(String row, Encoding encoding) {
    this.searchBuffer = HexFormat.of().parseHex(RuleRows.word(row, 0));
    this.valueBuffer = HexFormat.of().parseHex(RuleRows.word(row, 1));
    this.encoding = encoding;
    this.keys = new IndexKeys(encoding, (descriptor, record) -> List.of());
  }

  static String toRow(byte[] searchBuffer, byte[] valueBuffer) {
    return HexFormat.of().formatHex(searchBuffer) + " " + HexFormat.of().formatHex(valueBuffer);
  }

  /** Fails with a {@link FieldsException} unless a record alone can tell whether it matches. */
  Search compile(Fdt fdt) {
    Search search =
        SearchBuffer.compile(fdt, searchBuffer, encoding)
            .search(ByteBuffer.wrap(valueBuffer), encoding);
    checkUsable(search);
    return search;
  }

  @Override
  public boolean test(FieldRecord record) {
    Compiled known = compiled;
    if (known == null || !known.fdt().equals(record.fdt())) {
      known = new Compiled(record.fdt(), compile(record.fdt()));
      compiled = known;
    }
    return matches(known.search(), record);
  }

  private boolean matches(Search search, FieldRecord record) {
    if (search instanceof Search.Term term) {
      return term.matches(record, keys);
    }
    if (search instanceof Search.And and) {
      return and.operands().stream().allMatch(operand -> matches(operand, record));
    }
    if (search instanceof Search.Or or) {
      return or.operands().stream().anyMatch(operand -> matches(operand, record));
    }
    return record.isNull(((Search.Null) search).field());
  }

  private static void checkUsable(Search search) {
    if (search instanceof Search.And and) {
      and.operands().forEach(ValueCriterion::checkUsable);
    } else if (search instanceof Search.Or or) {
      or.operands().forEach(ValueCriterion::checkUsable);
    } else if (search instanceof Search.SavedList
        || (search instanceof Search.Term term && term.field() instanceof Hyper)) {
      throw Refusal.UNUSABLE_CRITERION.because("it names a saved list or a hyperdescriptor");
    }
  }
}
