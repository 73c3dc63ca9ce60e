package io.adamesh.fields.internal;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.DateMask;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the text of a format or search buffer. Blanks may stand between items. */
public final class Scanner {
  /** The faults of syntax, which have the same subcodes under responses 40 and 60. */
  public enum Syntax {
    ENDS_EARLY(1),
    BAD_NAME(2),
    BAD_LITERAL(3),
    EMPTY_LITERAL(4),
    SEPARATOR_MISSING(5),
    BAD_WORD(8),
    BAD_INDEX(11),
    BAD_NUMBER(12),
    BAD_SEGMENT(13);

    private final int subcode;

    Syntax(int subcode) {
      this.subcode = subcode;
    }
  }

  private static final char END = Character.MAX_VALUE;
  private static final int FORMAT_SYNTAX = 40;
  private static final int SEARCH_SYNTAX = 60;

  private final byte[] text;
  private final FieldsException.Buffer buffer;
  private final Encoding encoding;
  private int offset;

  public Scanner(byte[] text, FieldsException.Buffer buffer, Encoding encoding) {
    this.text = text;
    this.buffer = buffer;
    this.encoding = encoding;
    skipBlanks();
  }

  public int offset() {
    return offset;
  }

  public void backTo(int earlier) {
    offset = earlier;
  }

  /** Tells whether all that is left is blanks and zero bytes. */
  public boolean isUnused() {
    return IntStream.range(offset, text.length)
        .allMatch(i -> text[i] == 0 || encoding.character(text[i]) == ' ');
  }

  public char peek(int ahead) {
    return ahead < text.length - offset ? encoding.character(text[offset + ahead]) : END;
  }

  public boolean accept(char expected) {
    boolean found = peek(0) == expected;
    offset += found ? 1 : 0;
    return found;
  }

  /** Takes a character with the blanks around it. */
  public boolean acceptSpaced(char expected) {
    skipBlanks();
    boolean found = accept(expected);
    skipBlanks();
    return found;
  }

  /** Takes a word if no further letter or digit follows it. */
  public boolean acceptWord(String word) {
    boolean found = word().equals(word);
    offset += found ? word.length() : 0;
    return found;
  }

  public void expect(char expected, Syntax otherwise) {
    if (!acceptSpaced(expected)) {
      throw fault(otherwise, "expected '" + expected + "'");
    }
  }

  /** Takes the comma before a further item, or the final period. */
  public boolean hasNext() {
    if (acceptSpaced(',')) {
      return true;
    }
    if (!accept('.')) {
      throw fault(Syntax.SEPARATOR_MISSING, "expected a comma or the final period");
    }
    return false;
  }

  public String name() {
    if (!isLetter(peek(0)) || !(isLetter(peek(1)) || isDigit(peek(1)))) {
      throw fault(Syntax.BAD_NAME, "expected a field name");
    }
    String name = "" + peek(0) + peek(1);
    offset += 2;
    return name;
  }

  public boolean atDigit() {
    return isDigit(peek(0));
  }

  public int number() {
    if (!atDigit()) {
      throw fault(Syntax.BAD_NUMBER, "expected a number");
    }
    long number = 0;
    for (; atDigit(); offset++) {
      number = number * 10 + (peek(0) - '0');
      if (number > Integer.MAX_VALUE) {
        throw fault(Syntax.BAD_NUMBER, "the number is too large");
      }
    }
    return (int) number;
  }

  /** Takes {@code ,length} if it comes next, and returns -1 if not. */
  public int optionalLength() {
    int start = offset;
    if (acceptSpaced(',') && atDigit()) {
      int length = number();
      if (peek(0) != 'X') {
        return length;
      }
    }
    offset = start;
    return -1;
  }

  /** Takes {@code ,format} if it comes next. */
  public @Nullable Format optionalFormat() {
    int start = offset;
    Format format = acceptSpaced(',') && word().length() == 1 ? Format.of(peek(0)) : null;
    offset = format == null ? start : offset + 1;
    return format;
  }

  /** Takes {@code ,E(mask)} if it comes next. */
  public @Nullable DateMask optionalMask() {
    int start = offset;
    if (!(acceptSpaced(',') && accept('E') && accept('('))) {
      offset = start;
      return null;
    }
    for (DateMask mask : DateMask.values()) {
      if (acceptWord(mask.name())) {
        expect(')', Syntax.BAD_WORD);
        return mask;
      }
    }
    throw fault(Syntax.BAD_WORD, "unknown date-time mask");
  }

  /** Takes bytes that {@link #peek} has shown to be there. */
  public byte[] take(int length) {
    offset += length;
    return Arrays.copyOfRange(text, offset - length, offset);
  }

  /** Takes the bytes up to a closing character, and that character. */
  public byte[] bytesUntil(char closing, int maxLength) {
    int start = offset;
    while (!accept(closing)) {
      if (offset == text.length || offset - start == maxLength) {
        throw new FieldsException(
                response(),
                Syntax.BAD_LITERAL.subcode,
                "expected " + closing + " within " + maxLength + " bytes")
            .at(buffer, start);
      }
      offset++;
    }
    if (offset - 1 == start) {
      throw new FieldsException(response(), Syntax.EMPTY_LITERAL.subcode, "the text is empty")
          .at(buffer, start);
    }
    return Arrays.copyOfRange(text, start, offset - 1);
  }

  /** Returns the letters and digits that come next, without taking them. */
  public String word() {
    StringBuilder word = new StringBuilder();
    for (char next = peek(0); isLetter(next) || isDigit(next); next = peek(word.length())) {
      word.append(next);
    }
    return word.toString();
  }

  public FieldsException fault(Syntax kind, String reason) {
    boolean ended = offset >= text.length;
    return new FieldsException(
            response(),
            ended ? Syntax.ENDS_EARLY.subcode : kind.subcode,
            ended ? "the buffer ends early: " + reason : reason)
        .at(buffer, offset);
  }

  public void skipBlanks() {
    while (peek(0) == ' ') {
      offset++;
    }
  }

  private int response() {
    return buffer == FieldsException.Buffer.FORMAT ? FORMAT_SYNTAX : SEARCH_SYNTAX;
  }

  private static boolean isLetter(char c) {
    return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z');
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
