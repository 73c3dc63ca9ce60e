package io.adamesh.coordinator.internal;

import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Role;
import io.adamesh.deck.ControlStatements;
import io.adamesh.deck.Statement;
import io.adamesh.deck.TextFile;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The commands that maintain the runtime controls. */
final class ControlCommands {
  private static final Pattern NEXT_STATEMENT = Pattern.compile("(?i);\\s*(?=CONTROL\\s)");

  private final Daemon daemon;
  private final Guard guard;
  private final ControlEdits edits;
  private final ControlReports reports;

  ControlCommands(Daemon daemon, Guard guard, Perspectives perspectives, ControlReports reports) {
    this.reports = reports;
    this.daemon = daemon;
    this.guard = guard;
    edits = new ControlEdits(perspectives);
  }

  List<OperatorCommand> all() {
    return List.of(
        guard.command(
            "Display CONTROLS|Display CONTROL|LIST CONTROLS",
            "[name]",
            Guard.Subject.CONTROLS,
            Role.VIEWER,
            "Lists the runtime controls, or those whose names begin so.",
            this::list),
        guard.command(
            "Display HISTORY",
            "[name]",
            Guard.Subject.CONTROLS,
            Role.VIEWER,
            "Shows who changed which control, and when.",
            this::history),
        guard.command(
            "EXPORT CONTROLS",
            "[name]",
            Guard.Subject.CONTROLS,
            Role.VIEWER,
            "Gives the controls as statements.",
            name -> reports.selected(name).map(ControlStatements::written).toList()),
        guard.command(
            "IMPORT CONTROLS",
            "{file|statements}",
            Guard.Subject.CONTROLS,
            Role.ADMIN,
            "Adds or replaces the controls of a file, or those given with ; between them: all or none.",
            this::load),
        changing("ADD CONTROL", "name [parameters]", "Adds a control or an override.", edits::add),
        changing(
            "MODIFY CONTROL",
            "name parameters",
            "Changes a control. A keyword without a value is taken out.",
            edits::modify),
        changing(
            "COPY CONTROL",
            "name new [products] [OVERRIDES]",
            "Copies a control, or some products' parameters.",
            edits::copy),
        changing(
            "RENAME CONTROL",
            "name new [FORCE]",
            "Renames a control, with its overrides.",
            edits::rename),
        changing(
            "PURGE CONTROL",
            "name [products] [FORCE]",
            "Deletes a control with its overrides, or some products' parameters.",
            edits::purge),
        changing(
            "ADD MEMBER",
            "name job",
            "Adds a job to a service.",
            (draft, words) -> edits.member(draft, words, "ADD")),
        changing(
            "RENAME MEMBER",
            "name job new",
            "Renames a job of a service.",
            (draft, words) -> edits.member(draft, words, "RENAME")),
        changing(
            "PURGE MEMBER",
            "name job",
            "Takes a job out of a service.",
            (draft, words) -> edits.member(draft, words, "PURGE")));
  }

  /** The editor returns what it did, for the history. */
  private OperatorCommand changing(
      String words, String arguments, String help, BiFunction<Draft, Operands, String> editor) {
    return guard.command(
        words,
        arguments,
        Guard.Subject.CONTROLS,
        Role.OPERATOR,
        help,
        text -> change(draft -> editor.apply(draft, new Operands(text))));
  }

  private List<String> change(Function<Draft, String> editor) {
    ControlBook.Edit edit =
        daemon.book.change(
            before -> {
              Draft draft = new Draft(daemon.host.configuration().deck(), before);
              String what = editor.apply(draft);
              return new ControlBook.Edit(draft.checked(), what);
            },
            daemon.patience());
    return List.of("AMH1001I: DONE: " + edit.what());
  }

  private List<String> list(String name) {
    List<String> lines =
        reports
            .controls(name)
            .map(row -> "%-18s %-16s %s".formatted(row.toArray()).strip())
            .toList();
    return Operands.listed(
        "AMH1005I", lines.isEmpty() ? List.of("THERE IS NO SUCH CONTROL") : lines);
  }

  private List<String> history(String name) {
    List<String> lines = reports.changesOf(name);
    return Operands.listed(
        "AMH1006I", lines.isEmpty() ? List.of("NO COMMAND HAS MADE SUCH A CHANGE") : lines);
  }

  private List<String> load(String source) {
    List<Statement> controls =
        source.matches("(?is)CONTROL\\s.*")
            ? ControlStatements.parse("command", NEXT_STATEMENT.matcher(source).replaceAll("\n"))
            : ControlStatements.parse(source, textOf(source));
    if (controls.isEmpty()) {
      throw Draft.refusal(source + " holds no CONTROL statement");
    }
    return change(
        draft -> {
          controls.forEach(draft::put);
          return "IMPORT OF "
              + controls.size()
              + ": "
              + controls.stream().limit(100).map(Statement::name).collect(Collectors.joining(" "));
        });
  }

  private String textOf(String file) {
    try {
      return TextFile.read(
          daemon
              .host
              .configuration()
              .deck()
              .directory()
              .resolve(file.replaceFirst("^'(.*)'$", "$1")));
    } catch (IOException | InvalidPathException fault) {
      throw Draft.refusal("the file " + file + " " + fault.getMessage());
    }
  }
}
