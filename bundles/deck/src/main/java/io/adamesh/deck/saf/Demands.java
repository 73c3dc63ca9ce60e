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
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What a call needs of its file, as NETSAF and ADASAF both see it. */
public final class Demands {
  /**
   * The highest number that a file can have. A server might cut a higher one down to another
   * file's.
   */
  public static final int LAST_FILE = 65535;

  private static final Pattern EXCLUSIVE = Pattern.compile("EX[UF]([^A-Z.]*)");
  private static final int LONGEST_OPEN = 4096;
  private static final int MOST_EXCLUSIVE_FILES = 64;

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
    Charset charset = open.architecture().ebcdic() ? Charset.forName("IBM037") : ISO_8859_1;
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

  /** A server may take an option in lower case, which in EBCDIC is read here as a question mark. */
  private static boolean mayBe(char option, char letter) {
    return Character.toUpperCase(option) == letter || option == '?';
  }
}
