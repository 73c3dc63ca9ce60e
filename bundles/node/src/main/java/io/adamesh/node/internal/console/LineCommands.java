package io.adamesh.node.internal.console;

import io.adamesh.api.driver.Line;
import io.adamesh.api.driver.Link;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Role;
import io.adamesh.node.internal.core.NodeCore;
import io.adamesh.node.internal.diagnosis.Printer;
import io.adamesh.node.internal.lines.WatchedLine;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * The commands that are given to one driver or link: {@code TCPX # STATS}, {@code TCPI TODATA
 * SHOW}.
 */
final class LineCommands {
  private final NodeCore node;
  private final Printer printer;
  private final LogCommands logging;
  private final WatchedLine watched;
  private final Line line;
  private final String noun;

  LineCommands(NodeCore node, Printer printer, LogCommands logging, WatchedLine watched) {
    this.node = node;
    this.printer = printer;
    this.logging = logging;
    this.watched = watched;
    line = watched.line();
    noun = watched.isLink() ? "link" : "driver";
  }

  List<OperatorCommand> commands() {
    List<OperatorCommand> all =
        new ArrayList<>(
            List.of(
                OperatorCommand.net(
                    "ALter",
                    "parameter=value,...",
                    Role.OPERATOR,
                    "Changes parameters of the " + noun + ", all or none, and shows them all.",
                    this::alter),
                action("CLose", "Ends the %s's connections, and refuses new ones.", line::close),
                action("OPen", "Lets the %s take connections again.", line::open),
                action("RESEt", "Starts the %s's counters again from zero.", this::reset),
                report(
                    "SHow",
                    Role.VIEWER,
                    "Shows the %s's parameters.",
                    () -> LineReports.configuration(watched)),
                report("SNap", Role.OPERATOR, "Prints all that is known of the %s.", this::snap),
                report(
                    "STATS",
                    Role.VIEWER,
                    "Shows and prints the %s's statistics.",
                    this::statistics),
                report(
                    "STATUs",
                    Role.VIEWER,
                    "Shows the %s's state, and its counts of messages.",
                    () -> LineReports.status(watched)),
                report(
                    "TRace",
                    Role.OPERATOR,
                    "Shows and prints the %s's trace table.",
                    () -> snapped(LineReports.trace(watched))),
                report(
                    "USers",
                    Role.VIEWER,
                    "Lists the sessions that come in by the %s.",
                    () -> LineReports.users(node, watched))));
    if (line instanceof Link link) {
      for (LinkOrder order : LinkOrder.values()) {
        all.add(action(order.linkSpelling, order.help, () -> order.giveTo(link)));
      }
      all.add(
          report(
              "LOGLON",
              Role.OPERATOR,
              "Logs the calls that cross the %s.",
              () -> logging.links(link.name(), true)));
      all.add(
          report(
              "LOGLOFF",
              Role.OPERATOR,
              "Stops logging the calls that cross the %s.",
              () -> logging.links(link.name(), false)));
    }
    return all;
  }

  /** The answer to a command that has changed a driver or link. */
  static String done(String command, WatchedLine line) {
    return "AMH0146I: "
        + command.toUpperCase(Locale.ROOT)
        + " OF "
        + line.part()
        + " ACCEPTED; IT IS "
        + line.line().state();
  }

  private OperatorCommand action(String spelling, String help, Runnable work) {
    return report(
        spelling,
        Role.OPERATOR,
        help,
        () -> {
          work.run();
          return List.of(done(spelling, watched));
        });
  }

  private OperatorCommand report(
      String spelling, Role role, String help, Supplier<List<String>> lines) {
    return OperatorCommand.net(spelling, "", role, help.replace("%s", noun), none -> lines.get());
  }

  private List<String> alter(String parameters) {
    line.alter(parameters);
    return LineReports.configuration(watched);
  }

  private void reset() {
    refuseClosedDriver();
    watched.reset();
  }

  private List<String> statistics() {
    refuseClosedDriver();
    List<String> lines = LineReports.statistics(watched);
    printer.print(lines);
    return lines;
  }

  private List<String> snap() {
    return snapped(
        Layout.joined(
            LineReports.configuration(watched),
            LineReports.statistics(watched),
            LineReports.trace(watched)));
  }

  private List<String> snapped(List<String> lines) {
    printer.snap(lines);
    return lines;
  }

  private void refuseClosedDriver() {
    if (!watched.isLink() && line.state() == Line.State.CLOSED) {
      throw new CommandException("AMH0153E: " + watched.part() + " is closed");
    }
  }
}
