package io.adamesh.node.internal.core;

import io.adamesh.api.Loop;
import io.adamesh.api.cache.Standing;
import io.adamesh.api.call.Filter;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A {@link Branch} as a cache sees it. */
final class BranchStanding implements Standing {
  /** Well below the shortest idle limit, which is a second. */
  private static final long KEEP_ALIVE_NANOS = Duration.ofMillis(250).toNanos();

  private final Branch branch;
  private final Ledger ledger;
  private final Loop loop;
  private long keptAliveNanos;

  BranchStanding(Branch branch, Ledger ledger, Loop loop) {
    this.branch = branch;
    this.ledger = ledger;
    this.loop = loop;
    keptAliveNanos = loop.nanoTime();
  }

  @Override
  public @Nullable Opening opening() {
    // Until a seat is claimed, the ledger may not know what it has.
    return branch.tether != null && branch.destination() == null ? null : ledger.opening();
  }

  @Override
  public boolean knows(int commandId) {
    return ledger.knows(commandId);
  }

  @Override
  public void borrow(int commandId, Filter keeper) {
    ledger.loans().lend(commandId, keeper);
  }

  @Override
  public boolean isBorrowed(int commandId) {
    return ledger.loans().isLent(commandId);
  }

  @Override
  public void giveBack(int commandId) {
    ledger.loans().takeBack(commandId);
  }

  @Override
  public void lose(int commandId) {
    ledger.loans().orphan(commandId);
  }

  @Override
  public void keepAlive() {
    long now = loop.nanoTime();
    if (now - keptAliveNanos >= KEEP_ALIVE_NANOS) {
      keptAliveNanos = now;
      branch.keepAlive();
    }
  }
}
