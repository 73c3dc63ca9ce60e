package io.adamesh.afp.internal.buffer;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Calls by their outcome. Any thread may use it. */
@SuppressWarnings("EnumOrdinal") // The index never leaves this class.
public final class Counts {
  private static final List<Outcome> ALL = List.of(Outcome.values());

  private final AtomicLongArray calls = new AtomicLongArray(ALL.size());

  /** What some counts are now, taken together. Its sums fit each other. */
  public static Counts sumOf(Stream<Counts> parts) {
    Counts sum = new Counts();
    parts.forEach(
        part ->
            ALL.forEach(
                each -> sum.calls.addAndGet(each.ordinal(), part.calls.get(each.ordinal()))));
    return sum;
  }

  public void add(Outcome outcome) {
    calls.incrementAndGet(outcome.ordinal());
  }

  public long of(Predicate<Outcome> which) {
    return ALL.stream().filter(which).mapToLong(each -> calls.get(each.ordinal())).sum();
  }

  public long total() {
    return of(any -> true);
  }

  void reset() {
    ALL.forEach(each -> calls.set(each.ordinal(), 0));
  }

  /** Such as {@code 10 calls: 6 hits (60%), 1 misses, 3 excluded (WithHold 3)}. */
  @Override
  public String toString() {
    Counts now = sumOf(Stream.of(this));
    long hits = now.of(Outcome::isHit);
    String reasons =
        ALL.stream()
            .filter(each -> each.isExclusion() && now.of(each::equals) > 0)
            .map(each -> each.title() + " " + now.of(each::equals))
            .collect(Collectors.joining(", "));
    return String.format(
        Locale.ROOT,
        "calls %d, hits %d (%d%%: direct %d, read ahead %d), misses %d, excluded %d%s",
        now.total(),
        hits,
        100 * hits / Math.max(1, now.total()),
        now.of(Outcome.DIRECT::equals),
        now.of(Outcome.AHEAD::equals),
        now.of(Outcome.MISS::equals),
        now.of(Outcome::isExclusion),
        reasons.isEmpty() ? "" : " (" + reasons + ")");
  }
}
