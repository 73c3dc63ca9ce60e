package io.adamesh.deck;

import io.adamesh.deck.internal.Cards;
import io.adamesh.deck.internal.Findings;
import io.adamesh.deck.internal.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A file of {@code KEYWORD=value} lines beside the decks, as it was read.
 *
 * @param parameters must not be used if there is a fault
 */
public record ParameterFile(Statement parameters, List<Finding> faults, List<Finding> warnings) {
  /** What stands around the parameters where they were kept as the call of an assembler macro. */
  private static final Set<String> ASSEMBLER_WORDS =
      Set.of("SAFCFG", "NA2PPRM", "WAFPARM", "X", "*", "END");

  /** Reads a file, or gives the defaults if there is none. */
  static ParameterFile read(Path directory, String name, ParameterTable table) {
    Findings findings = new Findings();
    ParameterReader reader = new ParameterReader(table, directory, findings);
    Path file = directory.resolve(name);
    try {
      Cards.read(
          name,
          Files.exists(file) ? TextFile.read(file) : "",
          findings,
          items ->
              reader.read(
                  items.stream()
                      .filter(item -> !item.isBare() || !ASSEMBLER_WORDS.contains(item.word()))
                      .toList()));
    } catch (IOException e) {
      findings.fault(new Place(name, 0), "the file " + e.getMessage());
    }
    Statement.Head head =
        new Statement.Head(table, directory, new Place(name, 0), "", 0, null, null, Map.of());
    return new ParameterFile(
        new Statement(head, reader.given()), findings.faults(), findings.warnings());
  }
}
