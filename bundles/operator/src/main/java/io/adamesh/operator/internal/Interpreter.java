package io.adamesh.operator.internal;

import io.adamesh.api.Text;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.Keyword;
import io.adamesh.fields.text.Spelling;
import io.adamesh.fields.text.Typography;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds and runs the command that an operator typed. */
final class Interpreter {
  private static final int MAX_LENGTH = 4000;
  private static final Pattern MODIFY = Pattern.compile("(?i)/?(?:F|MODIFY)\\s+([\\w@#$.-]+)\\s*,");
  private static final Pattern TO_DAEMON =
      Pattern.compile("(?i)/?(?:F|MODIFY)\\s+SYSCO(?:\\s*,|\\s|$)");
  private static final Set<String> DAEMON_SCOPES = Set.of("cor", "cas", "afp", "avi", "atm");
  private static final Pattern WORD = Pattern.compile("[^\\s,]+");
  private static final Pattern ASSIGNMENT = Pattern.compile("\\w+\\s*=");

  /** A phrase of a command, and how many of the typed words fit it. */
  private record Fit(BoundCommand command, List<Keyword> phrase, int words, boolean inFull) {
    boolean isComplete() {
      return words == phrase.size();
    }
  }

  private final Catalog catalog;
  private final Gate gate;

  Interpreter(Catalog catalog, Gate gate) {
    this.catalog = catalog;
    this.gate = gate;
  }

  /**
   * Returns the command's messages.
   *
   * @throws SecurityException if the user lacks the role
   * @throws CommandException if the command is unknown or refused
   */
  List<String> run(String typed) {
    gate.requireViewer();
    if (typed.length() > MAX_LENGTH) {
      throw unknown("The command is longer than " + MAX_LENGTH + " characters");
    }
    String text = withoutPrefix(Typography.plain(typed).strip());
    String line = ASSIGNMENT.matcher(text).lookingAt() ? "SET " + text : spelledOut(text);
    Matcher toDaemon = TO_DAEMON.matcher(line);
    if (toDaemon.lookingAt()) {
      return runInDaemon(line.substring(toDaemon.end()).strip());
    }
    List<MatchResult> words = WORD.matcher(line).results().toList();
    List<String> texts = words.stream().map(MatchResult::group).toList();
    List<Fit> fits =
        catalog.commands().stream()
            .flatMap(command -> command.phrases().map(phrase -> fit(command, phrase, texts)))
            .toList();
    // A driver may have a name that also begins a command. Only one with all its words is meant so.
    Optional<DriverLine> toDriver = DriverLine.of(catalog, gate, line);
    if (toDriver.isPresent() && (texts.size() > 2 || fits.stream().noneMatch(Fit::isComplete))) {
      return toDriver.get().run(catalog);
    }
    return run(choose(fits, texts), line, words);
  }

  /** F SYSCO,STOP means the coordinator's daemon, and must never end the node. */
  private List<String> runInDaemon(String line) {
    List<MatchResult> words = WORD.matcher(line).results().toList();
    List<String> texts = words.stream().map(MatchResult::group).toList();
    List<Fit> fits =
        catalog.commands().stream()
            .filter(command -> DAEMON_SCOPES.contains(command.declared().scope()))
            .flatMap(command -> command.phrases().map(phrase -> fit(command, phrase, texts)))
            .toList();
    if (fits.isEmpty()) {
      throw unknown(
          "There is no coordinator daemon to give the command to, as its bundle is stopped");
    }
    if (fits.stream().noneMatch(Fit::isComplete)) {
      throw new CommandException(
          "CORD13E: INVALID OPERATOR COMMAND: " + noneFits(fits, texts).getMessage());
    }
    return run(choose(fits, texts), line, words);
  }

  private List<String> run(Fit fit, String line, List<MatchResult> words) {
    MatchResult last = words.get(fit.words() - 1);
    String arguments =
        line.substring(last.start() + fit.command().wordIn(last.group()).length()).strip();
    return gate.run(
        fit.command(), arguments.startsWith(",") ? arguments.substring(1).strip() : arguments);
  }

