package io.adamesh.database.internal;

import io.adamesh.api.Registration;
import io.adamesh.deck.Configuration;
import io.adamesh.deck.Deck;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A deck with one follower. */
final class FakeConfiguration implements Configuration {
  private Deck deck;
  private volatile Follower follower;

  FakeConfiguration(Deck deck) {
    this.deck = deck;
  }

  @Override
  public Deck deck() {
    return deck;
  }

  @Override
  public Registration follow(Function<Deck, Follower> starter) {
    Follower started = starter.apply(deck);
    follower = started;
    return () -> {
      follower = null;
      started.close();
    };
  }

  @Override
  public void change(UnaryOperator<Deck> edit) {
    deck = edit.apply(deck);
    Configuration.Prepared prepared = prepare(deck, /* reread= */ false);
    prepared.retire();
    prepared.commit();
  }

  Configuration.Prepared prepare(Deck next, boolean reread) {
    return follower.prepare(next, reread);
  }

  boolean isFollowed() {
    return follower != null;
  }
}
