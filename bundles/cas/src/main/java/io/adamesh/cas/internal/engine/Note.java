package io.adamesh.cas.internal.engine;

import io.adamesh.api.coordinator.SessionDirectory;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A session's entry in the directory, as bytes: fencing number (8), serial (8), the node's notes.
 */
public final class Note {
  /** The most entries. Past it, those that were used least lately go. */
  public static final int MOST = 210_000;

  private static final int HEADER_BYTES = 2 * Long.BYTES;

  private Note() {}

  /**
   * The entry after a new connection has taken it. The clock keeps the number growing where entries
   * were lost.
   */
  public static byte[] taken(byte @Nullable [] old, long nowMicros) {
    return old == null
        ? of(nowMicros, 0, new byte[0])
        : of(Math.max(fenceOf(old) + 1, nowMicros), 0, notesOf(old));
  }

  /** What the taker learns. */
  public static SessionDirectory.Taken outcome(byte @Nullable [] old, long nowMicros) {
    return new SessionDirectory.Taken(
        fenceOf(taken(old, nowMicros)), old == null ? null : notesOf(old));
  }

  public static byte[] of(long fence, long serial, byte[] notes) {
    return ByteBuffer.allocate(HEADER_BYTES + notes.length)
        .putLong(fence)
        .putLong(serial)
        .put(notes)
        .array();
  }

  public static long fenceOf(byte[] entry) {
    if (entry.length < HEADER_BYTES) {
      throw new IllegalStateException("its entry cannot be read: it is cut short");
    }
    return ByteBuffer.wrap(entry).getLong();
  }

  public static byte[] later(byte @Nullable [] old, byte[] entry) {
    return old != null && Arrays.compareUnsigned(old, 0, HEADER_BYTES, entry, 0, HEADER_BYTES) > 0
        ? old
        : entry;
  }

  /** Notes outlast any seat. An entry without any is only kept for its fencing number. */
  static Duration lifeOf(byte[] entry) {
    return entry.length == HEADER_BYTES ? Duration.ofHours(1) : Duration.ofDays(7);
  }

  public static long nowMicros() {
    return ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
  }

  private static byte[] notesOf(byte[] entry) {
    return Arrays.copyOfRange(entry, HEADER_BYTES, entry.length);
  }
}
