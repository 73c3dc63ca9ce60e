package io.adamesh.ues.internal.buffers;

import io.adamesh.api.call.Message;
import io.netty.buffer.ByteBufUtil;

/** Where the buffers of a message lie, found in one pass. */
final class Buffers {
  final Message message;
  private final char[] types;
  private final int[] offsets;

  Buffers(Message message) {
    this.message = message;
    types = new char[message.bufferCount()];
    offsets = new int[types.length + 1];
    offsets[0] = message.bufferOffset(0);
    for (int index = 0; index < types.length; index++) {
      types[index] = message.bufferType(index);
      offsets[index + 1] = offsets[index] + (int) message.bufferLength(index);
    }
  }

  int count() {
    return types.length;
  }

  char type(int index) {
    return types[index];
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
        ? new byte[0]
        : ByteBufUtil.getBytes(
            message.frame(), offsets[index], offsets[index + 1] - offsets[index]);
  }
}
