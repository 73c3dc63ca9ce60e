package io.adamesh.deck;

import io.adamesh.deck.internal.Findings;
import io.adamesh.deck.internal.Place;
import io.adamesh.fields.text.Spelling;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Notices files that Windows or a slip has given another name than the one that is read. */
final class FileNames {
  private static final int MOST_LISTED = 10_000;
  private static final List<String> FIXED =
      List.of("saf.parms", SyscoParameters.FILE, "dbmapping.txt", "xts.config", "security");

  private FileNames() {}

  /** The end of a cause for a file that does not exist. */
  static String hintFor(Path missing) {
    Path folder = missing.getParent();
    return folder == null
        ? ""
        : Spelling.hint(String.valueOf(missing.getFileName()), namesIn(folder));
  }

  /** Nothing else would tell of them, since each of these files is optional. */
  static void warnOfMisnamed(Path directory, Findings findings) {
    List<String> names = namesIn(directory);
    for (String name : names) {
      String small = name.toLowerCase(Locale.ROOT);
      String bare = small.replaceFirst("\\.txt$", "");
      Stream.concat(
              FIXED.stream()
                  .filter(
                      fixed ->
                          fixed.equals(small)
                              || fixed.equals(bare)
                              || Spelling.isSlipOf(name, fixed)),
              Stream.of(bare).filter(deck -> deck.endsWith(".deck") && !deck.equals(small)))
          .filter(meant -> !names.contains(meant) && !name.startsWith(".") && !name.endsWith("~"))
          .forEach(
              meant ->
                  findings.warn(
                      new Place(name, 0), "this name is not read; did you mean " + meant + "?"));
    }
  }

  private static List<String> namesIn(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.limit(MOST_LISTED).map(file -> String.valueOf(file.getFileName())).toList();
    } catch (IOException | UncheckedIOException unlisted) {
      return List.of();
    }
  }
}
