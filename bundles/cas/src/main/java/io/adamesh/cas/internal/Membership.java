package io.adamesh.cas.internal;

import io.adamesh.api.Registration;
import io.adamesh.api.driver.Network;
import io.adamesh.api.operator.CommandException;
import io.adamesh.cas.internal.engine.GroupSettings;
import io.adamesh.deck.Configuration;
import io.adamesh.deck.Deck;
import io.adamesh.deck.Statement;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Follows the GROUP statement. A change of it takes this node out of the group, and then in again.
 */
final class Membership implements Configuration.Follower {
  private final CasHost host;
  private final Consumer<String> onScope;
  private final LocalDirectory local = new LocalDirectory();
  private final Deque<Registration> parts = new ArrayDeque<>();
  private Optional<Statement> statement = Optional.empty();
  private Optional<GroupSettings> settings = Optional.empty();

  /** {@code onScope} learns how far sessions may move: within a group, or only on this node. */
  Membership(Deck deck, CasHost host, Consumer<String> onScope) {
    this.host = host;
    this.onScope = onScope;
    start(deck);
  }

  @Override
  public Configuration.Prepared prepare(Deck next, boolean reread) {
    Optional<Statement> wanted = next.group();
    if (wanted.isPresent()
        ? statement
            .filter(wanted.get()::saysTheSameAs)
            .filter(old -> old.name().equals(wanted.get().name()))
            .isPresent()
        : statement.isEmpty()) {
      return () -> {};
    }
    GroupSettings.of(next)
        .filter(
            other -> settings.filter(old -> old.own().getPort() == other.own().getPort()).isEmpty())
        .map(other -> other.port(wanted.orElseThrow().place()))
        .ifPresent(this::refuseIfTaken);
    return new Configuration.Prepared() {
      @Override
      public void retire() {
        stop();
        settings.ifPresent(old -> host.health().up("GROUP " + old.name()));
      }

      @Override
      public void commit() {
        start(next);
      }
    };
  }

  @Override
  public void close() {
    stop();
  }

  private void refuseIfTaken(Network.Port port) {
    Optional<String> cause = host.network().whyUnavailable(port);
    if (cause.isPresent()) {
      throw new CommandException(port.place() + ": " + port.part() + " " + cause.get());
    }
  }

  private void start(Deck deck) {
    statement = deck.group();
    settings = GroupSettings.of(deck);
    DaemonGroup group =
        settings.isEmpty()
            ? null
            : new DaemonGroup(settings.get(), statement.orElseThrow().place(), host);
    if (group == null) {
      onScope.accept("NODE " + deck.node().name());
      parts.push(host.node().moves().useDirectory(local));
    } else {
      onScope.accept("GROUP " + group.name());
      parts.push(group);
      parts.push(host.node().moves().useDirectory(group));
      parts.push(host.offer().apply(group));
    }
    parts.push(
        host.registry()
            .publish(
                new CasObject(host.node(), group)
                    .with(statement.map(Statement::attributes).orElse(List.of()))));
  }

  private void stop() {
    while (!parts.isEmpty()) {
      parts.pop().close();
    }
  }
}
