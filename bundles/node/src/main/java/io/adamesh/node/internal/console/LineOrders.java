package io.adamesh.node.internal.console;

import io.adamesh.api.driver.Line;
import io.adamesh.api.driver.Link;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Role;
import io.adamesh.fields.text.Spelling;
import io.adamesh.node.internal.lines.Lines;
import io.adamesh.node.internal.lines.WatchedLine;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The node's commands that name drivers or links, one or by the start of their names. */
final class LineOrders {
  private final Lines lines;

  LineOrders(Lines lines) {
    this.lines = lines;
  }

  List<OperatorCommand> commands() {
    List<OperatorCommand> all = new ArrayList<>();
    for (LinkOrder order : LinkOrder.values()) {
      all.add(
          OperatorCommand.net(
              order.nodeSpelling,
              "link",
              Role.OPERATOR,
              order.help,
              name ->
                  give(
                      order.name(),
                      named("link", lines.links(), Qualifier.of(name)),
                      line -> order.giveTo((Link) line))));
    }
    all.add(
        toDrivers("CLose", "Disconnects a driver's links, and gives up its port.", Line::close));
    all.add(
        toDrivers(
            "Open",
            "Opens a driver's port again, and dials its links that have ACQUIRE=Y.",
            Line::open));
    all.add(toDrivers("STArt", "Does what OPEN does.", Line::open));
    return all;
  }

  /** The drivers or links that a name or pattern stands for, of which there must be one. */
  static List<WatchedLine> named(String noun, List<WatchedLine> among, Qualifier name) {
    List<WatchedLine> found = among.stream().filter(line -> name.matches(line.name())).toList();
    if (found.isEmpty()) {
      throw new CommandException(
          "AMH0145E: There is no "
              + noun
              + " named '"
              + name.text()
              + "'"
              + Spelling.hint(name.text(), among.stream().map(WatchedLine::name).toList()));
    }
    return found;
  }

  private OperatorCommand toDrivers(String spelling, String help, Consumer<Line> order) {
    return OperatorCommand.net(
        spelling,
        "driver",
        Role.OPERATOR,
        help,
        name -> give(spelling, named("driver", lines.drivers(), Qualifier.of(name)), order));
  }

  private static List<String> give(String command, List<WatchedLine> to, Consumer<Line> order) {
    return CommandException.forEach(
        to,
        line -> {
          order.accept(line.line());
          return List.of(LineCommands.done(command, line));
        });
  }
}
