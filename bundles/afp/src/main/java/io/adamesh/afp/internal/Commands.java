package io.adamesh.afp.internal;

import io.adamesh.afp.internal.buffer.Buffer;
import io.adamesh.afp.internal.buffer.Counts;
import io.adamesh.afp.internal.buffer.FileRules;
import io.adamesh.afp.internal.buffer.WatchedFile;
import io.adamesh.api.Messages;
import io.adamesh.api.Text;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Role;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.deck.FastpathBuffer;
import io.adamesh.deck.FileName;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The AFP commands. */
final class Commands {
  private static final Pattern FILE = Pattern.compile("(\\d{1,5})(?:\\.(\\d{1,5}|\\*))?");
  private static final int MOST_SAMPLE_SECONDS = 600;
  private static final int SAMPLE_SECONDS = 5;

  private final Fastpath product;
  private final Buffer buffer;
  private final Messages messages;

  Commands(Fastpath product, Buffer buffer, Messages messages) {
    this.product = product;
    this.buffer = buffer;
    this.messages = messages;
  }

  List<OperatorCommand> all() {
    return List.of(
        command(
            "[dbid[.file] | JOB [name]]",
            Role.VIEWER,
            "Shows the counts of the buffer, a database, a file or the jobs.",
            this::statistics,
            "STAT",
            "DSTAT"),
        command(
            "",
            Role.VIEWER,
            "Lists the FASTPATH statements, and whether each file is being optimised.",
            none -> list(),
            "LIST",
            "DISPLAY"),
        command("", Role.VIEWER, "Shows the buffer's parameters.", none -> parameters(), "PARMS"),
        command(
            "dbid[.file]",
            Role.OPERATOR,
            "Optimises a file, whatever its STATUS and hours.",
            text -> order(text, /* on= */ true),
            "START"),
        command(
            "dbid[.file]",
            Role.OPERATOR,
            "Leaves a file alone, until START or RESTART.",
            text -> order(text, /* on= */ false),
            "STOP"),
        command(
            "",
            Role.OPERATOR,
            "Empties the buffer, zeroes the counts, and undoes START and STOP.",
            none -> restart(),
            "RESTART"),
        command(
            "",
            Role.OPERATOR,
            "Empties the buffer. New code comes by bundle:update.",
            none -> empty(),
            "NEWCOPY"),
        command(
            "",
            Role.OPERATOR,
            "Writes the parameters, files and counts to the log, without any data.",
            none -> snap(),
            "SNAP"),
        command(
            "[seconds]",
            Role.OPERATOR,
            "Prints the FASTPATH statements worth adding, by the calls so far or in that time.",
            this::advise,
            "ADVISE"),
        command("", Role.VIEWER, "Lists the AFP commands.", none -> help(), "HELP"));
  }

  private static OperatorCommand command(
      String arguments, Role role, String help, OperatorCommand.Handler handler, String... words) {
    return new OperatorCommand(
        "afp",
        Stream.of(words).map(word -> "AFP " + word).toList(),
        arguments,
        role,
        help,
        handler);
  }

  private List<String> help() {
    return all().stream()
        .map(
            each -> (each.spellings().get(0) + " " + each.arguments()).strip() + ": " + each.help())
        .toList();
  }

  private List<String> statistics(String arguments) {
    String[] words = arguments.split("\\s+", 2);
    if (words[0].equalsIgnoreCase("JOB") || words[0].equalsIgnoreCase("JOBS")) {
      return orNone(jobs(name -> words.length == 1 || name.equalsIgnoreCase(words[1])), arguments);
    }
    if (!arguments.isEmpty()) {
      FileName wanted = fileIn(arguments);
      return orNone(
          files(
              name -> name.equals(wanted) || name.wholeDatabase().equals(wanted),
              wanted.isWholeDatabase()),
          arguments);
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "AMH1310I: Fastpath is "
            + product.state()
            + "; "
            + buffer.replies.items()
            + " replies in "
            + buffer.replies.bytes()
            + " of "
            + buffer.parameters().get(FastpathBuffer.SIZE)
            + " bytes; "
            + buffer.aheadBytes()
            + " bytes read ahead");
    lines.add("AMH1311I: Buffer: " + buffer.total());
    lines.addAll(files(any -> true, /* withDatabases= */ true));
    lines.addAll(jobs(any -> true));
    return lines;
  }

  private static List<String> orNone(List<String> lines, String arguments) {
    return lines.isEmpty()
        ? List.of("AMH1311I: No calls were counted for " + Text.printable(arguments))
        : lines;
  }

