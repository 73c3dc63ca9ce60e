package io.adamesh.node.internal.lease;

import io.adamesh.api.driver.Payload;
import java.nio.ByteBuffer;

/**
 * A lease as it travels.
 *
 * @param epoch versions can be compared only within one
 * @param changed the version of the file's last change
 * @param allChanged that of the last change which may have touched its fields
 */
record Grant(long epoch, long changed, long allChanged, boolean seesAllChanges) {
  private static final int BYTES = 3 * Long.BYTES + 1;

  static Grant of(byte[] bytes) {
    return Payload.read(
        "the lease",
        bytes,
        in -> new Grant(in.readLong(), in.readLong(), in.readLong(), in.readBoolean()));
  }

  byte[] toBytes() {
    return ByteBuffer.allocate(BYTES)
        .putLong(epoch)
        .putLong(changed)
        .putLong(allChanged)
        .put((byte) (seesAllChanges ? 1 : 0))
        .array();
  }
}
