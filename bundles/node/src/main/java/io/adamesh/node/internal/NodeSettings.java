package io.adamesh.node.internal;

import io.adamesh.api.operator.CommandException;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.deck.AdarunParameters;
import io.adamesh.deck.Configuration;
import io.adamesh.deck.DatabaseParameters;
import io.adamesh.deck.Deck;
import io.adamesh.deck.NodeParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.VistaStatements;
import io.adamesh.node.internal.core.Limits;
import io.adamesh.node.internal.core.TargetTable;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The node's own share of the deck: its limits, and the parts and targets that it must expect. */
final class NodeSettings implements Configuration.Follower {
  /** The vendor's maximum for LU, which here means no limit but the frame's. */
  private static final int LU_UNLIMITED = 65535;

  private final NodeHealth health;
  private final TargetTable targets;
  private final AtomicReference<Limits> limits;
  private Deck deck;

  NodeSettings(Deck deck, NodeHealth health, TargetTable targets, AtomicReference<Limits> limits) {
    this.deck = deck;
    this.health = health;
    this.targets = targets;
    this.limits = limits;
    expect(deck, Set.of());
  }

  @Override
  public Configuration.Prepared prepare(Deck next, boolean reread) {
    if (reread) {
      next.databases().forEach(this::checkRoomFor);
    }
    Set<String> before = partsOf(deck);
    return new Configuration.Prepared() {
      @Override
      public void retire() {
        expect(next, before);
      }

      @Override
      public void commit() {
        deck = next;
        limits.set(limitsOf(next));
        Set<String> now = partsOf(next);
        before.stream().filter(part -> !now.contains(part)).forEach(health::up);
      }
    };
  }

  /**
   * A database that is down for a duplicate ID must not keep every other edit from being applied.
   */
  private void checkRoomFor(Statement database) {
    boolean local = database.get(DatabaseParameters.LOCAL);
    if (deck.find(database.part())
        .filter(old -> old.get(DatabaseParameters.LOCAL) == local)
        .isEmpty()) {
      Optional<String> taken =
          targets.whyTaken(new TargetInfo(database.number(), local, /* secured= */ false));
      if (taken.isPresent()) {
        throw new CommandException(database.place() + ": ADAM98 " + taken.get());
      }
    }
  }

  private void expect(Deck next, Set<String> known) {
    partsOf(next).stream().filter(part -> !known.contains(part)).forEach(health::expect);
    next.databases().forEach(database -> targets.expect(database.number()));
    targets.setSources(VistaStatements.sourceDatabases(next));
  }

  private static Set<String> partsOf(Deck deck) {
    return Stream.concat(deck.drivers().stream(), deck.databases().stream())
        .map(Statement::part)
        .collect(Collectors.toSet());
  }

  static Limits limitsOf(Deck deck) {
    Statement node = deck.node();
    int bufferBytes = deck.adarun().get(AdarunParameters.LU);
    return new Limits(
        Duration.ofSeconds(node.get(NodeParameters.REPLYTIM)),
        Duration.ofSeconds(node.get(NodeParameters.CQTIMER)),
        Duration.ofSeconds(node.get(NodeParameters.GRACE)),
        deck.adarun().get(AdarunParameters.NC),
        bufferBytes == LU_UNLIMITED ? Long.MAX_VALUE : bufferBytes,
        node.get(NodeParameters.MAXFRAME),
        node.get(NodeParameters.MAXSESS),
        node.get(NodeParameters.ULINK),
        node.get(NodeParameters.MAXPATH),
        node.find(NodeParameters.DOMAIN).orElse(""));
  }
}
