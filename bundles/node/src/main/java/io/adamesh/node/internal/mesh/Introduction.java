package io.adamesh.node.internal.mesh;

import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.Identity;
import io.adamesh.api.call.Session;
import io.adamesh.api.driver.Peer;
import io.adamesh.api.driver.WireText;
import io.adamesh.node.internal.core.SeatTicket;
import io.netty.buffer.ByteBuf;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A session's client, as the trailer of a call carries it: on the first call of a conversation, and
 * on the first after each change. Later versions may append to it.
 */
record Introduction(Caller caller, Map<String, String> attributes, @Nullable SeatTicket ticket) {
  /** Begins the part that only a movable session has. */
  private static final int SEAT = 1;

  static Introduction of(Session session, @Nullable SeatTicket ticket) {
    return new Introduction(session.caller(), session.attributes(), ticket);
  }

  /** Whether the session is as it was. Both parts are replaced whole when they change. */
  @SuppressWarnings("ReferenceEquality") // It is asked for every call.
  boolean stillDescribes(Session session) {
    return caller == session.caller() && attributes == session.attributes();
  }

  void writeTo(ByteBuf out) {
    Identity identity = caller.identity();
    WireText.write(out, identity.user());
    WireText.write(out, identity.node());
    out.writeInt(identity.processId()).writeLong(identity.timestamp());
    WireText.write(out, identity.proof().name());
    Architecture architecture = caller.architecture();
    out.writeBoolean(architecture.bigEndian())
        .writeBoolean(architecture.ebcdic())
        .writeByte(architecture.floatFormat());
    WireText.write(out, architecture.encoding());
    WireText.write(out, caller.address()).writeByte(attributes.size());
    attributes.forEach((name, value) -> WireText.write(WireText.write(out, name), value));
    if (ticket != null) {
      WireText.write(ticket.writeTo(out.writeByte(SEAT)), caller.link());
    }
  }

  /** Reads a client whose calls reach this node by the peer given. */
  static Introduction readFrom(ByteBuf in, Peer via) {
    Identity identity =
        new Identity(
            WireText.read(in),
            WireText.read(in),
            in.readInt(),
            in.readLong(),
            Identity.Proof.valueOf(WireText.read(in)));
    Architecture architecture =
        new Architecture(
            in.readBoolean(), in.readBoolean(), in.readUnsignedByte(), WireText.read(in));
    String address = WireText.read(in);
    Map<String, String> attributes = new HashMap<>();
    for (int count = in.readUnsignedByte(); count > 0; count--) {
      attributes.put(WireText.read(in), WireText.read(in));
    }
    SeatTicket ticket = in.isReadable() && in.readByte() == SEAT ? SeatTicket.readFrom(in) : null;
    String link = ticket != null && via instanceof OwnPeer ? WireText.read(in) : via.link();
    return new Introduction(
        new Caller(identity, architecture, link, address, via.secured()),
        Map.copyOf(attributes),
        ticket);
  }
}
