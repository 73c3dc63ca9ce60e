package io.adamesh.deck;

import io.adamesh.deck.internal.Cards;
import io.adamesh.deck.internal.Findings;
import io.adamesh.deck.internal.Place;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the files of a configuration, and has the whole checked. */
final class DeckReader {
  private static final Place ANY_DECK = new Place("*.deck", 0);

  private final Path directory;
  private final Findings findings = new Findings();
  private final DeckSize size = new DeckSize(findings);
  private final StatementReader statements;
  private @Nullable Place firstDeck;

  DeckReader(Path directory) {
    this.directory = directory;
    this.statements = new StatementReader(new Heads(directory), findings);
  }

  /** Reads the decks, where a text may stand in for the file of its name. */
  void readDeckFiles(Map<String, String> standIns) {
    List<String> names;
    try (Stream<Path> files = Files.list(directory)) {
      names =
          files
              .map(file -> String.valueOf(file.getFileName()))
              .filter(DeckReader::isDeck)
              .sorted()
              .toList();
    } catch (IOException | UncheckedIOException e) {
      findings.fault(
          ANY_DECK,
          directory + (Files.isDirectory(directory) ? " cannot be listed" : " is not a directory"));
      return;
    }
    FileNames.warnOfMisnamed(directory, findings);
    if (names.isEmpty()) {
      findings.fault(ANY_DECK, "there is no deck: no file in " + directory + " ends in .deck");
    }
    names.forEach(
        name ->
            Optional.ofNullable(standIns.get(name))
                .or(() -> text(name))
                .ifPresent(text -> readDeck(name, text)));
  }

  void readDeck(String name, String text) {
    if (firstDeck == null) {
      firstDeck = new Place(name, 1);
    }
    Cards.read(name, text, findings, size.before(statements::read));
  }

  DeckReport finish() {
    // Of a deck that was cut off, the checks across statements would miss what the rest defines.
    List<Finding> upToCut = size.isExceeded() ? findings.faults() : null;
    List<Statement> all = new ArrayList<>(statements.finish());
    MappingReader mappings = new MappingReader(new Heads(directory), findings);
    for (String name : MappingReader.FILE_NAMES) {
      if (Files.exists(directory.resolve(name))) {
        text(name)
            .filter(text -> size.admitsMapping(name, text))
            .ifPresent(text -> mappings.read(name, text));
      }
    }
    List<Statement> mapped = mappings.databases();
    all.addAll(mapped);
    Deck deck = new Deck(directory, all);
    size.check(mapped, deck);
    if (firstDeck != null && deck.all(NodeParameters.TABLE).findAny().isEmpty()) {
      findings.fault(firstDeck, "there is no NODE statement");
    }
    ControlRules.check(deck, findings);
    FastpathParameters.check(deck, statements::wasAttempted, findings);
    TranslateRules.check(deck, statements::wasAttempted, findings);
    NetworkRules.check(deck, statements::wasAttempted, findings);
    DatabaseRules.check(deck, statements::wasAttempted, size, findings);
    PartitionRules.check(deck, statements::wasAttempted, findings);
    List<Finding> faults = upToCut != null ? upToCut : findings.faults();
    return new DeckReport(
        faults.isEmpty() ? deck : deck.onlyIdentity(),
        faults,
        findings.warnings(),
        all.stream().flatMap(statement -> statement.withoutEffect().stream()).toList());
  }

  /** Hidden files are the lock files of editors and the like. */
  private static boolean isDeck(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".deck")
        && !name.startsWith(".")
        && !name.startsWith("~$");
  }

  private Optional<String> text(String name) {
    try {
      return Optional.of(TextFile.read(directory.resolve(name)));
    } catch (IOException e) {
      findings.fault(new Place(name, 0), "the file " + e.getMessage());
      return Optional.empty();
    }
  }
}
