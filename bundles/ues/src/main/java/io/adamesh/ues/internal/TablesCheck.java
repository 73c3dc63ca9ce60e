package io.adamesh.ues.internal;

import io.adamesh.deck.ConfigurationCheck;
import io.adamesh.deck.Deck;
import io.adamesh.deck.Finding;
import java.util.function.Consumer;

/** Has {@code adamesh check} read the site's translation tables. */
public final class TablesCheck implements ConfigurationCheck {
  @Override
  public void check(Deck deck, Consumer<Finding> faults, Consumer<Finding> warnings) {
    SiteTables tables = new SiteTables(deck.directory());
    tables.faults.forEach(faults);
    tables.warnings.forEach(warnings);
  }
}
