package io.adamesh.coordinator.internal;

import static io.adamesh.coordinator.internal.ControlReports.parametersOf;

import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Role;
import io.adamesh.deck.ControlName;
import io.adamesh.deck.ControlParameters;
import io.adamesh.deck.ControlStatements;
import io.adamesh.deck.Parameter;
import io.adamesh.deck.Statement;
import io.adamesh.deck.TextFile;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The commands that maintain the runtime controls. */
final class ControlCommands {
  private static final String FORCE = "FORCE";
  private static final String OVERRIDES = "OVERRIDES";
  private static final int MOST_NAMED = 10;
  private static final Pattern NEXT_STATEMENT = Pattern.compile("(?i);\\s*(?=CONTROL\\s)");

  private final Daemon daemon;
  private final Guard guard;
  private final Perspectives perspectives;
  private final ControlReports reports;

  ControlCommands(Daemon daemon, Guard guard, Perspectives perspectives, ControlReports reports) {
    this.reports = reports;
    this.daemon = daemon;
    this.guard = guard;
    this.perspectives = perspectives;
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
        changing("ADD CONTROL", "name [parameters]", "Adds a control or an override.", this::add),
        changing(
            "MODIFY CONTROL",
            "name parameters",
            "Changes a control. A keyword without a value is taken out.",
            this::modify),
        changing(
            "COPY CONTROL",
            "name new [products] [OVERRIDES]",
            "Copies a control, or some products' parameters.",
            this::copy),
        changing(
            "RENAME CONTROL",
            "name new [FORCE]",
            "Renames a control, with its overrides.",
            this::rename),
        changing(
            "PURGE CONTROL",
            "name [products] [FORCE]",
            "Deletes a control with its overrides, or some products' parameters.",
            this::purge),
        changing(
            "ADD MEMBER",
            "name job",
            "Adds a job to a service.",
            (draft, words) -> member(draft, words, "ADD")),
        changing(
            "RENAME MEMBER",
            "name job new",
            "Renames a job of a service.",
            (draft, words) -> member(draft, words, "RENAME")),
        changing(
            "PURGE MEMBER",
            "name job",
            "Takes a job out of a service.",
            (draft, words) -> member(draft, words, "PURGE")));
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

  private String add(Draft draft, Operands words) {
    Statement control =
        ControlStatements.altered(ControlStatements.empty(words.control()), words.rest());
    draft.add(control);
    return ("ADD " + control.name() + " " + parametersOf(control) + withoutEffect(control)).strip();
  }

  private String modify(Draft draft, Operands words) {
    Statement old = draft.get(words.control());
    if (words.rest().isEmpty()) {
      throw Operands.bad("The parameters are missing");
    }
    return replace(draft, old, ControlStatements.altered(old, words.rest()));
  }

  private static String replace(Draft draft, Statement old, Statement next) {
    draft.put(next);
    List<Parameter<?>> changed = next.differencesFrom(old);
    return "MODIFY "
        + next.name()
        + (changed.isEmpty()
            ? " (no difference)"
            : " " + next.written(changed) + " (was " + old.written(changed) + ")")
        + withoutEffect(next);
  }

  private String copy(Draft draft, Operands words) {
    ControlName from = words.control();
    ControlName to = newName(from, words);
    Set<String> options = words.options(productsAnd(OVERRIDES));
    boolean withOverrides = options.remove(OVERRIDES);
    Predicate<String> product = owner -> options.isEmpty() || options.contains(owner);
    // A job is a member of one service only.
    draft.add(
        ControlStatements.altered(
            ControlStatements.copied(draft.get(from), to, product), "MEMBERS="));
    if (withOverrides) {
      draft.overridesOf(from).forEach(override -> draft.add(moved(override, to, product)));
    }
    return ("COPY " + from + " TO " + to + " " + String.join(" ", options)).strip();
  }

  private String rename(Draft draft, Operands words) {
    ControlName from = words.control();
    ControlName to = newName(from, words);
    boolean forced = !words.options(List.of(FORCE)).isEmpty();
    Statement control = draft.get(from);
    if (draft.isInDeck(from)) {
      throw Draft.refusal(control.part() + " is defined in the deck; edit that and RELOAD");
    }
    List<Statement> overrides = draft.overridesOf(from);
    draft.add(ControlStatements.copied(control, to, any -> true));
    overrides.forEach(override -> draft.add(moved(override, to, any -> true)));
    draft.remove(from);
    requireUnused(from, forced);
    return "RENAME " + from + " TO " + to;
  }

  private String purge(Draft draft, Operands words) {
    ControlName name = words.control();
    Set<String> products = words.options(productsAnd(FORCE));
    boolean forced = products.remove(FORCE);
    Statement control = draft.get(name);
    if (products.isEmpty()) {
      draft.remove(name);
    } else {
      Stream.concat(Stream.of(control), draft.overridesOf(name).stream())
          .forEach(
              each ->
                  draft.put(
                      ControlStatements.copied(
                          each, ControlName.of(each), owner -> !products.contains(owner))));
    }
    requireUnused(name, forced);
    return ("PURGE " + name + " " + String.join(" ", products)).strip()
        + " (was "
        + parametersOf(control)
        + ")"
        + (products.isEmpty() && draft.isInDeck(name) ? "; the deck's holds again" : "");
  }

  private String member(Draft draft, Operands words, String verb) {
    Statement service = draft.get(words.control());
    List<String> members = new ArrayList<>(service.get(ControlParameters.MEMBERS));
    String job = words.word("The job's name");
    if (members.contains(job) == verb.equals("ADD")) {
      throw Draft.refusal(
          job
              + (members.contains(job) ? " is already a" : " is no")
              + " member of "
              + service.part());
    }
    members.remove(job);
    if (!verb.equals("PURGE")) {
      members.add(verb.equals("ADD") ? job : words.word("The job's new name"));
    }
    words.end();
    return replace(
        draft,
        service,
        ControlStatements.altered(
            service,
            "MEMBERS=" + (members.isEmpty() ? "" : "(" + String.join(",", members) + ")")));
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

  private void requireUnused(ControlName name, boolean forced) {
    List<String> users = forced ? List.of() : perspectives.usersOf(name.toString());
    if (!users.isEmpty()) {
      throw Draft.refusal(
          "CONTROL "
              + name
              + " is in use by "
              + users.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
              + (users.size() > MOST_NAMED ? " and " + (users.size() - MOST_NAMED) + " more" : "")
              + "; FORCE does it all the same");
    }
  }

  /** A job alone keeps the type. */
  private static ControlName newName(ControlName from, Operands words) {
    String word = words.word("The new name");
    return ControlName.of(word.contains(".") ? word : from.type() + "." + word);
  }

  private static Statement moved(Statement override, ControlName base, Predicate<String> product) {
    return ControlStatements.copied(
        override,
        new ControlName(base.type(), base.job(), ControlName.of(override).override()),
        product);
  }

  private static List<String> productsAnd(String option) {
    return Stream.concat(
            ControlParameters.switches().keySet().stream(),
            Stream.of(ControlParameters.COORDINATOR, option))
        .toList();
  }

  private static String withoutEffect(Statement control) {
    String inert =
        ControlStatements.given(control).stream()
            .filter(each -> !each.hasEffectIn(control))
            .map(Parameter::name)
            .collect(Collectors.joining(", "));
    return inert.isEmpty() ? "" : "; without effect: " + inert;
  }
}
