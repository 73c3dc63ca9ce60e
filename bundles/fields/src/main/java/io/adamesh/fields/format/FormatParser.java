package io.adamesh.fields.format;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.internal.Comparison;
import io.adamesh.fields.internal.Fault;
import io.adamesh.fields.internal.KeyCodec;
import io.adamesh.fields.internal.Scanner;
import io.adamesh.fields.search.Search;
import io.adamesh.fields.value.Values;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Parses the text of a format buffer into elements. */
final class FormatParser {
  private static final int MAX_TEXT_BYTES = 255;

  /** Counted after groups and series are replaced by their fields. */
  private static final int MAX_ELEMENTS = 1 << 16;

  private final Fdt fdt;
  private final Scanner in;
  private final Encoding encoding;
  private int elementCount;

  FormatParser(Fdt fdt, byte[] text, Encoding encoding) {
    this.fdt = fdt;
    this.encoding = encoding;
    in = new Scanner(text, FieldsException.Buffer.FORMAT, encoding);
  }

  List<Element> parse() {
    if (in.isUnused() || in.accept('.')) {
      return List.of();
    }
    if (in.acceptWord("C")) {
      in.expect('.', Scanner.Syntax.SEPARATOR_MISSING);
      return List.of(new Element.Compressed());
    }
    List<Element> elements = new ArrayList<>();
    if (in.peek(0) == '(') {
      boolean more = true;
      while (more) {
        List<Search.Term> condition = condition();
        List<Element> chosen = new ArrayList<>();
        more = addElements(chosen);
        elements.add(new Element.Choice(condition, List.copyOf(chosen)));
      }
    } else if (addElements(elements)) {
      throw in.fault(Scanner.Syntax.BAD_NAME, "a conditional format must start with its condition");
    }
    return elements;
  }

  int elementCount() {
    return elementCount;
  }

  Element.Item parseDescriptor() {
    int offset = in.offset();
    if (in.isUnused() || in.accept('.')) {
      throw placed(Fault.DESCRIPTOR_NEEDED.because("L9 needs a descriptor"), "", offset);
    }
    Reference reference = Reference.parse(in.name(), offset, in);
    if (in.hasNext()) {
      throw placed(
          Fault.DESCRIPTOR_NEEDED.because("L9 reads one descriptor only"), "", in.offset());
    }
    return placing(reference.name(), offset, () -> new Resolver(fdt).descriptor(reference));
  }

  /**
   * Adds the elements up to the period or the next condition, and tells whether it was a condition.
   */
  private boolean addElements(List<Element> elements) {
    Resolver resolver = new Resolver(fdt);
    while (true) {
      for (Element element : element(resolver)) {
        count(
            element instanceof Element.Occurrences occurrences ? occurrences.members().size() : 1);
        elements.add(element);
      }
      if (!in.hasNext()) {
        return false;
      }
      if (in.peek(0) == '(') {
        return true;
      }
    }
  }

  private List<? extends Element> element(Resolver resolver) {
    int offset = in.offset();
    if (in.accept('\'')) {
      return List.of(
          new Element.Literal(
              new String(in.bytesUntil('\'', MAX_TEXT_BYTES), StandardCharsets.ISO_8859_1)));
    }
    if (in.atDigit()) {
      int count = in.number();
      if (!in.accept('X')) {
        throw in.fault(Scanner.Syntax.BAD_NAME, "expected X after the number");
      }
      if (count == 0 || count > MAX_TEXT_BYTES) {
        throw placed(Fault.BAD_SPACING.because("nX takes 1 to " + MAX_TEXT_BYTES), "", offset);
      }
      return List.of(new Element.Blanks(count));
    }
    if (in.word().length() == 1) {
      throw in.fault(Scanner.Syntax.BAD_WORD, "expected a format or a field name");
    }
    String name = in.name();
    if (in.accept('-')) {
      String last = in.name();
      return placing(name, offset, () -> resolver.series(name, last, offset));
    }
    Reference reference = Reference.parse(name, offset, in);
    return placing(name, offset, () -> resolver.resolve(reference));
  }

  private List<Search.Term> condition() {
    in.acceptSpaced('(');
    int offset = in.offset();
    String name = in.name();
    Comparison comparison = comparison();
    List<Search.Term> terms = new ArrayList<>();
    do {
      String text = constant();
      count(1);
      terms.add(placing(name, offset, () -> term(fdt.field(name), comparison, text)));
    } while (in.acceptSpaced(','));
    in.expect(')', Scanner.Syntax.SEPARATOR_MISSING);
    in.acceptSpaced(',');
    if (terms.size() > 1 && comparison != Comparison.EQ) {
      throw placed(Fault.FORMAT_MISFIT.because("only = takes several values"), name, offset);
    }
    return List.copyOf(terms);
  }

  private Search.Term term(Field field, Comparison comparison, String text) {
    if (field.isGroup() || field.repeats()) {
      throw Fault.FORMAT_MISFIT.because("a condition needs a field with one value");
    }
    return new Search.Term(
        field,
        0,
        comparison.ranges(
            KeyCodec.key(field, Values.parse(field.format(), text, encoding), encoding)));
  }

  private Comparison comparison() {
    if (in.acceptSpaced('=')) {
      return Comparison.EQ;
    }
    if (in.acceptSpaced('<')) {
      return in.acceptSpaced('=') ? Comparison.LE : Comparison.LT;
    }
    if (in.acceptSpaced('>')) {
      return in.acceptSpaced('=') ? Comparison.GE : Comparison.GT;
    }
    Comparison comparison = Comparison.accept(in);
    if (comparison == null) {
      throw in.fault(Scanner.Syntax.BAD_WORD, "expected a comparator");
    }
    in.skipBlanks();
    return comparison;
  }

  private String constant() {
    if (in.accept('\'')) {
      return new String(in.bytesUntil('\'', MAX_TEXT_BYTES), encoding.charset());
    }
    String sign = in.accept('-') ? "-" : "";
    String digits = in.word();
    if (!in.atDigit()) {
      throw in.fault(Scanner.Syntax.BAD_NUMBER, "expected a number or quoted text");
    }
    in.acceptWord(digits);
    return sign + digits;
  }

  private void count(int more) {
    elementCount += more;
    if (elementCount > MAX_ELEMENTS) {
      throw placed(
          Fault.FORMAT_MISFIT.because("there are more than " + MAX_ELEMENTS + " elements"),
          "",
          in.offset());
    }
  }

  private static <T> T placing(String name, int offset, Supplier<T> step) {
    try {
      return step.get();
    } catch (FieldsException e) {
      throw placed(e, e.field().isEmpty() ? name : e.field(), offset);
    }
  }

  private static FieldsException placed(FieldsException fault, String name, int offset) {
    return fault.in(name).at(FieldsException.Buffer.FORMAT, offset);
  }
}
