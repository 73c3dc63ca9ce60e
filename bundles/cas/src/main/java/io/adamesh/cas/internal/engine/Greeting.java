package io.adamesh.cas.internal.engine;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.adamesh.api.driver.FramingException;
import io.adamesh.api.driver.WireText;
import io.adamesh.deck.GroupParameters;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The first frame from each end of a connection between members: its length, {@code ADAGROUP}, a
 * version, and these fields.
 */
record Greeting(String group, String node, InetSocketAddress address, UUID engine) {
  static final int MOST_BYTES = 1024;
  private static final long MAGIC = ByteBuffer.wrap("ADAGROUP".getBytes(US_ASCII)).getLong();
  private static final int VERSION = 1;

  static Greeting readFrom(ByteBuf frame) {
    try {
      if (frame.skipBytes(Integer.BYTES).readLong() != MAGIC
          || frame.readUnsignedShort() != VERSION) {
        throw new FramingException("it does not speak this version of the group's protocol");
      }
      String group = WireText.read(frame);
      String node = WireText.read(frame);
      InetAddress host =
          InetAddress.getByAddress(ByteBufUtil.getBytes(frame.readSlice(frame.readUnsignedByte())));
      return new Greeting(
          group,
          node,
          new InetSocketAddress(host, frame.readUnsignedShort()),
          new UUID(frame.readLong(), frame.readLong()));
    } catch (IndexOutOfBoundsException | UnknownHostException malformed) {
      throw new FramingException("its greeting is malformed");
    }
  }

  ByteBuf writeTo(ByteBuf out) {
    byte[] host = address.getAddress().getAddress();
    out.writeInt(0).writeLong(MAGIC).writeShort(VERSION);
    WireText.write(WireText.write(out, group), node)
        .writeByte(host.length)
        .writeBytes(host)
        .writeShort(address.getPort());
    out.writeLong(engine.getMostSignificantBits()).writeLong(engine.getLeastSignificantBits());
    return out.setInt(0, out.writerIndex());
  }

  /**
   * Why the sender is no member, if it is not.
   *
   * @param certified the CN of its certificate, or null without TLS
   */
  Optional<String> objection(GroupSettings own, @Nullable String certified) {
    if (certified != null && !certified.equalsIgnoreCase(node)) {
      return Optional.of("node " + node + " has the certificate of " + certified);
    }
    if (!group.equals(own.name())) {
      return Optional.of("node " + node + " belongs to group " + group);
    }
    if (node.equals(own.node()) || address.equals(own.own())) {
      return Optional.of("it has this member's name or address");
    }
    return own.members().contains(address)
        ? Optional.empty()
        : Optional.of(
            "MEMBERS does not list " + GroupParameters.written(address) + " of node " + node);
  }
}
