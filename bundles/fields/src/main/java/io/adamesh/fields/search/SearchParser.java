package io.adamesh.fields.search;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Composite;
import io.adamesh.fields.fdt.Constraint;
import io.adamesh.fields.fdt.DateMask;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.fdt.Phonetic;
import io.adamesh.fields.internal.Comparison;
import io.adamesh.fields.internal.Fault;
import io.adamesh.fields.internal.KeyCodec;
import io.adamesh.fields.internal.Scanner;
import io.adamesh.fields.internal.Texts;
import io.adamesh.fields.value.FieldRecord;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses a search buffer, and checks it against the FDT. */
final class SearchParser {
  private static final int MAX_CRITERIA = 4096;
  private static final String CONNECTORS = "SNODRY";

  private final Fdt fdt;
  private final Scanner in;
  private final Encoding encoding;
  private final List<Criterion> criteria = new ArrayList<>();

  SearchParser(Fdt fdt, byte[] text, Encoding encoding) {
    this.fdt = fdt;
    this.encoding = encoding;
    in = new Scanner(text, FieldsException.Buffer.SEARCH, encoding);
  }

  List<Criterion> parse() {
    criteria.add(criterion(' '));
    while (in.hasNext()) {
      Criterion next = criterion(connector());
      if (criteria.size() == MAX_CRITERIA) {
        throw next.fault(Fault.BAD_CRITERION, "a search has at most " + MAX_CRITERIA + " criteria");
      }
      checkJoin(criteria.get(criteria.size() - 1), next);
      criteria.add(next);
    }
    return List.copyOf(criteria);
  }

  private char connector() {
    char letter = in.peek(0);
    if (CONNECTORS.indexOf(letter) < 0 || !in.acceptWord(String.valueOf(letter))) {
      throw in.fault(Scanner.Syntax.BAD_WORD, "expected a format, a comparator or a connector");
    }
    in.expect(',', Scanner.Syntax.SEPARATOR_MISSING);
    return letter;
  }

  private Criterion criterion(char connector) {
    int offset = in.offset();
    if (in.accept('(')) {
      return new Criterion(connector, null, null, commandId(), offset);
    }
    String name = in.name();
    int occurrence = in.atDigit() ? in.number() : -1;
    boolean indicator = in.accept('S');
    int length = in.optionalLength();
    Format format = in.optionalFormat();
    DateMask mask = in.optionalMask();
    Comparison comparison = comparison();
    try {
      Definition field = searchable(name, occurrence);
      if (field instanceof Phonetic && comparison != null && comparison != Comparison.EQ) {
        throw Fault.BAD_COMPARATOR.because("a phonetic descriptor can only be compared with EQ");
      }
      return new Criterion(
          connector,
          indicator
              ? indicator(field, length, format, mask, comparison)
              : operand(field, Math.max(0, occurrence), length, format, mask),
          comparison,
          0,
          offset);
    } catch (FieldsException e) {
      throw e.in(name).at(FieldsException.Buffer.SEARCH, offset);
    }
  }

  private @Nullable Comparison comparison() {
    int start = in.offset();
    Comparison comparison = in.acceptSpaced(',') ? Comparison.accept(in) : null;
    if (comparison == null) {
      in.backTo(start);
    }
    return comparison;
  }

  private int commandId() {
    // A generated ID is binary, and one of its bytes may be the bracket.
    byte[] id;
    if (in.peek(Integer.BYTES) == ')') {
      id = in.take(Integer.BYTES);
      in.accept(')');
    } else {
      id = in.bytesUntil(')', Integer.BYTES);
    }
    return ByteBuffer.wrap(Texts.slice(id, 0, Integer.BYTES, encoding.blank(Format.A))).getInt();
  }

