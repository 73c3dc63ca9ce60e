package io.adamesh.database.internal;

import io.adamesh.api.Registration;
import io.adamesh.deck.Configuration.Prepared;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The databases' shares of one RELOAD. A fault in one does not keep the others from a step. */
final class Shares implements Prepared {
  private static final Logger LOG = LoggerFactory.getLogger(Shares.class);

  private final List<Prepared> shares = new ArrayList<>();
  private final List<Registration> claims = new ArrayList<>();
  private final List<String> changes = new ArrayList<>();

  /** Notes a change that no statement shows. */
  void note(String change) {
    changes.add(change);
  }

  @Override
  public List<String> changes() {
    return changes;
  }

  void add(Prepared share) {
    shares.add(share);
  }

  /** Adds a share that takes each step before those that are there. */
  void addFirst(Prepared share) {
    shares.add(0, share);
  }

  /** Prepares a share under a claim, which is given up when the RELOAD ends in whatever way. */
  void addHolding(Registration claim, Supplier<Prepared> preparation) {
    claims.add(claim);
    shares.add(preparation.get());
  }

  @Override
  public void retire() {
    takeStep(Prepared::retire);
  }

  @Override
  public void commit() {
    takeStep(Prepared::commit);
    claims.forEach(Registration::close);
  }

  @Override
  public void abandon() {
    takeStep(Prepared::abandon);
    claims.forEach(Registration::close);
  }

  private void takeStep(Consumer<Prepared> step) {
    // An operator's Ctrl-C may end the preparation, but not what follows it.
    boolean interrupted = Thread.interrupted();
    for (Prepared share : shares) {
      try {
        step.accept(share);
      } catch (RuntimeException fault) {
        LOG.error("A database failed while the deck changed", fault);
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
