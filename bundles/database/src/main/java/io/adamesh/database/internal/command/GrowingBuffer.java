package io.adamesh.database.internal.command;

import io.adamesh.database.internal.data.Refusal;
import io.adamesh.fields.FieldsException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/**
 * Collects output up to a limit. It takes memory as it fills, since a client's room may be vast.
 */
final class GrowingBuffer {
  private static final int FIRST_CAPACITY = 1024;
  private static final int GROWTH = 4;

  /** From here on it only doubles, as the room that it does not fill is lost to other calls. */
  private static final int LARGE_CAPACITY = 1 << 20;

  private final int limit;
  private ByteBuffer content;

  GrowingBuffer(int limit) {
    this.limit = limit;
    this.content = ByteBuffer.allocate(Math.min(limit, FIRST_CAPACITY));
  }

  /**
   * Runs a writer, again with more room for as long as it fails with 53. False if nothing helps.
   *
   * @param likelyBytes how much a writer that turns out to be large is given at once
   * @param mayGrow is asked for each step of growth, with its bytes
   */
  boolean append(
      Consumer<ByteBuffer> writer, int likelyBytes, int mostBytes, IntPredicate mayGrow) {
    int end = (int) Math.min(limit, (long) length() + mostBytes);
    while (true) {
      try {
        writer.accept(content.limit(Math.min(content.capacity(), end)));
        return true;
      } catch (FieldsException e) {
        if (e.response() != Refusal.RECORD_BUFFER_TOO_SMALL.response()) {
          throw e;
        }
      }
      int now = content.capacity();
      long wanted =
          now < LARGE_CAPACITY
              ? (long) now * GROWTH
              : Math.max(2L * now, (long) length() + likelyBytes);
      int next = (int) Math.min(end, wanted);
      if (now >= end || !mayGrow.test(next - now)) {
        return false;
      }
      content = ByteBuffer.allocate(next).put(content.flip());
    }
  }

  int length() {
    return content.position();
  }

  /** What was written, up to a length. */
  ByteBuffer first(int length) {
    return ByteBuffer.wrap(content.array(), 0, length);
  }
}
