package io.adamesh.node.internal;

import io.adamesh.deck.Configuration;
import io.adamesh.deck.Deck;
import io.adamesh.deck.control.ControlSetup;
import io.adamesh.node.internal.core.NodeSupervision;
import java.nio.file.Path;

/**
 * Learns from the files which sessions need the coordinator, while its bundle is not there to say.
 */
final class CoordinatorSettings implements Configuration.Follower {
  private final NodeSupervision supervision;
  private final Path store;

  CoordinatorSettings(Deck deck, NodeSupervision supervision, Path store) {
    this.supervision = supervision;
    this.store = store;
    learn(deck);
  }

  @Override
  public Configuration.Prepared prepare(Deck next, boolean reread) {
    return () -> learn(next);
  }

  private void learn(Deck deck) {
    if (!supervision.isTakenOver()) {
      supervision.require(ControlSetup.needIn(deck, store));
    }
  }
}
