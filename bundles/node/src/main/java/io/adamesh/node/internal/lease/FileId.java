package io.adamesh.node.internal.lease;

import io.adamesh.api.driver.Payload;
import java.nio.ByteBuffer;

/** The file that a lease is on. */
record FileId(int target, int file) {
  static FileId of(byte[] bytes) {
    return Payload.read(
        "the request for a lease",
        bytes,
        in -> new FileId(in.readUnsignedShort(), in.readUnsignedShort()));
  }

  byte[] toBytes() {
    return ByteBuffer.allocate(2 * Character.BYTES)
        .putChar((char) target)
        .putChar((char) file)
        .array();
  }
}
