package io.adamesh.api.operator;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/** Slows guessing down: after a few wrong passwords, one more may be tried in each interval. */
public final class Throttle {
  public static final int FREE_TRIES = 5;
  public static final Duration INTERVAL = Duration.ofSeconds(10);
  public static final int MOST_KEYS = 10_000;

  private final LongSupplier nanoTime;

  /** When each key's failures will all be forgiven. The one that failed last comes last. */
  private final Map<String, Long> clearAt = new LinkedHashMap<>();

  /** Takes a clock that never goes back. */
  public Throttle(LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
  }

  /** Whether a password may be tried now. The key names who tries, and what for. */
  public synchronized boolean allows(String key) {
    long now = nanoTime.getAsLong();
    return clearAt.getOrDefault(key, now) - now <= (FREE_TRIES - 1) * INTERVAL.toNanos();
  }

  /** Notes a wrong password. */
  public synchronized void onFailure(String key) {
    long now = nanoTime.getAsLong();
    Long before = clearAt.remove(key);
    clearAt.put(key, now + (before == null ? 0 : Math.max(0, before - now)) + INTERVAL.toNanos());
    if (clearAt.size() > MOST_KEYS) {
      clearAt.remove(clearAt.keySet().iterator().next());
    }
  }
}
