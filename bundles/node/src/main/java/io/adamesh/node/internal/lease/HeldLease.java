package io.adamesh.node.internal.lease;

import io.adamesh.api.Registration;
import io.adamesh.api.cache.Lease;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A lease at the client's node. It changes only on the control loop. */
final class HeldLease implements Lease {
  /** Short of the lender's time, in case the two clocks run at different speeds. */
  private static final long VALID_NANOS = LeaseCore.DURATION.toNanos() * 95 / 100;

  private static final Duration RENEWAL = LeaseCore.DURATION.dividedBy(4);
  private static final Duration RETRY_PAUSE = Duration.ofMillis(100);
  private static final long KEPT_UNUSED_NANOS = Duration.ofMinutes(1).toNanos();
  private static final long USE_PRECISION_NANOS = Duration.ofMillis(100).toNanos();

  private record State(long term, @Nullable Grant grant, boolean held, long endNanos) {}

  private final FileId file;
  private final LeaseCore core;
  private final AtomicBoolean renewing = new AtomicBoolean();
  private final AtomicLong recalls = new AtomicLong();
  private volatile State state = new State(0, null, false, 0);
  private volatile long usedNanos;
  private Registration timer = () -> {};

  HeldLease(FileId file, LeaseCore core) {
    this.file = file;
    this.core = core;
    usedNanos = core.loop.nanoTime();
  }

  @Override
  public long use() {
    long now = core.loop.nanoTime();
    if (now - usedNanos > USE_PRECISION_NANOS) {
      usedNanos = now;
    }
    long term = state.term();
    if (!renewing.get() && renewing.compareAndSet(false, true)) {
      core.loop.execute(this::ask);
    }
    return term;
  }

  @Override
  public boolean covers(long term, long version) {
    Grant grant = heldIn(term);
    return grant != null && version >= grant.changed();
  }

  @Override
  public boolean coversFields(long term, long version) {
    // A change of records recalls the lease too, so this goes by the last that was granted.
    State now = state;
    Grant grant = now.grant();
    return grant != null && now.term() == term && version >= grant.allChanged();
  }

  @Override
  public boolean isKnown() {
    return state.grant() != null;
  }

  @Override
  public boolean seesAllChanges() {
    Grant grant = state.grant();
    return grant != null && grant.seesAllChanges();
  }

  @Override
  public long recalls() {
    return recalls.get();
  }

  /** Gives it back. It is asked for again only when it is used, so further changes cost nothing. */
  void recall() {
    State was = state;
    state = new State(was.term(), was.grant(), false, 0);
    recalls.incrementAndGet();
    timer.close();
    renewing.set(false);
  }

  private @Nullable Grant heldIn(long term) {
    State now = state;
    return now.held() && now.term() == term && core.loop.nanoTime() - now.endNanos() < 0
        ? now.grant()
        : null;
  }

  private void ask() {
    long asked = core.loop.nanoTime();
    long recallsBefore = recalls.get();
    core.askLender(file)
        .whenCompleteAsync(
            (grant, fault) -> {
              // A recall can overtake the grant that it is about.
              if (recalls.get() != recallsBefore) {
                forgetFirstTerm();
              } else if (fault == null) {
                take(grant, asked);
              } else {
                forgetFirstTerm();
                askAgain(RETRY_PAUSE, VALID_NANOS);
              }
            },
            core.loop);
  }

  /** What was read before any grant belongs to the epoch of the first request, or to none. */
  private void forgetFirstTerm() {
    State was = state;
    if (was.grant() == null) {
      state = new State(was.term() + 1, null, false, 0);
    }
  }

  private void take(Grant grant, long askedNanos) {
    State was = state;
    Grant last = was.grant();
    boolean sameEpoch = last == null || last.epoch() == grant.epoch();
    state = new State(was.term() + (sameEpoch ? 0 : 1), grant, true, askedNanos + VALID_NANOS);
    askAgain(RENEWAL, KEPT_UNUSED_NANOS);
  }

  private void askAgain(Duration pause, long ifUsedWithinNanos) {
    timer.close();
    if (core.loop.nanoTime() - usedNanos < ifUsedWithinNanos) {
      timer = core.loop.schedule(pause, this::ask);
    } else {
      renewing.set(false);
    }
  }
}
