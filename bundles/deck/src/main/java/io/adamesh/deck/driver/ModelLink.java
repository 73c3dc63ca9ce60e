package io.adamesh.deck.driver;

import io.adamesh.deck.Statement;

/**
 * A LINK whose name begins with MODEL. Operators can show and alter it, and nobody connects on it.
 */
final class ModelLink extends DeckLink {
  ModelLink(DeckDriver<?> owner, Statement settings) {
    super(owner, settings.name(), settings, /* defined= */ true);
  }

  @Override
  public State state() {
    return connectionState();
  }

  @Override
  protected State connectionState() {
    return State.MODEL;
  }

  @Override
  public String detail() {
    return "";
  }

  @Override
  protected void cut(String cause) {
    // It has no connections.
  }

  @Override
  protected void follow() {
    // The links that copy it follow for themselves.
  }
}
