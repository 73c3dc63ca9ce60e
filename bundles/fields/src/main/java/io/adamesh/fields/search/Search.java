package io.adamesh.fields.search;

import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.value.FieldRecord;
import java.util.Arrays;
import java.util.List;

/**
 * What a search buffer asks for. Comparators and the connectors S, N and O are already folded into
 * key ranges.
 */
public sealed interface Search {
  /**
   * The records that have a key of a field or descriptor in one of some ranges.
   *
   * @param occurrence the only occurrence that counts, or 0 for any
   * @param ranges ascending, apart and not empty; there may be none
   */
  record Term(Definition field, int occurrence, List<KeyRange> ranges) implements Search {
    public Term {
      ranges = List.copyOf(ranges);
    }

    public boolean matches(IndexKey key) {
      return (occurrence == 0 || occurrence == key.occurrence()) && covers(key.bytes());
    }

    /** What it takes in memory together with one of its keys, roughly. */
    public long bytes() {
      long bytes = 128;
      for (KeyRange range : ranges) {
        bytes += 64L + range.from().length + range.to().length;
      }
      return bytes;
    }

    private boolean covers(byte[] key) {
      int low = 0;
      int high = ranges.size();
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (Arrays.compareUnsigned(ranges.get(middle).to(), key) <= 0) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low < ranges.size() && ranges.get(low).contains(key);
    }

    /** Tests a record, which is how a field without an index is searched. */
    public boolean matches(FieldRecord record, IndexKeys keys) {
      return keys.of(field, record).stream().anyMatch(this::matches);
    }
  }

  /** The records whose NC field is SQL null. No index has them. */
  record Null(Field field) implements Search {}

  /**
   * The records of a saved list.
   *
   * @param commandId its four bytes as they stand in the control block, the first as the highest;
   *     blanks fill a short one
   */
  record SavedList(int commandId) implements Search {}

  /** The records that all operands find. There are at least two. */
  record And(List<Search> operands) implements Search {}

  /** The records that any operand finds. There are at least two. */
  record Or(List<Search> operands) implements Search {}
}
