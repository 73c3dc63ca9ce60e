package io.adamesh.database.internal.call;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** The clocks of a database. */
public interface Time {
  /** The machine's own. */
  Time SYSTEM =
      new Time() {
        @Override
        public long nanoTime() {
          return System.nanoTime();
        }

        @Override
        public Instant now() {
          return Instant.now();
        }
      };

  /** A clock that never goes back, for time limits. Only differences mean anything. */
  long nanoTime();

  /** The time of day, for what is stored. */
  Instant now();

  /** The time of day in microseconds since 1970. */
  default long nowMicros() {
    return ChronoUnit.MICROS.between(Instant.EPOCH, now());
  }
}
