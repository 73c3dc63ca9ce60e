package io.adamesh.node.internal.lease;

import java.nio.ByteBuffer;

/** The file that a lease is on. */
record FileId(int target, int file) {
  static FileId of(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    return new FileId(in.getChar(), in.getChar());
  }

  byte[] toBytes() {
    return ByteBuffer.allocate(2 * Character.BYTES)
        .putChar((char) target)
        .putChar((char) file)
        .array();
  }
}