  /** Takes a console name for the words that it stands for: {@code ada:stop-user 12 7}. */
  private String spelledOut(String text) {
    String first = text.split("\\s", 2)[0];
    return catalog.commands().stream()
        .filter(command -> command.owner().name() == null)
        .filter(
            command ->
                (first.equalsIgnoreCase(command.consoleName())
                        && !command.beginsWithScope()
                        && (!command.isForDaemon() || first.contains("-")))
                    || first.equalsIgnoreCase(
                        command.declared().scope() + ":" + command.consoleName()))
        .findFirst()
        .map(command -> command.title() + text.substring(first.length()))
        .orElse(text);
  }

  private static String withoutPrefix(String text) {
    Matcher modify = MODIFY.matcher(text);
    return modify.lookingAt() && !TO_DAEMON.matcher(text).lookingAt()
        ? text.substring(modify.end()).strip()
        : text;
  }

  /**
   * The longest phrase wins. Of equally long ones the node's does, then one that was typed in full,
   * and then one whose arguments are there or not as it wants them.
   */
  private static Fit choose(List<Fit> fits, List<String> words) {
    Comparator<Fit> better =
        Comparator.comparingInt(Fit::words)
            .thenComparing(fit -> !fit.command().isForDaemon())
            .thenComparing(Fit::inFull)
            .thenComparing(
                fit ->
                    fit.inFull()
                        && fit.command().declared().arguments().isEmpty()
                            == (fit.words() == words.size()));
    Fit best =
        fits.stream().filter(Fit::isComplete).max(better).orElseThrow(() -> noneFits(fits, words));
    List<String> rivals =
        fits.stream()
            .filter(fit -> fit.isComplete() && better.compare(fit, best) == 0)
            .map(fit -> fit.command().title())
            .distinct()
            .toList();
    if (rivals.size() > 1) {
      throw unknown("The command could mean " + String.join(" or ", rivals));
    }
    return best;
  }

  private static Fit fit(BoundCommand command, List<Keyword> phrase, List<String> words) {
    int count = 0;
    boolean inFull = true;
    while (count < Math.min(phrase.size(), words.size())
        && phrase.get(count).matches(command.wordIn(words.get(count)))) {
      inFull &= phrase.get(count).name().length() == words.get(count).length();
      count++;
    }
    return new Fit(command, phrase, count, inFull);
  }

  private static CommandException noneFits(List<Fit> fits, List<String> words) {
    if (fits.isEmpty()) {
      return unknown("The node is not running");
    }
    int furthest = fits.stream().mapToInt(Fit::words).max().orElse(0);
    List<String> expected =
        fits.stream()
            .filter(fit -> fit.words() == furthest)
            .map(fit -> fit.phrase().get(furthest).name())
            .distinct()
            .sorted()
            .toList();
    String hint = furthest < words.size() ? Spelling.hint(words.get(furthest), expected) : "";
    if (furthest == 0) {
      String what =
          words.isEmpty()
              ? "No command was given"
              : words.get(0).toUpperCase(Locale.ROOT) + " is not a command";
      return unknown(what + "; HELP lists the commands" + hint);
    }
    String cause =
        String.join(" ", words.subList(0, furthest)).toUpperCase(Locale.ROOT)
            + " goes on with one of "
            + String.join(", ", expected)
            + hint;
    boolean forKernel =
        fits.stream()
            .filter(fit -> fit.words() == furthest)
            .allMatch(fit -> fit.command().declared().scope().equals("saf"));
    return forKernel
        ? new CommandException("SEFM929 * Invalid SAF Security Kernel operator command; " + cause)
        : unknown(cause);
  }

  private static CommandException unknown(String cause) {
    return new CommandException(Text.printable("AMH0906E: " + cause));
  }
}
