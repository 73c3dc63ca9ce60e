package io.adamesh.deck.saf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Message;
import io.adamesh.api.security.Access;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a call needs of its file, as NETSAF and ADASAF both see it. */
public final class Demands {
  /**
   * The highest number that a file can have. A server might cut a higher one down to another
   * file's.
   */
  public static final int LAST_FILE = 65535;

  private static final Pattern EXCLUSIVE = Pattern.compile("EX[UF]([^A-Z.]*)");
  private static final int LONGEST_OPEN = 4096;

  /**
   * {@code /12/} before a criterion, or the files of a soft coupling such as {@code (11,AA,12,AB)}.
   */
  private static final Pattern COUPLED =
      Pattern.compile("/(\\d++)(?=/)|[(;](\\d++),\\w\\w,(\\d++),");

  private static final int MOST_COUPLED_FILES = 64;
  private static final int MOST_EXCLUSIVE_FILES = 64;
  private static final Charset EBCDIC = Charset.forName("IBM037");

  private Demands() {}

  /** The access that a call needs to its file; NONE if it uses none. */
  public static Access ofFile(Message request) {
    return switch (request.command()) {
      case OP, CL, ET, BT, RC, RE, RI, C1, C3, C5 -> Access.NONE;
      case HI, LF -> Access.READ;
      // Codes of two letters, such as SP, are those of the online services and utilities.
      default ->
          !Character.isDigit(request.letter(Acbx.COMMAND, 1))
              ? Access.CONTROL
              : switch (request.letter(Acbx.COMMAND, 0)) {
                case 'L', 'S' -> Access.READ;
                case 'A', 'E', 'N' -> Access.UPDATE;
                default -> Access.CONTROL;
              };
    };
  }

  /** The access that a call needs to ET data, which counts as file 0. */
  public static Access ofEtData(Message request) {
    return switch (request.command()) {
      case RE ->
          mayBe(request.option(1), 'A') || mayBe(request.option(1), 'I')
              ? Access.READ
              : Access.NONE;
      case OP -> mayBe(request.option(2), 'E') ? Access.READ : Access.NONE;
      case ET, CL, C3 -> mayBe(request.option(2), 'E') ? Access.UPDATE : Access.NONE;
      default -> Access.NONE;
    };
  }

  /**
   * The files that an OP wants to itself, which would keep all other users out. File 0 stands for
   * the whole database, and for a list that cannot be read.
   */
  public static List<Integer> exclusiveFiles(Message open) {
    int buffer = open.findBuffer('R', 0);
    if (buffer >= 0 && open.bufferLength(buffer) > LONGEST_OPEN) {
      return List.of(0);
    }
    Charset charset = open.architecture().ebcdic() ? EBCDIC : ISO_8859_1;
    String items =
        new String(open.bufferBytes(buffer), charset).toUpperCase(Locale.ROOT).replace(" ", "");
    List<Integer> files = new ArrayList<>();
    for (MatchResult item : EXCLUSIVE.matcher(items.split("\\.", 2)[0]).results().toList()) {
      if (!item.group(1).matches("=(\\d{1,5},){0," + MOST_EXCLUSIVE_FILES + "}\\d{1,5},?")) {
        return List.of(0);
      }
      Arrays.stream(item.group(1).substring(1).split(","))
          .map(Integer::valueOf)
          .forEach(files::add);
    }
    return files.size() > MOST_EXCLUSIVE_FILES || files.stream().anyMatch(file -> file > LAST_FILE)
        ? List.of(0)
        : files;
  }

  /**
   * The files that a search reads through a coupling. File 0 stands for a list that cannot be read.
   */
  public static List<Integer> coupledFiles(Message search) {
    byte[] buffer = search.bufferBytes(search.findBuffer('S', 0));
    String criteria = new String(buffer, search.architecture().ebcdic() ? EBCDIC : ISO_8859_1);
    if (criteria.indexOf('/') < 0 && criteria.indexOf('(') < 0) {
      return List.of();
    }
    List<String> numbers =
        COUPLED
            .matcher(criteria.replace(" ", ""))
            .results()
            .flatMap(found -> Stream.of(found.group(1), found.group(2), found.group(3)))
            .filter(Objects::nonNull)
            .distinct()
            .limit(MOST_COUPLED_FILES + 1)
            .toList();
    boolean readable =
        numbers.size() <= MOST_COUPLED_FILES
            && numbers.stream()
                .allMatch(each -> each.length() <= 5 && Integer.parseInt(each) <= LAST_FILE);
    return readable ? numbers.stream().map(Integer::valueOf).toList() : List.of(0);
  }

  /** A server may take an option in lower case, which in EBCDIC is read here as a question mark. */
  private static boolean mayBe(char option, char letter) {
    return Character.toUpperCase(option) == letter || option == '?';
  }
}
