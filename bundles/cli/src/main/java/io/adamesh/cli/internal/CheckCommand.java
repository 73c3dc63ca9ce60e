package io.adamesh.cli.internal;

import static io.adamesh.api.Text.counted;

import io.adamesh.deck.ConfigurationCheck;
import io.adamesh.deck.Deck;
import io.adamesh.deck.DeckReport;
import io.adamesh.deck.Finding;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;

/** {@code adamesh check}: reads a configuration as a node would, and tells what it found. */
final class CheckCommand {
  private CheckCommand() {}

  /** With faults, standard output holds nothing but them, so that a script can read it. */
  static int run(List<String> arguments, PrintStream out, PrintStream err) {
    Path directory = directory(arguments);
    DeckReport decks = Deck.read(directory);
    DeckReport report = Files.isDirectory(directory) ? withOtherFiles(decks) : decks;
    if (!report.faults().isEmpty()) {
      report.faults().forEach(out::println);
      printWarnings(report, err);
      err.println(
          counted(report.faults().size(), "fault")
              + (decks.faults().isEmpty()
                  ? ". A node would refuse to RELOAD, and at its start whatever needs these files."
                  : ". A node would apply nothing of this configuration."));
      return Refusal.FAILED;
    }
    printWarnings(report, out);
    if (!report.withoutEffect().isEmpty()) {
      out.println("Without effect: " + String.join(", ", report.withoutEffect()));
    }

    out.println(summary(report));
    return 0;
  }

  private static Path directory(List<String> arguments) {
    if (arguments.size() > 1 || arguments.stream().anyMatch(word -> word.startsWith("-"))) {
      throw Refusal.usage("check takes one directory at most, and no options");
    }
    return Arguments.folder(arguments.isEmpty() ? "" : arguments.get(0), "etc");
  }

  /** Adds what each product finds in the files that it reads for itself. */
  private static DeckReport withOtherFiles(DeckReport decks) {
    List<Finding> faults = new ArrayList<>(decks.faults());
    List<Finding> warnings = new ArrayList<>(decks.warnings());
    ServiceLoader.load(ConfigurationCheck.class).stream()
        .map(provider -> BundleLoader.instanceOf(provider, ConfigurationCheck.class))
        .forEach(check -> check.check(decks.deck(), faults::add, warnings::add));
    return new DeckReport(decks.deck(), faults, warnings, decks.withoutEffect());
  }

  private static void printWarnings(DeckReport report, PrintStream stream) {
    for (Finding warning : report.warnings()) {
      stream.println(new Finding(warning.file(), warning.line(), "warning: " + warning.cause()));
    }
  }

  private static String summary(DeckReport report) {
    Deck deck = report.deck();
    return "OK: node "
        + deck.node().name()
        + ", "
        + String.join(
            ", ",
            counted(deck.drivers().size(), "driver"),
            counted(
                deck.drivers().stream().mapToInt(driver -> deck.links(driver).size()).sum(),
                "link"),
            counted(deck.databases().size(), "database"),
            counted(
                deck.databases().stream()
                    .mapToInt(database -> deck.files(database.number()).size())
                    .sum(),
                "file"),
            counted(report.warnings().size(), "warning"));
  }
}
