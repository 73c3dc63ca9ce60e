package io.adamesh.database.internal.data;

import static java.util.Objects.requireNonNull;

import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.Span;
import io.adamesh.database.internal.store.Store;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.search.KeyRange;
import io.adamesh.fields.search.Search;
import io.adamesh.fields.value.FieldRecord;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Finds the records of a search: by the indexes where it can, and else by reading records. */
public final class Finder {
  /** Reading this many records costs less than a range of an index that may be wide. */
  private static final int FEW_RECORDS = 200;

  private static final int EXPECTED_HITS = 64;

  private final DataFile file;
  private final View view;
  private final Function<Search.SavedList, IsnList> savedLists;
  private final Map<Search.SavedList, IsnList> resolved = new HashMap<>();
  private final Runnable checkWanted;

  /**
   * Makes a finder for one search.
   *
   * @param savedLists gives the ascending ISNs of a list that the search names
   * @param checkWanted is run for each row, and throws to end the search
   */
  public Finder(
      DataFile file,
      View view,
      Function<Search.SavedList, IsnList> savedLists,
      Runnable checkWanted) {
    this.file = file;
    this.view = view;
    this.savedLists = savedLists;
    this.checkWanted = checkWanted;
  }

  /** The hits, ascending. */
  public IsnList find(Search search) {
    resolveLists(search);
    if (view.hidesAll()) {
      return IsnList.EMPTY;
    }
    return isIndexed(search) ? lookUp(search) : readAll(search);
  }

  /** An unknown list is a fault even where the other criteria make it needless. */
  private void resolveLists(Search search) {
    if (search instanceof Search.SavedList list) {
      resolved.computeIfAbsent(list, savedLists);
    }
    operandsOf(search).forEach(this::resolveLists);
  }

  private IsnList lookUp(Search search) {
    if (search instanceof Search.Term term) {
      IsnList.Builder hits = new IsnList.Builder();
      scan(term, hits::add);
      return hits.buildAscending();
    }
    if (search instanceof Search.And and) {
      return intersection(and.operands());
    }
    if (search instanceof Search.Or or) {
      return union(or.operands());
    }
    return requireNonNull(resolved.get(search));
  }

  /** Merges only once there is as much new as old, so that many operands cost no more each. */
  private IsnList union(List<Search> operands) {
    List<IsnList> lists = new ArrayList<>();
    long merged = 0;
    long fresh = 0;
    for (Search operand : operands) {
      IsnList hits = lookUp(operand);
      lists.add(hits);
      fresh += hits.size();
      if (fresh > merged) {
        IsnList all = IsnList.unionOf(lists);
        lists.clear();
        lists.add(all);
        merged = all.size();
        fresh = 0;
      }
    }
    return IsnList.unionOf(lists);
  }

  private IsnList intersection(List<Search> operands) {
    List<Search> unindexed = new ArrayList<>();
    IsnList hits = null;
    for (Search operand :
        operands.stream().sorted(Comparator.comparing(Finder::breadth)).toList()) {
      if (!isIndexed(operand) || (hits != null && hits.size() <= FEW_RECORDS)) {
        unindexed.add(operand);
      } else {
        hits = hits == null ? lookUp(operand) : hits.filter(lookUp(operand)::contains);
      }
    }
    Search rest = new Search.And(unindexed);
    return unindexed.isEmpty()
        ? requireNonNull(hits)
        : requireNonNull(hits).filter(isn -> matches(rest, isn, file.record(isn)));
  }

  private void scan(Search.Term term, LongConsumer hit) {
    IndexScan keys = new IndexScan(file, view, term, /* descending= */ false, null, EXPECTED_HITS);
    for (byte[] key = keys.next(); key != null; key = keys.next()) {
      checkWanted.run();
      hit.accept(FileIndex.isnOf(key));
    }
  }

  private IsnList readAll(Search search) {
    IsnList.Builder hits = new IsnList.Builder();
    Scan<Long> records = file.records(Span.isns(1, Store.MAX_ISN), EXPECTED_HITS);
    for (Row<Long> row = records.next(); row != null; row = records.next()) {
      Workspace.needToRead(row.data());
      FieldRecord record = FieldRecord.fromStored(file.fdt(), row.data());
      if (matches(search, row.key(), record) && view.shows(record)) {
        hits.add(row.key());
      }
    }
    return hits.build();
  }

  private boolean matches(Search search, long isn, @Nullable FieldRecord record) {
    checkWanted.run();
    if (record == null) {
      return false;
    }
    if (search instanceof Search.Term term) {
      return file.valuesOf(term.field(), isn, record).stream().anyMatch(term::matches);
    }
    if (search instanceof Search.Null missing) {
      return record.isNull(missing.field());
    }
    if (search instanceof Search.And and) {
      return and.operands().stream().allMatch(operand -> matches(operand, isn, record));
    }
    if (search instanceof Search.Or or) {
      return or.operands().stream().anyMatch(operand -> matches(operand, isn, record));
    }
    return requireNonNull(resolved.get(search)).contains(isn);
  }

  /**
   * A guess at which operand to start with: one value of a unique descriptor, one value, a range.
   */
  private static int breadth(Search search) {
    if (search instanceof Search.Term term && term.ranges().stream().allMatch(KeyRange::isOneKey)) {
      return term.field().has(Option.UQ) ? 0 : 1;
    }
    return 2;
  }

  private static boolean isIndexed(Search search) {
    if (search instanceof Search.Term term) {
      return term.field().isDescriptor();
    }
    if (search instanceof Search.Null) {
      return false;
    }
    return search instanceof Search.And
        ? operandsOf(search).stream().anyMatch(Finder::isIndexed)
        : operandsOf(search).stream().allMatch(Finder::isIndexed);
  }

  private static List<Search> operandsOf(Search search) {
    if (search instanceof Search.And and) {
      return and.operands();
    }
    return search instanceof Search.Or or ? or.operands() : List.of();
  }
}
