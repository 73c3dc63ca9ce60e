package io.adamesh.node.internal.mesh;

import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;

/**
 * The body of a ROUTES packet: what has changed since the last on its connection. The first has all
 * of the sender's ways.
 *
 * @param adverts each replaces what was told of its node before
 * @param unreachable the IDs of nodes to which the sender no longer offers a way
 * @param deadLinks the tags of connections that have ended
 */
record RouteChanges(List<Advert> adverts, List<Integer> unreachable, List<Long> deadLinks) {

  boolean isEmpty() {
    return adverts.isEmpty() && unreachable.isEmpty() && deadLinks.isEmpty();
  }

  void writeTo(ByteBuf out) {
    out.writeInt(adverts.size());
    adverts.forEach(advert -> advert.writeTo(out));
    out.writeInt(unreachable.size());
    unreachable.forEach(out::writeShort);
    out.writeInt(deadLinks.size());
    deadLinks.forEach(out::writeLong);
  }

  static RouteChanges readFrom(ByteBuf in) {
    RouteChanges changes =
        new RouteChanges(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int left = in.readInt(); left > 0; left--) {
      changes.adverts.add(Advert.readFrom(in));
    }
    for (int left = in.readInt(); left > 0; left--) {
      changes.unreachable.add(in.readUnsignedShort());
    }
    for (int left = in.readInt(); left > 0; left--) {
      changes.deadLinks.add(in.readLong());
    }
    return changes;
  }
}
