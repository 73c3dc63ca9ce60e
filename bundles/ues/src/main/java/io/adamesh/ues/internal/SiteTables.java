package io.adamesh.ues.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.adamesh.api.Text;
import io.adamesh.deck.Finding;
import io.adamesh.deck.TextFile;
import io.adamesh.fields.CodePages;
import io.adamesh.ues.internal.values.Recoder;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A site's own tables between ASCII and EBCDIC, as they were read. Of two, a byte counts only if it
 * comes back as it was.
 */
final class SiteTables {
  static final Charset STANDARD_EBCDIC = CodePages.named("IBM037").orElseThrow();
  static final String TO_EBCDIC = "ASC2EBC";
  static final String TO_ASCII = "EBC2ASC";

  /** What control blocks and format buffers are written in. Every table must agree on these. */
  private static final String SYNTAX =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789 .,'()*-=<>/";

  final List<Finding> faults = new ArrayList<>();
  final List<Finding> warnings = new ArrayList<>();
  private final List<String> files = new ArrayList<>();
  private short @Nullable [] toEbcdic;
  private short @Nullable [] toAscii;

  /**
   * Reads the tables in {@code ues/} of a configuration, or beside its decks. One alone gives the
   * other.
   */
  SiteTables(Path etc) {
    short[] there = read(etc, TO_EBCDIC, ISO_8859_1, STANDARD_EBCDIC);
    short[] back = read(etc, TO_ASCII, STANDARD_EBCDIC, ISO_8859_1);
    there = there == null && back != null ? inverse(back) : there;
    back = back == null && there != null ? inverse(there) : back;
    if (there != null && back != null && faults.isEmpty()) {
      toEbcdic = reversible(there, back, "ASCII");
      toAscii = reversible(back, there, "EBCDIC");
    }
  }

  /** The table between two code pages, or null if the site's do not apply to them. */
  short @Nullable [] between(Charset from, Charset to) {
    if (!CodePages.isSingleByte(from)
        || !CodePages.isSingleByte(to)
        || CodePages.isEbcdic(from) == CodePages.isEbcdic(to)) {
      return null;
    }
    return CodePages.isEbcdic(to) ? toEbcdic : toAscii;
  }

  boolean saysTheSameAs(SiteTables other) {
    return Arrays.equals(toEbcdic, other.toEbcdic)
        && Arrays.equals(toAscii, other.toAscii)
        && faults.equals(other.faults);
  }

  /** Their files, or NONE. */
  String names() {
    return files.isEmpty() ? "NONE" : String.join(", ", files);
  }

  private short @Nullable [] read(Path etc, String table, Charset from, Charset to) {
    List<String> found = find(etc, table);
    if (found.isEmpty()) {
      return null;
    }
    String name = found.get(0);
    files.add(name);
    try {
      if (found.size() > 1) {
        throw new TableFile.BadLine(0, "the table is also in " + found.get(1));
      }
      TableFile file = new TableFile(TextFile.read(etc.resolve(name)));
      short[] codes = file.codes();
      for (String each : SYNTAX.split("", -1)) {
        int code = each.isEmpty() ? -1 : each.getBytes(from)[0] & 0xff;
        if (code >= 0 && (byte) codes[code] != each.getBytes(to)[0]) {
          throw new TableFile.BadLine(
              file.lineOf(code),
              "X'%02X' is '%s', which calls are written in, so it must give X'%02X' and not X'%02X'"
                  .formatted(code, each, each.getBytes(to)[0], codes[code]));
        }
      }
      return codes;
    } catch (TableFile.BadLine fault) {
      faults.add(new Finding(name, fault.line, Text.causeOf(fault)));
    } catch (IOException fault) {
      faults.add(new Finding(name, 0, "the file " + fault.getMessage()));
    }
    return null;
  }

  private List<String> find(Path etc, String table) {
    List<String> found = new ArrayList<>();
    for (Path folder : Stream.of(etc.resolve("ues"), etc).filter(Files::isDirectory).toList()) {
      try (Stream<Path> all = Files.list(folder)) {
        all.filter(
                file ->
                    String.valueOf(file.getFileName())
                        .matches("(?i)" + table + "(\\.(asm|hex|txt|s))?"))
            .sorted()
            .forEach(file -> found.add(etc.relativize(file).toString()));
      } catch (IOException fault) {
        faults.add(
            new Finding(
                etc.relativize(folder).toString(),
                0,
                "the folder cannot be listed: " + Text.causeOf(fault)));
      }
    }
    return found;
  }

  /** A byte that several give has no way back, unless one of them is a character of the syntax. */
  private static short[] inverse(short[] table) {
    short[] back = new short[table.length];
    for (int code = 0; code < table.length; code++) {
      int given = code;
      int[] givers =
          IntStream.range(0, table.length).filter(each -> table[each] == given).toArray();
      int[] ofSyntax =
          Arrays.stream(givers)
              .filter(each -> isSyntaxPair(each, given) || isSyntaxPair(given, each))
              .toArray();
      back[code] =
          givers.length == 1
              ? (short) givers[0]
              : ofSyntax.length == 1 ? (short) ofSyntax[0] : Recoder.NONE;
    }
    return back;
  }

  private static boolean isSyntaxPair(int ascii, int ebcdic) {
    return SYNTAX.indexOf(ascii) >= 0
        && Character.toString(ascii).getBytes(STANDARD_EBCDIC)[0] == (byte) ebcdic;
  }

  private short[] reversible(short[] table, short[] back, String family) {
    short[] kept = table.clone();
    int[] lost =
        IntStream.range(0, table.length)
            .filter(code -> table[code] == Recoder.NONE || back[table[code]] != code)
            .toArray();
    Arrays.stream(lost).forEach(code -> kept[code] = Recoder.NONE);
    if (lost.length > 0) {
      warnings.add(
          new Finding(
              files.get(family.equals("ASCII") ? 0 : files.size() - 1),
              0,
              "%d %s bytes, from X'%02X' on, would not come back as they were, and so count as having no mapping"
                  .formatted(lost.length, family, lost[0])));
    }
    return kept;
  }
}
