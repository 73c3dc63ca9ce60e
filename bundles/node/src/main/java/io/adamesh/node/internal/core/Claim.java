package io.adamesh.node.internal.core;

import io.netty.buffer.ByteBuf;
import java.time.Duration;

/**
 * A connection's request for a session's {@link Seat}.
 *
 * @param discard whether the client was told of a failure after which its transaction must not stay
 * @param told whether the client has also been told of that back-out
 * @param unknownSinceMicros the client's timestamp, if it begins with ET and the group knows
 *     nothing of it; or else 0
 * @param known what the client has open, as far as its node knows. It is lost if there is no seat
 */
public record Claim(
    SeatTicket ticket,
    Duration idleLimit,
    boolean discard,
    boolean told,
    long unknownSinceMicros,
    OpenWork known) {
  /** Reads what {@link #writeTo} wrote. Later versions may append to it. */
  public static Claim readFrom(ByteBuf in) {
    return new Claim(
        SeatTicket.readFrom(in),
        Duration.ofMillis(in.readLong()),
        in.readBoolean(),
        in.readBoolean(),
        in.readLong(),
        OpenWork.readFrom(in));
  }

  public ByteBuf writeTo(ByteBuf out) {
    ticket
        .writeTo(out)
        .writeLong(idleLimit.toMillis())
        .writeBoolean(discard)
        .writeBoolean(told)
        .writeLong(unknownSinceMicros);
    return known.writeTo(out);
  }

  /**
   * The word of the target's node.
   *
   * @param granted false if a later claim has the seat
   * @param open what the client has there, or is still to be told that it has lost
   */
  public record Answer(boolean granted, OpenWork open) {
    /** Reads what {@link #writeTo} wrote. */
    public static Answer readFrom(ByteBuf in) {
      return new Answer(in.readBoolean(), OpenWork.readFrom(in));
    }

    public ByteBuf writeTo(ByteBuf out) {
      return open.writeTo(out.writeBoolean(granted));
    }
  }
}
