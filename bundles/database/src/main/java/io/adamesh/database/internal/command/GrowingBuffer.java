package io.adamesh.database.internal.command;

import io.adamesh.database.internal.data.Refusal;
import io.adamesh.fields.FieldsException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/**
 * Collects output up to a limit. It takes memory as it fills, since a client's room may be vast.
 */
final class GrowingBuffer {
  private static final int FIRST_CAPACITY = 1024;
  private static final int GROWTH = 4;

  private final int limit;
  private ByteBuffer content;

  GrowingBuffer(int limit) {
    this.limit = limit;
    this.content = ByteBuffer.allocate(Math.min(limit, FIRST_CAPACITY));
  }

  /**
   * Runs a writer, again with more room for as long as it fails with 53. False if nothing helps.
   */
  boolean append(Consumer<ByteBuffer> writer, int mostBytes) {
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
      if (content.capacity() >= end) {
        return false;
      }
      content =
          ByteBuffer.allocate((int) Math.min(end, (long) content.capacity() * GROWTH))
              .put(content.flip());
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
