package io.adamesh.database.internal;

import io.adamesh.database.internal.load.Rehearsal;
import io.adamesh.database.internal.load.SetupException;
import io.adamesh.database.internal.store.StoredFile;
import io.adamesh.database.internal.store.jdbc.Stores;
import io.adamesh.deck.ConfigurationCheck;
import io.adamesh.deck.Deck;
import io.adamesh.deck.Finding;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Has {@code adamesh check} try the FILE statements on the store beside the configuration. */
public final class FilesCheck implements ConfigurationCheck {
  /** A file that may have been loaded long ago is not worth minutes of each check. */
  private static final int SAMPLE_RECORDS = 10_000;

  @Override
  public void check(Deck deck, Consumer<Finding> faults, Consumer<Finding> warnings) {
    Path folder = deck.directory().toAbsolutePath().normalize().resolveSibling("store");
    for (Plan plan : Plan.allOf(deck)) {
      Optional<List<StoredFile>> stored = Stores.peek(plan.statement(), folder);
      for (SetupException fault :
          Rehearsal.faultsOf(
              plan.files(),
              stored.orElse(List.of()),
              plan.encoding(),
              stored.isPresent() ? Long.MAX_VALUE : SAMPLE_RECORDS)) {
        Finding found = fault.findingIn(deck.directory());
        if (stored.isPresent()) {
          faults.accept(found);
        } else {
          String cause = "if the store of DATABASE " + plan.id() + " is new: " + found.cause();
          warnings.accept(new Finding(found.file(), found.line(), cause));
        }
      }
    }
  }
}
