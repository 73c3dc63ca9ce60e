package io.adamesh.node.internal.console;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Role;
import io.adamesh.deck.NodeParameters;
import io.adamesh.deck.Statement;
import io.adamesh.fields.text.Spelling;
import io.adamesh.node.internal.core.NodeCore;
import io.adamesh.node.internal.core.NodeSession;
import io.adamesh.node.internal.diagnosis.LogBuffer;
import io.adamesh.node.internal.diagnosis.Printer;
import io.adamesh.node.internal.lines.WatchedLine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Prints the node's state, area by area. */
final class Snaps {
  /** A message that comes in a flood causes a snap only so often. */
  private static final Duration REST = Duration.ofSeconds(10);

  private final NodeCore node;
  private final Printer printer;
  private final Map<String, Supplier<List<String>>> areas = new LinkedHashMap<>();

  private final Map<String, Long> lastSnapNanos = new HashMap<>();

  Snaps(
      NodeCore node,
      Printer printer,
      NodeStatistics statistics,
      LogBuffer memory,
      Supplier<List<String>> overview) {
    this.node = node;
    this.printer = printer;

    areas.put("MAIN", overview);
    areas.put("MYBLK", statistics::counts);
    areas.put("BPH", statistics::pools);
    areas.put(
        "CQ",
        () ->
            sessions(
                "CALLS OF THIS NODE'S CLIENTS",
                each -> each.hasCall() && each.entryNode().equals(node.info())));
    areas.put(
        "CURRMSG",
        () ->
            sessions(
                "CALLS FROM OTHER NODES",
                each -> each.hasCall() && !each.entryNode().equals(node.info())));
    areas.put("UBQ", () -> sessions("SESSIONS", each -> true));
    areas.put(
        "TRACE", () -> LineReports.traceTable("NODE " + node.info().name(), node.traces().lines()));
    areas.put("LOGBUF", memory::lines);
  }

  OperatorCommand command() {
    return OperatorCommand.net(
        "SNap",
        "[" + String.join("|", new TreeSet<>(areas.keySet())) + "]",
        Role.OPERATOR,
        "Prints the node's state, or some areas of it.",
        this::snap);
  }

  /** The logged calls hold users' data, so they go only to the print file, which an admin reads. */
  private List<String> snap(String arguments) {
    List<String> names =
        arguments.isEmpty()
            ? List.copyOf(areas.keySet())
            : Qualifier.listOf(arguments).stream().map(this::areaOf).toList();
    List<String> printed = new ArrayList<>();
    List<String> shown = new ArrayList<>();
    for (String name : names) {
      List<String> lines = area(name);
      printed.addAll(lines);
      shown.addAll(name.equals("LOGBUF") ? lines.subList(0, 1) : lines);
    }
    shown.add(print(printed));
    return shown;
  }

  /** Prints the areas that the parameter DUMP names, and says where to. */
  String dump(List<String> wanted) {
    Predicate<String> has = name -> wanted.contains("ALL") || wanted.contains(name);
    List<String> lines = new ArrayList<>();
    if (has.test("BLOCKS")) {
      Stream.of("MAIN", "MYBLK", "CQ", "CURRMSG", "UBQ").map(this::area).forEach(lines::addAll);
    }
    if (has.test("TRACETAB")) {
      lines.addAll(area("TRACE"));
    }
    if (has.test("BUFFERS")) {
      Stream.of("BPH", "LOGBUF").map(this::area).forEach(lines::addAll);
    }
    for (WatchedLine line : node.lines().all()) {
      if (has.test("LINKAREA")) {
        lines.addAll(Layout.joined(LineReports.configuration(line), LineReports.statistics(line)));
      }
      if (has.test("FORMAT")) {
        lines.addAll(LineReports.trace(line));
      }
    }
    return print(lines);
  }

  /** Dumps soon if SNAPERR names a message, with or without its severity. */
  synchronized void onMessage(String id, Statement settings) {
    String number = withoutSeverity(id);
    if (settings.get(NodeParameters.SNAPERR).stream()
        .noneMatch(wanted -> withoutSeverity(wanted).equals(number))) {
      return;
    }
    long now = System.nanoTime();
    Long last = lastSnapNanos.get(number);
    if (last == null || now - last >= REST.toNanos()) {
      lastSnapNanos.put(number, now);
      printer.later(
          () -> {
            printer.snap(List.of("AMH0187I: SNAP FOR MESSAGE " + id));
            dump(settings.get(NodeParameters.DUMP));
          });
    }
  }

  private static String withoutSeverity(String id) {
    return id.replaceFirst("(?<=\\d)[A-Z]$", "");
  }

  private String print(List<String> lines) {
    return "AMH0186I: " + lines.size() + " LINES ARE SNAPPED TO " + printer.snap(lines);
  }

  private List<String> area(String name) {
    List<String> lines = requireNonNull(areas.get(name)).get();
    return Layout.joined(
        List.of("AMH0185I: SNAP OF " + name + ", " + lines.size() + " LINES"), lines);
  }

  private String areaOf(Qualifier word) {
    List<String> fits =
        areas.keySet().stream().filter(name -> name.startsWith(word.text())).toList();
    if (fits.size() != 1) {
      throw new CommandException(
          "NET0115E: "
              + word.text()
              + " is not one of "
              + String.join(", ", new TreeSet<>(areas.keySet()))
              + Spelling.hint(word.text(), areas.keySet()));
    }
    return fits.get(0);
  }

  private List<String> sessions(String title, Predicate<NodeSession> wanted) {
    return LineReports.sessions(title, Answers.await(node.sessions(wanted)));
  }
}
