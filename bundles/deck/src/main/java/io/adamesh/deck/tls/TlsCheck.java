package io.adamesh.deck.tls;

import io.adamesh.deck.ConfigurationCheck;
import io.adamesh.deck.Deck;
import io.adamesh.deck.Finding;
import java.time.Instant;
import java.util.function.Consumer;

/** Has {@code adamesh check} read the folder {@code ssl}, if the deck needs it. */
public final class TlsCheck implements ConfigurationCheck {
  @Override
  public void check(Deck deck, Consumer<Finding> faults, Consumer<Finding> warnings) {
    TlsFiles files = TlsFiles.read(deck);
    files.faults().forEach(faults);
    files.warnings(Instant.now()).forEach(warnings);
  }
}
