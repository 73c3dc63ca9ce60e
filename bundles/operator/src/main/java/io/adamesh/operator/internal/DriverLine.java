package io.adamesh.operator.internal;

import io.adamesh.api.Text;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.Keyword;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.fields.text.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A command line that begins with a driver's name: {@code TCPX # STATS RESET}. Next stands the
 * driver's own symbol, a link's name, or the start of links' names and a star. Then come commands,
 * of which only the last can have arguments.
 */
final class DriverLine {
  private static final Pattern WORD = Pattern.compile("[^\\s,]+");
  private static final Set<String> ON_CONNECTIONS =
      Set.of("OPEN", "CLOSE", "CONNECT", "DISCONNECT", "ENABLE", "DISABLE", "SUSPEND", "RESUME");

  private final Gate gate;
  private final String line;
  private final List<MatchResult> words;
  private final ManagedObject driver;

  private record Step(BoundCommand command, String arguments) {}

  private DriverLine(Gate gate, String line, List<MatchResult> words, ManagedObject driver) {
    this.gate = gate;
    this.line = line;
    this.words = words;
    this.driver = driver;
  }

  /** The line as one for a driver, if its first word names one. */
  static Optional<DriverLine> of(Catalog catalog, Gate gate, String line) {
    List<MatchResult> words = WORD.matcher(line).results().toList();
    return catalog.named("Driver").stream()
        .filter(driver -> !words.isEmpty() && words.get(0).group().equalsIgnoreCase(driver.name()))
        .findFirst()
        .map(driver -> new DriverLine(gate, line, words, driver));
  }

  /** Nothing is run unless every word is a command, and the user may give them all. */
  List<String> run(Catalog catalog) {
    String symbol = Catalog.valueOf(driver, "Symbol");
    if (words.size() < 3) {
      throw refusal(
          driver.name()
              + " goes on with "
              + symbol
              + ", * or a link's name, and then with commands");
    }
    String target = words.get(1).group().toUpperCase(Locale.ROOT);
    List<ManagedObject> addressed =
        target.equalsIgnoreCase(symbol) ? List.of(driver) : links(catalog, target);
    if (addressed.isEmpty()) {
      return List.of("AMH0140I: DRIVER " + driver.name() + " HAS NO LINKS");
    }
    List<List<Step>> plans =
        addressed.stream()
            .map(object -> target.endsWith("*") ? stepsAmongOthers(object) : stepsFor(object))
            .toList();
    plans.forEach(plan -> plan.forEach(step -> gate.check(step.command(), step.arguments())));
    return CommandException.forEach(
        plans,
        plan ->
            plan.stream()
                .flatMap(step -> gate.run(step.command(), step.arguments()).stream())
                .toList());
  }

  private List<ManagedObject> links(Catalog catalog, String target) {
    boolean pattern = target.endsWith("*");
    String start = pattern ? target.substring(0, target.length() - 1) : target;
    List<ManagedObject> found =
        catalog.named("Link").stream()
            .filter(link -> Catalog.valueOf(link, "Driver").equals(driver.name()))
            .filter(
                link ->
                    pattern
                        ? String.valueOf(link.name()).startsWith(start)
                        : start.equals(link.name()))
            .toList();
    if (found.isEmpty() && !target.equals("*")) {
      throw refusal(
          "Driver "
              + driver.name()
              + " has no link named '"
              + target
              + "'; "
              + Catalog.valueOf(driver, "Symbol")
              + " stands for the driver itself");
    }
    return found;
  }

  /** A model has no connections, so a command for those of many links passes it by. */
  private List<Step> stepsAmongOthers(ManagedObject object) {
    boolean model =
        object.type().equals("Link") && Catalog.valueOf(object, "State").equals("MODEL");
    return stepsFor(object).stream()
        .filter(
            step ->
                !model
                    || !ON_CONNECTIONS.contains(
                        Keyword.of(step.command().declared().spellings().get(0)).name()))
        .toList();
  }

  private List<Step> stepsFor(ManagedObject object) {
    List<Step> steps = new ArrayList<>();
    for (MatchResult word : words.subList(2, words.size())) {
      // LOGLON and LOGLOFF may repeat the link's name.
      if (!steps.isEmpty() && word.group().equalsIgnoreCase(object.name())) {
        continue;
      }
      BoundCommand command = commandFor(object, word.group());
      if (command.takesArguments()) {
        steps.add(new Step(command, line.substring(word.end()).replaceFirst("^[\\s,]+", "")));
        break;
      }
      steps.add(new Step(command, ""));
    }
    return steps;
  }

  /** Of two that a word could stand for, the one with the longer shortest form is meant. */
  private static BoundCommand commandFor(ManagedObject object, String word) {
    Function<BoundCommand, Keyword> keyword =
        command -> Keyword.of(command.declared().spellings().get(0));
    List<String> names =
        BoundCommand.allOf(object).map(keyword).map(Keyword::name).sorted().toList();
    return BoundCommand.allOf(object)
        .filter(command -> keyword.apply(command).matches(word))
        .max(Comparator.comparingInt(command -> keyword.apply(command).minimum()))
        .orElseThrow(
            () ->
                refusal(
                    word.toUpperCase(Locale.ROOT)
                        + " is not one of the commands of a "
                        + object.type().toLowerCase(Locale.ROOT)
                        + ": "
                        + String.join(", ", names)
                        + Spelling.hint(word, names)));
  }

  private static CommandException refusal(String cause) {
    return new CommandException(Text.printable("AMH0906E: " + cause));
  }
}
