package io.adamesh.deck;

import io.adamesh.deck.internal.Cards;
import io.adamesh.deck.internal.Findings;
import io.adamesh.deck.internal.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A file of {@code KEYWORD=value} lines beside the decks, as it was read.
 *
 * @param parameters must not be used if there is a fault
 */
public record ParameterFile(Statement parameters, List<Finding> faults, List<Finding> warnings) {

  /** Reads a file, or gives the defaults if there is none. */
  static ParameterFile read(Path directory, String name, ParameterTable table) {
    Findings findings = new Findings();
    ParameterReader reader = new ParameterReader(table, directory, findings);
    Path file = directory.resolve(name);
    MacroCall macro = new MacroCall(table);
    try {
      Cards.read(
          name,
          Files.exists(file) ? TextFile.read(file) : "",
          findings,
          items -> reader.read(macro.parametersIn(items)));
    } catch (IOException e) {
      findings.fault(new Place(name, 0), "the file " + e.getMessage());
    }
    Statement.Head head =
        new Statement.Head(table, directory, new Place(name, 0), "", 0, null, null, Map.of());
    return new ParameterFile(
        new Statement(head, reader.given()), findings.faults(), findings.warnings());
  }
}
