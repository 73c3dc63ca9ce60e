package io.adamesh.afp.internal.buffer;

import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Calls by their outcome. Any thread may use it. */
@SuppressWarnings("EnumOrdinal") // The index never leaves this class.
public final class Counts {
  /** The names of {@link #cells}. */
  public static final List<String> COLUMNS =
      List.of("Calls", "Hits", "Hit %", "Direct", "Read ahead", "Misses", "Excluded", "Reasons");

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

  /** The counts at one instant, and last the reasons for exclusions in words. */
  public List<?> cells() {
    Counts now = sumOf(Stream.of(this));
    long hits = now.of(Outcome::isHit);
    String reasons =
        ALL.stream()
            .filter(each -> each.isExclusion() && now.of(each::equals) > 0)
            .map(each -> each.title() + " " + now.of(each::equals))
            .collect(Collectors.joining(", "));
    return List.of(
        now.total(),
        hits,
        100 * hits / Math.max(1, now.total()),
        now.of(Outcome.DIRECT::equals),
        now.of(Outcome.AHEAD::equals),
        now.of(Outcome.MISS::equals),
        now.of(Outcome::isExclusion),
        reasons);
  }

  /** The counts in words. */
  @Override
  public String toString() {
    List<?> cells = cells();
    Object reasons = cells.get(cells.size() - 1);
    return "calls %s, hits %s (%s%%: direct %s, read ahead %s), misses %s, excluded %s"
            .formatted(cells.subList(0, cells.size() - 1).toArray())
        + (reasons.equals("") ? "" : " (" + reasons + ")");
  }
}
