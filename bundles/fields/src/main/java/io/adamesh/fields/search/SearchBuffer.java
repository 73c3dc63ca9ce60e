package io.adamesh.fields.search;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.DateMask;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.internal.Scanner;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A search buffer compiled for one FDT and character set. Immutable, so it may be cached by its
 * bytes. Value buffers are read from their position, which stays. Every fault is a {@link
 * FieldsException}.
 */
public final class SearchBuffer {
  /**
   * Where and how a value lies in the value buffer. A length of 0 means that a prefix comes first.
   *
   * @param indicator whether it is the field's null indicator, and not its value
   */
  public record Operand(
      Definition field,
      int occurrence,
      int length,
      Format format,
      @Nullable DateMask mask,
      boolean indicator) {}

  /**
   * An operand where it stands in the search buffer.
   *
   * @param endsRange whether the connector S joins it to the one before
   * @param comparator such as {@code LE}, or empty if none is written
   */
  public record Placed(Operand operand, int offset, boolean endsRange, String comparator) {}

  private final List<Criterion> criteria;

  private SearchBuffer(List<Criterion> criteria) {
    this.criteria = criteria;
  }

  /** Tells whether the bytes hold no criterion, as those of an L3 or L9 over all values may. */
  public static boolean isAbsent(byte[] text, Encoding encoding) {
    Scanner scanner = new Scanner(text, FieldsException.Buffer.SEARCH, encoding);
    return scanner.isUnused() || scanner.accept('.');
  }

  /** Compiles the bytes up to the period, or fails with 60 or 61. */
  public static SearchBuffer compile(Fdt fdt, byte[] text, Encoding encoding) {
    return new SearchBuffer(new SearchParser(fdt, text, encoding).parse());
  }

  /** Returns the values that the value buffer holds, in their order. */
  public List<Operand> operands() {
    return criteria.stream().map(Criterion::operand).filter(Objects::nonNull).toList();
  }

  /** Returns the same operands, with their places. */
  public List<Placed> placedOperands() {
    return criteria.stream()
        .filter(each -> each.operand() != null)
        .map(
            each ->
                new Placed(
                    Objects.requireNonNull(each.operand()),
                    each.offset(),
                    each.connector() == 'S',
                    Objects.toString(each.comparison(), "")))
        .toList();
  }

  /** Returns the search of S1, S2 or S4 for these values, or fails with 52, 55, 61 or 62. */
  public Search search(ByteBuffer valueBuffer, Encoding encoding) {
    return new SearchBinder(criteria, valueBuffer, encoding).search();
  }

  /**
   * Returns the bounds of an L3 or L9 pass. A lone value without a comparator is where the pass
   * starts, with no end. Fails as {@link #search} does, and with 61 unless all criteria are on one
   * field. The caller compares that field with the descriptor of the pass.
   */
  public Search.Term pass(ByteBuffer valueBuffer, Encoding encoding, boolean descending) {
    return new SearchBinder(criteria, valueBuffer, encoding).pass(descending);
  }
}
