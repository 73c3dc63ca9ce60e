package io.adamesh.afp.internal.call;

import io.adamesh.api.call.Acbx;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** All in a request that decides its reply, as a value to compare. */
public final class Query {
  private static final int CONTROL_BYTES = 64;
  private static final int BUFFER_BYTES = 1 + Long.BYTES + Integer.BYTES;

  private final byte[] bytes;
  private final int hash;

  private Query(byte[] bytes) {
    this.bytes = bytes;
    hash = Arrays.hashCode(bytes);
  }

  /** Clients send the last reply's control block again, so only what a command reads is taken. */
  public static Query of(Request request) {
    int size = CONTROL_BYTES;
    for (Request.Buffer buffer : request.buffers()) {
      size += BUFFER_BYTES + (buffer.type() == 'I' ? 0 : buffer.content().length);
    }
    ByteBuffer out = ByteBuffer.allocate(size).putShort((short) request.get(Acbx.COMMAND));
    for (int number = 1; number <= 8; number++) {
      out.put((byte) request.option(number));
    }
    out.putLong(request.get(Acbx.ADDITIONS_3)).putLong(request.get(Acbx.ADDITIONS_4));
    byte[] additions = request.control().bytes(Acbx.ADDITIONS_1);
    switch (request.command()) {
      case L1 ->
          out.putLong(request.get(Acbx.ISN))
              .putLong(request.option(2) == 'K' ? request.get(Acbx.ISN_QUANTITY) : 0);
      case L3 -> out.putLong(request.get(Acbx.ISN)).put(additions, 0, 2);
      case L9 -> out.put(additions);
      case S2 -> out.putLong(request.get(Acbx.ISN_LOWER_LIMIT)).put(additions);
      default -> out.putLong(request.get(Acbx.ISN_LOWER_LIMIT));
    }
    for (Request.Buffer buffer : request.buffers()) {
      out.put((byte) buffer.type()).putLong(buffer.size());
      if (buffer.type() != 'I') {
        out.putInt(buffer.content().length).put(buffer.content());
      }
    }
    return new Query(out.array());
  }

  public int length() {
    return bytes.length;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Query that && Arrays.equals(bytes, that.bytes);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
