package io.adamesh.gateway.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.Text;
import io.adamesh.api.driver.Network;
import io.adamesh.deck.Configuration;
import io.adamesh.deck.DatabaseParameters;
import io.adamesh.deck.Deck;
import io.adamesh.deck.Statement;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Keeps a target for each DATABASE that has an ADATCP address, as the deck changes. */
final class Gateways implements Configuration.Follower {
  private static final Duration FAREWELL_TIME = Duration.ofSeconds(5);

  private final Node node;
  private final Network network;
  private final Messages messages;
  private final Health health;
  private final Map<Integer, Running> running = new LinkedHashMap<>();

  /** Those that could not be started, which only a RELOAD tries again. */
  private final Set<Integer> refused = new HashSet<>();

  private record Running(GatewayTarget target, Registration registration) {}

  Gateways(Node node, Network network, Messages messages, Health health) {
    this.node = node;
    this.network = network;
    this.messages = messages;
    this.health = health;
  }

  @Override
  public Configuration.Prepared prepare(Deck next, boolean reread) {
    return new Configuration.Prepared() {
      @Override
      public void retire() {
        stop(
            target ->
                next.find("DATABASE " + target.info().id())
                    .filter(database -> !DatabaseParameters.isEmbedded(database))
                    .filter(target::canTake)
                    .isEmpty());
      }

      @Override
      public void commit() {
        apply(next, reread);
      }
    };
  }

  Gateways apply(Deck deck, boolean reread) {
    if (reread) {
      refused.clear();
    }
    serversOf(deck)
        .filter(database -> !refused.contains(database.number()))
        .forEach(
            database -> {
              Running present = running.get(database.number());
              if (present == null) {
                start(database);
              } else {
                present.target().take(database);
                node.announce(present.target());
              }
            });
    return this;
  }

  private void start(Statement database) {
    try {
      GatewayTarget target = new GatewayTarget(database, node, network);
      running.put(database.number(), new Running(target, node.addTarget(target)));
      health.up(database.part());
    } catch (IllegalStateException taken) {
      refused.add(database.number());
      messages.issue(
          "AMH0401E",
          database.place() + ": " + database.part() + " is not started: " + taken.getMessage());
      health.down(database.part(), Text.causeOf(taken));
    }
  }

  private void stop(Predicate<GatewayTarget> which) {
    List<Running> stopping =
        running.values().stream().filter(each -> which.test(each.target())).toList();
    for (Running each : stopping) {
      int id = each.target().info().id();
      running.remove(id);
      health.down("DATABASE " + id, "the gateway is stopped");
      each.registration().close();
    }
    // The node's loops may stop as soon as this returns, and no BT would then be sent.
    long deadlineNanos = System.nanoTime() + FAREWELL_TIME.toNanos();
    stopping.forEach(each -> each.target().closeConnections(deadlineNanos));
  }

  private static Stream<Statement> serversOf(Deck deck) {
    return deck.databases().stream().filter(database -> !DatabaseParameters.isEmbedded(database));
  }

  @Override
  public void close() {
    stop(any -> true);
  }
}
