package io.adamesh.cas.internal.engine;

import com.hazelcast.internal.util.Clock;
import java.util.concurrent.TimeUnit;

/**
 * The engine's clock: the time of day when the bundle started, and from there one that never jumps.
 * The engine times heartbeats, requests and the life of notes by it, so a jump would fail calls,
 * drop members and forget sessions.
 */
public final class SteadyClock extends Clock.ClockImpl {
  private static final String PROPERTY = "com.hazelcast.clock.impl";

  private final long startMillis = System.currentTimeMillis();
  private final long startNanos = System.nanoTime();

  /**
   * Must come before the engine first reads its clock. Another Hazelcast in the process keeps its
   * own.
   */
  static synchronized void install() {
    String before = System.setProperty(PROPERTY, SteadyClock.class.getName());
    try {
      // The first reading makes the engine look at the property.
      Clock.currentTimeMillis();
    } finally {
      if (before == null) {
        System.clearProperty(PROPERTY);
      } else {
        System.setProperty(PROPERTY, before);
      }
    }
  }

  @Override
  protected long currentTimeMillis() {
    return startMillis + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
  }

  @Override
  protected long toSystemCurrentTimeMillis(long millis) {
    return millis - currentTimeMillis() + System.currentTimeMillis();
  }
}
