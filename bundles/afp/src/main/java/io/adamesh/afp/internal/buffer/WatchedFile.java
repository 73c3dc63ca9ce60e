package io.adamesh.afp.internal.buffer;

import io.adamesh.afp.internal.call.Stamp;
import io.adamesh.api.cache.Lease;
import io.adamesh.api.call.Architecture;
import io.adamesh.deck.FastpathParameters;
import io.adamesh.deck.FileName;
import io.adamesh.fields.fdt.Fdt;
import java.time.Clock;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One file that clients call: its rules if it has any, its lease and its counts. Any thread may use
 * it.
 */
public final class WatchedFile {
  private static final long SECOND_NANOS = Duration.ofSeconds(1).toNanos();

  /** Some rules end by the date, which no node announces. */
  private static final long CHECKED_AGE_NANOS = Duration.ofMinutes(1).toNanos();

  private static final int FUTILE_MISSES = 20_000;
  private static final int KEPT_WHILE_FUTILE = 16;

  /** File 0 stands for the calls that name none, and database 0 for those that found no room. */
  public final FileName name;

  public final Counts counts = new Counts();
  public final Sample sample = new Sample();

  private final Supplier<Lease> lender;
  private final Clock clock;
  private volatile @Nullable Lease lease;
  private volatile @Nullable FileRules rules;
  private volatile @Nullable Boolean ordered;
  private volatile @Nullable Period period;
  private volatile @Nullable Layout layout;

  /** Loops share it without a lock, as it need not be exact. */
  private long missesInARow;

  /** The second in which recalls are being counted, or the time of a suspension. */
  private record Period(long endNanos, long recallsBefore, boolean suspended) {}

  /** What LF has told clients of one architecture. The FDT is null if it could not be had. */
  public record Layout(Architecture architecture, @Nullable Fdt fdt, Stamp stamp) {}

  WatchedFile(FileName name, Supplier<Lease> lender, Clock clock) {
    this.name = name;
    this.lender = lender;
    this.clock = clock;
  }

  public @Nullable FileRules rules() {
    return rules;
  }

  /** Ask only where there are rules, or once were. */
  public Lease lease() {
    Lease known = lease;
    if (known == null) {
      known = lender.get();
      lease = known;
    }
    return known;
  }

  /** Why nothing of it is optimised just now, or null. */
  public @Nullable Outcome whyIdle(FileRules by, long nowNanos) {
    Boolean order = ordered;
    if (order != null
        ? !order
        : by.statement().get(FastpathParameters.STATUS).equals("OFF") || !by.isWithinHours(clock)) {
      return Outcome.DISABLED;
    }
    if (by.maxAgeNanos() == 0 && lease().isKnown() && !lease().seesAllChanges()) {
      // The ID may pass to an embedded database, which only a new grant tells.
      lease().use();
      return Outcome.NO_MAX_AGE;
    }
    return isSuspended(by, nowNanos) ? Outcome.SUSPENDED : null;
  }

  /** Whether a reply is what the database would give now. */
  public boolean isCurrent(Stamp stamp, long nowNanos) {
    FileRules by = rules;
    if (by == null || !lease().covers(stamp.term(), stamp.version())) {
      return false;
    }
    long age = nowNanos - stamp.sentNanos();
    return (by.maxAgeNanos() == 0 ? lease().seesAllChanges() : age < by.maxAgeNanos())
        && (!stamp.isChecked() || (by.secure() && age < CHECKED_AGE_NANOS));
  }

  public void onHit() {
    if (missesInARow != 0) {
      missesInARow = 0;
    }
  }

  /**
   * Notes a miss. While nothing is ever read twice, only a few replies are kept, to learn when that
   * changes.
   */
  public boolean isWorthKeeping() {
    return ++missesInARow < FUTILE_MISSES || missesInARow % KEPT_WHILE_FUTILE == 0;
  }

  /** Null if LF has to be asked. */
  public @Nullable Layout layoutFor(Architecture architecture, long nowNanos) {
    Layout known = layout;
    FileRules by = rules;
    boolean holds =
        known != null
            && by != null
            && known.architecture().equals(architecture)
            && (!lease().isKnown()
                || lease().coversFields(known.stamp().term(), known.stamp().version()))
            && nowNanos - known.stamp().sentNanos()
                < (by.maxAgeNanos() == 0 ? CHECKED_AGE_NANOS : by.maxAgeNanos());
    return holds ? known : null;
  }

  public void setLayout(Layout told) {
    layout = told;
  }

  void setRules(@Nullable FileRules next) {
    rules = next;
  }

  /** An operator's START or STOP, which stands in for STATUS and the hours; null undoes it. */
  void setOrdered(@Nullable Boolean on) {
    ordered = on;
  }

  /** Each recall makes a writer wait, so a file that keeps changing is better left alone. */
  private boolean isSuspended(FileRules by, long nowNanos) {
    Period now = period;
    long recalls = lease().recalls();
    if (now == null || nowNanos - now.endNanos() >= 0) {
      period = new Period(nowNanos + SECOND_NANOS, recalls, false);
      return false;
    }
    if (!now.suspended()
        && by.recallLimit() > 0
        && recalls - now.recallsBefore() > by.recallLimit()) {
      period = new Period(nowNanos + by.suspensionNanos(), recalls, true);
      return true;
    }
    return now.suspended();
  }
}
