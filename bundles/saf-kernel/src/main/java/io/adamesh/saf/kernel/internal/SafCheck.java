package io.adamesh.saf.kernel.internal;

import io.adamesh.deck.ConfigurationCheck;
import io.adamesh.deck.Deck;
import io.adamesh.deck.Finding;
import io.adamesh.deck.Statement;
import java.util.function.Consumer;

/** Has {@code adamesh check} read {@code saf.parms} and the security rules. */
public final class SafCheck implements ConfigurationCheck {
  @Override
  public void check(Deck deck, Consumer<Finding> faults, Consumer<Finding> warnings) {
    Setup setup = Setup.read(deck);
    setup.faults().forEach(faults);
    setup.warnings().forEach(warnings);
    Statement parameters = setup.parameters();
    if (!parameters.withoutEffect().isEmpty()) {
      warnings.accept(
          parameters.finding("without effect: " + String.join(", ", parameters.withoutEffect())));
    }
  }
}
