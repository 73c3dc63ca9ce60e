package io.adamesh.ues.internal;

import io.adamesh.fields.text.JclFrame;
import io.adamesh.fields.text.Typography;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a translation table of 256 bytes: assembler {@code DC X'…'} statements, or plain
 * hexadecimal digits.
 */
final class TableFile {
  private static final int SIZE = 256;
  private static final Pattern CONSTANTS = Pattern.compile("(?i)(?:\\S*\\s+)?DC\\s+(\\S+).*");
  private static final Pattern CONSTANT =
      Pattern.compile("(?i)(\\d{1,3})?X(?:L(\\d{1,3}))?'([^']*)'(?:,|$)");
  private static final Pattern DIRECTIVE =
      Pattern.compile(
          "(?i)(?:\\S*\\s+)?(?:CSECT|RSECT|START|TITLE|ENTRY|AMODE|RMODE|PRINT|SPACE|EJECT|EQU|END|DS\\s+0\\w+)(?:\\s.*)?");
  private static final Pattern COMMENT = Pattern.compile("(?:\\*|\\.\\*|//|/\\*|#|;).*");

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final List<Integer> lines = new ArrayList<>();

  /** A fault in the file. */
  static final class BadLine extends RuntimeException {
    private static final long serialVersionUID = 1L;
    final int line;

    BadLine(int line, String cause) {
      super(cause);
      this.line = line;
    }
  }

  /** Throws {@link BadLine}. */
  TableFile(String text) {
    List<String> all = JclFrame.strip(text.lines().map(Typography::plain).toList());
    for (int line = 1; line <= all.size(); line++) {
      read(all.get(line - 1).replaceFirst("^(.{71} )\\w{0,3}\\d{5,8}\\s*$", "$1").strip(), line);
      while (lines.size() < bytes.size()) {
        lines.add(line);
      }
      if (bytes.size() > SIZE) {
        throw new BadLine(line, "the table goes on past " + SIZE + " bytes");
      }
    }
    if (bytes.size() < SIZE) {
      throw new BadLine(all.size(), "the table has " + bytes.size() + " bytes, and needs " + SIZE);
    }
  }

  short[] codes() {
    byte[] all = bytes.toByteArray();
    short[] codes = new short[SIZE];
    for (int code = 0; code < SIZE; code++) {
      codes[code] = (short) (all[code] & 0xff);
    }
    return codes;
  }

  /** The line that has the entry for a byte. */
  int lineOf(int code) {
    return lines.get(code);
  }

  private void read(String text, int line) {
    if (text.isEmpty() || COMMENT.matcher(text).matches()) {
      return;
    }
    Matcher constants = CONSTANTS.matcher(text);
    // DC is also a byte, and may begin a line of plain digits.
    if (constants.matches() && constants.group(1).contains("'")) {
      readConstants(constants.group(1), line);
    } else if (!DIRECTIVE.matcher(text).matches()) {
      for (String digits : text.replaceFirst("[#;].*", "").split("[\\s,]+", -1)) {
        bytes.writeBytes(hex(digits.replaceFirst("^0[xX]", ""), line));
      }
    }
  }

  private void readConstants(String operands, int line) {
    Matcher constant = CONSTANT.matcher(operands);
    for (int at = 0; at < operands.length(); at = constant.end()) {
      if (!constant.region(at, operands.length()).lookingAt()) {
        throw new BadLine(line, "only constants such as X'C1C2' are understood");
      }
      for (int times = constant.group(1) == null ? 1 : Integer.parseInt(constant.group(1));
          times > 0 && bytes.size() <= SIZE;
          times--) {
        for (String digits : constant.group(3).split(",", -1)) {
          byte[] value = hex(digits, line);
          if (constant.group(2) != null && Integer.parseInt(constant.group(2)) != value.length) {
            throw new BadLine(
                line,
                "the constant has " + value.length + " bytes, but says L" + constant.group(2));
          }
          bytes.writeBytes(value);
        }
      }
    }
  }

  private static byte[] hex(String digits, int line) {
    try {
      return HexFormat.of().parseHex(digits);
    } catch (IllegalArgumentException notHex) {
      throw new BadLine(
          line,
          digits.substring(0, Math.min(digits.length(), 40))
              + " is not pairs of hexadecimal digits");
    }
  }
}
