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
 */
record Advert(NodeInfo node, long distance, List<Integer> path, Offer offer) {

  static void writeAll(ByteBuf out, List<Advert> adverts) {
    out.writeInt(adverts.size());
    for (Advert advert : adverts) {
      WireText.write(out, advert.node.name())
          .writeShort(advert.node.id())
          .writeLong(advert.node.incarnation());
      out.writeLong(advert.distance).writeShort(advert.path.size());
      advert.path.forEach(out::writeShort);
      advert.offer.writeTo(out);
    }
  }

  static List<Advert> readAll(ByteBuf in) {
    List<Advert> adverts = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      NodeInfo node = new NodeInfo(WireText.read(in), in.readUnsignedShort(), in.readLong());
      long distance = in.readLong();
      List<Integer> path = new ArrayList<>();
      for (int hops = in.readUnsignedShort(); hops > 0; hops--) {
        path.add(in.readUnsignedShort());
      }
      adverts.add(new Advert(node, distance, path, Offer.readFrom(in)));
    }
    return adverts;
  }
}
