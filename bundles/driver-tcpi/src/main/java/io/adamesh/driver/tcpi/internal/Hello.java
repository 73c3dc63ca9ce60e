package io.adamesh.driver.tcpi.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.driver.FramingException;
import io.adamesh.api.driver.Mesh;
import io.adamesh.api.driver.WireText;
import io.netty.buffer.ByteBuf;

/**
 * How a node introduces itself. Bytes past the known fields are ignored, so later versions may add.
 *
 * @param port where the node's driver listens, which tells apart nodes that share an address
 * @param weight the WEIGHT that the node's LINK gives, or 0 if it gives none
 * @param compress whether its LINK asks for compression
 * @param link the name of that link, which tells apart several between the same two nodes
 */
record Hello(NodeInfo node, int port, int weight, boolean compress, String link) {
  private static final String EYECATCHER = "ADAMESH";
  private static final int OLDEST_VERSION = 1;
  private static final int HEAVIEST = 999_999;

  void writeTo(ByteBuf out) {
    out.writeCharSequence(EYECATCHER, US_ASCII);
    out.writeShort(OLDEST_VERSION).writeShort(Mesh.PROTOCOL_VERSION);
    WireText.write(out, node.name()).writeShort(node.id()).writeLong(node.incarnation());
    out.writeShort(port).writeInt(weight).writeBoolean(compress);
    WireText.write(out, link);
  }

  /**
   * Reads the body of a HELLO frame, from a node that has a protocol version in common with this.
   */
  static Hello readFrom(ByteBuf in) {
    try {
      if (!EYECATCHER.contentEquals(in.readCharSequence(EYECATCHER.length(), US_ASCII))) {
        throw notAdamesh();
      }
      int oldest = in.readUnsignedShort();
      int newest = in.readUnsignedShort();
      if (oldest > Mesh.PROTOCOL_VERSION || newest < OLDEST_VERSION) {
        throw new FramingException(
            "the nodes have no protocol version in common: one speaks "
                + oldest
                + " to "
                + newest
                + ", the other "
                + OLDEST_VERSION
                + " to "
                + Mesh.PROTOCOL_VERSION);
      }
      Hello hello =
          new Hello(
              new NodeInfo(WireText.read(in), in.readUnsignedShort(), in.readLong()),
              in.readUnsignedShort(),
              in.readInt(),
              in.readBoolean(),
              WireText.read(in));
      if (!hello.node.name().matches("\\p{Graph}{1,32}")
          || hello.node.id() == 0
          || hello.weight < 0
          || hello.weight > HEAVIEST) {
        throw new FramingException("the partner's name, ID or weight is not valid");
      }
      return hello;
    } catch (IndexOutOfBoundsException cutShort) {
      throw notAdamesh();
    }
  }

  static FramingException notAdamesh() {
    return new FramingException(
        "the partner is not an Adamesh node's TCPI driver; clients connect to a TCPX port");
  }
}
