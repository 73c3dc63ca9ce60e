package io.adamesh.node.internal.console;

import io.adamesh.api.Health;
import io.adamesh.api.Loop;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.Notices;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Role;
import io.adamesh.node.internal.core.NodeCore;
import io.adamesh.node.internal.core.NodeSession;
import io.adamesh.node.internal.core.SessionView;
import java.time.Duration;
import java.util.List;

/** DRAIN: refuses new sessions and transactions, and says when the open ones have ended. */
final class Drain {
  private static final String PART = "DRAIN";
  private static final Duration ROUND = Duration.ofMillis(100);

  private final NodeCore node;
  private final Health health;
  private final Notices notices;
  private final Loop loop;
  private Phase phase = Phase.OFF;

  /** Counts the drains, so that one which was called off does not end its successor. */
  private int generation;

  private enum Phase {
    OFF,
    DRAINING,
    DRAINED
  }

  Drain(NodeCore node, Health health, Notices notices) {
    this.node = node;
    this.health = health;
    this.notices = notices;
    loop = node.loops().get(0);
  }

  Attribute attribute() {
    return Attribute.state("Drain", "OFF, DRAINING or DRAINED", () -> phase().name());
  }

  OperatorCommand command() {
    return OperatorCommand.net(
        "DRAIN",
        "[OFF]",
        Role.OPERATOR,
        "Refuses new sessions and transactions, and lets open ones end. Given again, it tells how far that is.",
        this::run);
  }

  private List<String> run(String arguments) {
    if (arguments.equalsIgnoreCase("OFF")) {
      stop();
      return List.of("AMH0192I: NODE " + node.info().name() + " TAKES NEW SESSIONS AGAIN");
    }
    if (!arguments.isEmpty()) {
      throw new CommandException("NET0115E: DRAIN takes only OFF");
    }
    int mine = start();
    List<SessionView> open = Answers.await(node.sessions(NodeSession::isWorking));
    if (open.isEmpty()) {
      finish(mine);
      return List.of("AMH0191I: " + doneText());
    }
    return Layout.joined(
        List.of("AMH0190I: NODE " + node.info().name() + " IS DRAINING"),
        LineReports.sessions("SESSIONS WITH OPEN WORK", open));
  }

  private synchronized Phase phase() {
    return phase;
  }

  private synchronized int start() {
    if (phase == Phase.OFF) {
      phase = Phase.DRAINING;
      node.setDraining(true);
      health.down(PART, "the node takes no new sessions");
      node.messages().issue("AMH0190I", "Node " + node.info().name() + " is draining");
      watch(++generation);
    }
    return generation;
  }

  private synchronized void stop() {
    phase = Phase.OFF;
    node.setDraining(false);
    health.up(PART);
  }

  private synchronized void watch(int mine) {
    if (mine == generation && phase == Phase.DRAINING) {
      loop.schedule(
          ROUND,
          () ->
              node.sessions(NodeSession::isWorking)
                  .thenAccept(
                      open -> {
                        if (open.isEmpty()) {
                          finish(mine);
                        } else {
                          watch(mine);
                        }
                      }));
    }
  }

  private synchronized void finish(int mine) {
    if (mine == generation && phase == Phase.DRAINING) {
      phase = Phase.DRAINED;
      node.messages().issue("AMH0191I", doneText());
      notices.send(new Notices.Notice(News.DRAINED, node.info().name(), doneText()));
    }
  }

  private String doneText() {
    return "DRAIN IS DONE: NODE " + node.info().name() + " IS DRAINED, AND HAS NO OPEN TRANSACTION";
  }
}
