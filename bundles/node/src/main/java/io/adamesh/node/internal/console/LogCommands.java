package io.adamesh.node.internal.console;

import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Role;
import io.adamesh.node.internal.diagnosis.CallLog;
import io.adamesh.node.internal.diagnosis.LogChoice;
import io.adamesh.node.internal.diagnosis.Printer;
import io.adamesh.node.internal.lines.Lines;
import io.adamesh.node.internal.lines.WatchedLine;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The commands that choose what is logged, and the print file that traces and snaps go to. */
final class LogCommands {
  private final Lines lines;
  private final CallLog log;
  private final Printer printer;

  LogCommands(Lines lines, CallLog log, Printer printer) {
    this.lines = lines;
    this.log = log;
    this.printer = printer;
  }

  List<OperatorCommand> commands() {
    return List.of(
        change(
            "LOGDON",
            "driver",
            "Logs the calls that cross a driver's links.",
            names -> drivers(names, true)),
        change("LOGDOFF", "driver", "Undoes LOGDON.", names -> drivers(names, false)),
        change(
            "LOGLON",
            "{link,...|ALL}",
            "Logs the calls that cross some links.",
            names -> links(names, true)),
        change("LOGLOFF", "{link,...|ALL}", "Undoes LOGLON.", names -> links(names, false)),
        change(
            "LOGTON", "target,...", "Logs the calls to some targets.", ids -> targets(ids, true)),
        change("LOGTOFF", "{target,...|ALL}", "Undoes LOGTON.", ids -> targets(ids, false)),
        change("OPEN NETPRNT", "", "Sends traces and snaps to NETPRNT.", none -> netprnt(true)),
        change("CLOSE NETPRNT", "", "Sends traces and snaps to DDPRINT.", none -> netprnt(false)),
        OperatorCommand.net(
            "Display LOgging",
            "[ignored]",
            Role.VIEWER,
            "Shows which calls are logged, and where to.",
            any -> display()));
  }

  private static OperatorCommand change(
      String spelling, String arguments, String help, OperatorCommand.Handler handler) {
    return OperatorCommand.net(spelling, arguments, Role.OPERATOR, help, handler);
  }

  private List<String> drivers(String names, boolean on) {
    log.choose(
        now ->
            now.withDrivers(
                changed(
                    now.drivers(), namesOf("driver", lines.drivers(), names, now.drivers()), on)));
    return display();
  }

  List<String> links(String names, boolean on) {
    log.choose(
        now -> {
          if (names.equalsIgnoreCase("ALL")) {
            return now.withLinks(on ? Set.of(LogChoice.EVERY_LINK) : Set.of());
          }
          Set<String> before =
              !on && now.links().contains(LogChoice.EVERY_LINK)
                  ? lines.links().stream().map(WatchedLine::name).collect(Collectors.toSet())
                  : now.links();
          return now.withLinks(changed(before, namesOf("link", lines.links(), names, before), on));
        });
    return display();
  }

  private List<String> targets(String ids, boolean on) {
    log.choose(
        now ->
            now.withTargets(
                !on && ids.equalsIgnoreCase("ALL")
                    ? Set.of()
                    : changed(
                        now.targets(),
                        Qualifier.listOf(ids).stream().map(Qualifier::id).toList(),
                        on)));
    return display();
  }

  /**
   * What is chosen can be named even after it has gone. A list is refused only if it has no pattern
   * and none of its names is known.
   */
  private static List<String> namesOf(
      String noun, List<WatchedLine> present, String list, Set<String> chosen) {
    List<String> names = new ArrayList<>();
    List<Qualifier> wanted = Qualifier.listOf(list);
    for (Qualifier name : wanted) {
      Stream.concat(present.stream().map(WatchedLine::name), chosen.stream())
          .filter(name::matches)
          .forEach(names::add);
    }
    if (names.isEmpty() && wanted.stream().noneMatch(Qualifier::isPattern)) {
      LineOrders.named(noun, present, wanted.get(0));
    }
    return names;
  }

  private static <T> Set<T> changed(Set<T> before, List<T> named, boolean on) {
    Set<T> after = new HashSet<>(before);
    named.forEach(on ? after::add : after::remove);
    return after;
  }

  private List<String> netprnt(boolean open) {
    printer.setNetprntOpen(open);
    return List.of(printFile());
  }

  private String printFile() {
    return printer.isNetprntOpen()
        ? "AMH0184I: NETPRNT IS OPEN; TRACES AND SNAPS GO THERE"
        : "AMH0184I: NETPRNT IS CLOSED; TRACES AND SNAPS GO TO DDPRINT";
  }

  private List<String> display() {
    LogChoice now = log.choice();
    return List.of(
        "AMH0183I: LOG="
            + now.level()
            + "; CALLS ARE LOGGED TO "
            + (now.toMemory() ? "THE LOG BUFFER" : "DDPRINT"),
        listed("DRIVERS", now.drivers().stream()),
        listed(
            "LINKS",
            now.links().stream().map(name -> name.equals(LogChoice.EVERY_LINK) ? "ALL" : name)),
        listed("TARGETS", now.targets().stream().map(id -> Layout.format("%05d", id))),
        printFile());
  }

  private static String listed(String what, Stream<String> names) {
    String all = names.sorted().collect(Collectors.joining(" "));
    return "AMH0183I: " + what + " LOGGED: " + (all.isEmpty() ? "NONE" : all);
  }
}