  private Definition searchable(String name, int occurrence) {
    Definition field = fdt.find(name);
    if (field == null
        || field instanceof Constraint
        || (field instanceof Field plain && plain.isGroup())) {
      throw Fault.BAD_CRITERION.because("the file has no such elementary field or descriptor");
    }
    if (occurrence >= 0
        && (!field.has(Option.PE) || occurrence == 0 || occurrence > FieldRecord.MAX_INDEX)) {
      throw Fault.BAD_CRITERION.because("the field has no occurrence " + occurrence);
    }
    return field;
  }

  private static SearchBuffer.Operand operand(
      Definition field,
      int occurrence,
      int givenLength,
      @Nullable Format givenFormat,
      @Nullable DateMask mask) {
    Format format = givenFormat == null ? KeyCodec.format(field) : givenFormat;
    int length = givenLength < 0 ? KeyCodec.standardLength(field) : givenLength;
    if (length > 0
        && !format.isText()
        && !(field instanceof Composite)
        && !format.allowsLength(length)) {
      throw Fault.BAD_CRITERION.because("format " + format + " cannot have length " + length);
    }
    if (mask != null && !(field instanceof Field plain && plain.mask() != null)) {
      throw Fault.BAD_CRITERION.because("the field has no date-time mask");
    }
    return new SearchBuffer.Operand(
        field, occurrence, length, format, mask, /* indicator= */ false);
  }

  private static SearchBuffer.Operand indicator(
      Definition field,
      int givenLength,
      @Nullable Format givenFormat,
      @Nullable DateMask mask,
      @Nullable Comparison comparison) {
    if (!(field instanceof Field) || !field.has(Option.NC)) {
      throw Fault.BAD_CRITERION.because("only an NC field has a null indicator");
    }
    Format format = givenFormat == null ? Format.F : givenFormat;
    int length = givenLength < 0 ? Short.BYTES : givenLength;
    if (mask != null || !format.isInteger() || !format.allowsLength(length)) {
      throw Fault.BAD_CRITERION.because("a null indicator is a whole number");
    }
    if (comparison != null && comparison != Comparison.EQ) {
      throw Fault.BAD_COMPARATOR.because("a null indicator can only be compared with EQ");
    }
    return new SearchBuffer.Operand(field, 0, length, format, null, /* indicator= */ true);
  }

  private static void checkJoin(Criterion left, Criterion right) {
    SearchBuffer.Operand before = left.operand();
    SearchBuffer.Operand after = right.operand();
    boolean sameField = before != null && after != null && before.field().equals(after.field());
    if (right.connector() == 'O' && before != null && after != null && !sameField) {
      throw right.fault(
          Fault.BAD_CRITERION, "O joins criteria on one field, and R those on different ones");
    }
    if (right.connector() != 'S' && right.connector() != 'N') {
      return;
    }
    if (before == null
        || after == null
        || !sameField
        || before.indicator()
        || after.indicator()
        || before.occurrence() != after.occurrence()
        || after.field() instanceof Phonetic) {
      throw right.fault(
          Fault.BAD_RANGE,
          right.connector() + " needs the same field, with an order, on both sides");
    }
    if (right.connector() == 'N') {
      if (left.connector() != 'S' && left.connector() != 'N' && compares(left, Set.of())) {
        throw right.fault(Fault.BAD_RANGE, "N must follow a range");
      }
    } else if (left.connector() == 'S') {
      throw right.fault(Fault.BAD_RANGE, "a range has only two ends");
    } else if (!compares(left, Set.of(Comparison.GE, Comparison.GT))
        || !compares(right, Set.of(Comparison.LE, Comparison.LT))) {
      throw right.fault(Fault.BAD_COMPARATOR, "a range runs from GE or GT to LE or LT");
    }
  }

  /** Tells whether the criterion compares for equality, or in one of the other ways. */
  private static boolean compares(Criterion criterion, Set<Comparison> others) {
    Comparison comparison = criterion.comparison();
    return comparison == null || comparison == Comparison.EQ || others.contains(comparison);
  }
}
