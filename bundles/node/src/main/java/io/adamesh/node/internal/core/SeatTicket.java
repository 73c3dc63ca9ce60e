package io.adamesh.node.internal.core;

import io.adamesh.api.driver.WireText;
import io.netty.buffer.ByteBuf;

/**
 * Names a {@link Seat}, and the claim by which a connection holds it.
 *
 * @param fence higher for each connection of the session
 * @param round higher for each claim of one connection, so that a late copy of one does nothing
 */
public record SeatTicket(String key, int target, long fence, int round) {
  /** How many groups the seats fall into. Those of one group are on one loop. */
  public static final int LANES = 64;

  /** Reads what {@link #writeTo} wrote. */
  public static SeatTicket readFrom(ByteBuf in) {
    return new SeatTicket(WireText.read(in), in.readUnsignedShort(), in.readLong(), in.readInt());
  }

  public ByteBuf writeTo(ByteBuf out) {
    return WireText.write(out, key).writeShort(target).writeLong(fence).writeInt(round);
  }

  /** The same on each node, so that every claim and conversation finds the seat's loop. */
  public int lane() {
    return key.hashCode() & (LANES - 1);
  }

  String seatName() {
    return target + " " + key;
  }
}
