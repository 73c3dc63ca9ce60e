package io.adamesh.node.internal.mesh;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.driver.WireText;
import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;

/**
 * A way to a node, as one node tells its neighbour.
 *
 * @param distance the sum of the weights of its links
 * @param path the IDs of the nodes on it, from the one that tells to the one that it leads to
 * @param links the tags of the connections between those nodes; see {@link DeadLinks}
 */
record Advert(NodeInfo node, long distance, List<Integer> path, List<Long> links, Offer offer) {

  void writeTo(ByteBuf out) {
    WireText.write(out, node.name()).writeShort(node.id()).writeLong(node.incarnation());
    out.writeLong(distance).writeShort(links.size());
    for (int hop = 0; hop < links.size(); hop++) {
      out.writeShort(path.get(hop)).writeLong(links.get(hop));
    }
    offer.writeTo(out);
  }

  static Advert readFrom(ByteBuf in) {
    NodeInfo node = new NodeInfo(WireText.read(in), in.readUnsignedShort(), in.readLong());
    long distance = in.readLong();
    List<Integer> path = new ArrayList<>();
    List<Long> links = new ArrayList<>();
    for (int hops = in.readUnsignedShort(); hops > 0; hops--) {
      path.add(in.readUnsignedShort());
      links.add(in.readLong());
    }
    path.add(node.id());
    return new Advert(node, distance, path, links, Offer.readFrom(in));
  }
}
