package io.adamesh.ues.internal.buffers;

import io.adamesh.api.call.Message;
import io.adamesh.ues.internal.values.Sink;
import io.adamesh.ues.internal.values.Source;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import org.jspecify.annotations.Nullable;

/**
 * A message's control block and buffer descriptions, copied to the heap, where they are quicker to
 * work on.
 */
final class Buffers {
  private static final int ABD_TYPE = 4;
  private static final byte[] NOTHING = {};

  final Message message;

  /** All that comes before the contents. */
  final byte[] head;

  private final boolean bigEndian;
  private final char[] types;
  private final int[] offsets;

  /**
   * {@code lengthField} is the place in a description that tells how many bytes this message has of
   * the buffer.
   */
  Buffers(Message message, int lengthField) {
    this.message = message;
    types = new char[message.bufferCount()];
    head = ByteBufUtil.getBytes(message.frame(), 0, descriptionAt(types.length));
    bigEndian = message.architecture().bigEndian();
    offsets = new int[types.length + 1];
    offsets[0] = head.length;
    for (int index = 0; index < types.length; index++) {
      types[index] = message.architecture().decode(head[descriptionAt(index) + ABD_TYPE]);
      offsets[index + 1] = offsets[index] + (int) number(index, lengthField);
    }
  }

  static int descriptionAt(int index) {
    return Message.MIN_BYTES + index * Message.ABD_BYTES;
  }

  /**
   * Joins a head and the buffers' contents, of which null is none, and notes their lengths in the
   * head.
   */
  static ByteBuf frameOf(
      byte[] head,
      @Nullable Sink[] contents,
      int lengthField,
      boolean bigEndian,
      ByteBufAllocator allocator) {
    int length = head.length;
    for (int index = 0; index < contents.length; index++) {
      Sink content = contents[index];
      int bytes = content == null ? 0 : content.length();
      Sink.setNumber(head, descriptionAt(index) + lengthField, Long.BYTES, bytes, bigEndian);
      length = Math.addExact(length, bytes);
    }
    ByteBuf frame = allocator.buffer(length).writeBytes(head);
    for (Sink content : contents) {
      if (content != null) {
        frame.writeBytes(content.bytes(), 0, content.length());
      }
    }
    return frame;
  }

  int count() {
    return types.length;
  }

  char type(int index) {
    return types[index];
  }

  /** The room that the client has in a buffer. */
  long size(int index) {
    return number(index, Framing.ABD_SIZE);
  }

  /** The next buffer of a type after an index, or {@link #count} if there is none. */
  int next(char type, int after) {
    int index = after + 1;
    while (index < types.length && types[index] != type) {
      index++;
    }
    return Math.min(index, types.length);
  }

  /** A copy of a buffer's contents; nothing for {@link #count}. */
  byte[] copy(int index) {
    return index == types.length
        ? NOTHING
        : ByteBufUtil.getBytes(
            message.frame(), offsets[index], offsets[index + 1] - offsets[index]);
  }

  private long number(int index, int field) {
    return Source.number(head, descriptionAt(index) + field, Long.BYTES, bigEndian);
  }
}