  private List<String> files(Predicate<FileName> which, boolean withDatabases) {
    Map<Integer, List<WatchedFile>> byDatabase =
        buffer.files().stream()
            .filter(file -> which.test(file.name) && file.counts.total() > 0)
            .collect(
                Collectors.groupingBy(
                    file -> file.name.database(), TreeMap::new, Collectors.toList()));
    List<String> lines = new ArrayList<>();
    byDatabase.forEach(
        (id, files) -> {
          if (withDatabases) {
            lines.add(
                "AMH1311I: "
                    + (id == 0 ? "Others" : "Database " + id)
                    + ": "
                    + Counts.sumOf(files.stream().map(file -> file.counts)));
          }
          files.stream()
              .filter(file -> file.name.file() != 0)
              .forEach(file -> lines.add("AMH1311I: File " + file.name + ": " + file.counts));
        });
    return lines;
  }

  private List<String> jobs(Predicate<String> which) {
    return buffer.jobs().entrySet().stream()
        .filter(job -> which.test(job.getKey()) && job.getValue().total() > 0)
        .map(job -> "AMH1311I: Job " + Text.printable(job.getKey()) + ": " + job.getValue())
        .toList();
  }

  private List<String> list() {
    List<String> lines = new ArrayList<>();
    buffer
        .statements()
        .forEach(
            (name, statement) -> {
              lines.add(
                  "AMH1312I: "
                      + statement.part()
                      + " "
                      + Reports.settingsOf(statement)
                      + " at "
                      + statement.place());
              for (WatchedFile file : buffer.files()) {
                FileRules rules = file.rules();
                if (rules != null && rules.statement().equals(statement)) {

                  lines.add(
                      "AMH1312I:   "
                          + file.name
                          + Reports.whyIdle(file)
                              .map(why -> " is not optimised (" + why + ")")
                              .orElse(" is optimised")
                          + ", dropped by changes "
                          + file.lease().recalls()
                          + " times");
                }
              }
            });
    return lines.isEmpty()
        ? List.of("AMH1312I: The deck has no FASTPATH statement for a file")
        : lines;
  }

  private List<String> parameters() {
    return List.of("AMH1313I: FASTPATH BUFFER " + Reports.settingsOf(buffer.parameters()));
  }

  private List<String> order(String arguments, boolean on) {
    FileName name = fileIn(arguments);
    if (buffer.statementFor(name) == null
        && buffer.statements().keySet().stream()
            .noneMatch(each -> each.wholeDatabase().equals(name))) {
      throw new CommandException("AMH1320E: No FASTPATH statement covers " + name);
    }
    buffer.order(name, on);
    return tell("Fastpath is " + (on ? "started" : "stopped") + " for " + name);
  }

  private List<String> restart() {
    buffer.restart();
    return tell("The Fastpath buffer is restarted");
  }

  private List<String> empty() {
    buffer.replies.clear();
    return tell("The Fastpath buffer is emptied");
  }

  private List<String> tell(String text) {
    messages.issue("AMH1314I", text);
    return List.of("AMH1314I: " + text);
  }

  private List<String> snap() {
    List<String> lines =
        Stream.of(parameters(), list(), statistics("")).flatMap(List::stream).toList();
    messages.issue(
        "AMH1315I",
        "Snap of Fastpath: " + String.join("; ", lines).replaceAll("AMH13\\d\\dI: +", ""));
    return lines;
  }

  private List<String> advise(String arguments) {
    if (arguments.isEmpty()) {
      return product.advise(product.isSampling() ? 0 : SAMPLE_SECONDS);
    }
    int seconds = arguments.matches("\\d{1,3}") ? Integer.parseInt(arguments) : 0;
    if (seconds < 1 || seconds > MOST_SAMPLE_SECONDS) {
      throw new CommandException(
          "AMH1320E: "
              + Text.printable(arguments)
              + " is not a number of seconds from 1 to "
              + MOST_SAMPLE_SECONDS);
    }
    return product.advise(seconds);
  }

  private static FileName fileIn(String text) {
    Matcher parts = FILE.matcher(text);
    if (parts.matches()) {
      boolean whole = parts.group(2) == null || parts.group(2).equals("*");
      FileName name =
          new FileName(
              Integer.parseInt(parts.group(1)),
              whole ? FileName.ALL : Integer.parseInt(parts.group(2)));
      if (Math.max(name.database(), name.file()) <= TargetInfo.MAX_ID) {
        return name;
      }
    }
    throw new CommandException(
        "AMH1320E: " + Text.printable(text) + " is not a database or a file, such as 12 or 12.11");
  }
}
