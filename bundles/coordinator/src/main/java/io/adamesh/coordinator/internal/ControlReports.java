package io.adamesh.coordinator.internal;

import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.Report;
import io.adamesh.api.operator.Role;
import io.adamesh.deck.ControlName;
import io.adamesh.deck.ControlParameters;
import io.adamesh.deck.ControlStatements;
import io.adamesh.deck.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The runtime controls and their history, as rows. */
final class ControlReports {
  /** As {@link ControlBook} stores it. */
  private static final Pattern CHANGE = Pattern.compile("(\\S+) (.*?) on (\\S+): (.*)");

  private final Daemon daemon;

  ControlReports(Daemon daemon) {
    this.daemon = daemon;
  }

  List<Report> all() {
    return List.of(
        new Report(
            "Controls",
            "[name]",
            Role.VIEWER,
            "Lists the runtime controls, or those whose names begin so.",
            List.of("Control", "Source", "Parameters"),
            this::controls),
        new Report(
            "Keywords",
            "[name]",
            Role.VIEWER,
            "Lists the keywords of CONTROL, with the values that one control gives.",
            List.of("Keyword", "Value", "Default", "Product", "Switch", "Effect", "Help"),
            this::keywords),
        new Report(
            "History",
            "[name]",
            Role.VIEWER,
            "Lists the changes of the controls, newest first.",
            List.of("Time", "User", "Node", "Change"),
            this::history));
  }

  Stream<Statement> selected(String name) {
    Predicate<String> wanted = Operands.beginning(name);
    return daemon.setup().index().all().stream()
        .filter(control -> wanted.test(control.name()))
        .sorted(Comparator.comparing(Statement::name));
  }

  Stream<List<?>> controls(String name) {
    Set<Statement> stored = new HashSet<>(daemon.book.current().controls());
    return selected(name)
        .map(
            control ->
                List.of(
                    control.name(),
                    stored.contains(control) ? "store" : control.place(),
                    parametersOf(control)));
  }

  /** The stored lines that name a control, the oldest first. */
  List<String> changesOf(String name) {
    String wanted = " " + name.toUpperCase(Locale.ROOT);
    return daemon.book.current().history().stream().filter(line -> line.contains(wanted)).toList();
  }

  static String parametersOf(Statement control) {
    return control.written(ControlStatements.given(control));
  }

  private Stream<List<?>> history(String name) {
    List<String> lines = new ArrayList<>(changesOf(name));
    Collections.reverse(lines);
    return lines.stream().map(ControlReports::changeRow);
  }

  private static List<?> changeRow(String line) {
    Matcher parts = CHANGE.matcher(line);
    return parts.matches()
        ? List.of(parts.group(1), parts.group(2), parts.group(3), parts.group(4))
        : List.of("", "", "", line);
  }

  private Stream<List<?>> keywords(String name) {
    Statement blank =
        ControlStatements.empty(new ControlName(ControlName.BATCH, ControlName.DEFAULT_JOB, ""));
    Statement control = name.isEmpty() ? blank : named(ControlName.of(name).toString());
    Set<String> switches =
        blank.attributes().stream()
            .filter(each -> each.type() == Boolean.class)
            .map(Attribute::name)
            .collect(Collectors.toSet());
    return ControlParameters.all().stream()
        .map(
            each ->
                List.of(
                    each.name(),
                    ControlStatements.valueOf(control, each.name()).orElse(""),
                    blank
                        .find(each)
                        .filter(value -> !List.of().equals(value))
                        .map(Attribute::written)
                        .orElse(""),
                    ControlParameters.ownerOf(each),
                    switches.contains(each.name()),
                    each.hasEffectIn(control),
                    each.help()));
  }

  private Statement named(String name) {
    return selected(name)
        .filter(control -> control.name().equals(name))
        .findFirst()
        .orElseThrow(() -> Operands.bad("There is no CONTROL " + name));
  }
}
