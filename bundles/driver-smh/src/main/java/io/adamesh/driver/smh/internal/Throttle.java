package io.adamesh.driver.smh.internal;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/** Slows guessing down: after a few wrong passwords, one more may be tried in each interval. */
final class Throttle {
  static final int FREE_TRIES = 5;
  static final Duration INTERVAL = Duration.ofSeconds(10);
  static final int MOST_KEYS = 10_000;

  private final LongSupplier nanoTime;

  /** When each key's failures will all be forgiven. The one that failed last comes last. */
  private final Map<String, Long> clearAt = new LinkedHashMap<>();

  Throttle(LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
  }

  synchronized boolean allows(String key) {
    long now = nanoTime.getAsLong();
    return clearAt.getOrDefault(key, now) - now <= (FREE_TRIES - 1) * INTERVAL.toNanos();
  }

  synchronized void onFailure(String key) {
    long now = nanoTime.getAsLong();
    Long before = clearAt.remove(key);
    clearAt.put(key, now + (before == null ? 0 : Math.max(0, before - now)) + INTERVAL.toNanos());
    if (clearAt.size() > MOST_KEYS) {
      clearAt.remove(clearAt.keySet().iterator().next());
    }
  }
}
