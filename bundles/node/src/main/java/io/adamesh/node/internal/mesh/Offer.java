package io.adamesh.node.internal.mesh;

import io.adamesh.api.driver.WireText;
import io.adamesh.api.targets.Server;
import io.adamesh.api.targets.TargetInfo;
import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;

/**
 * What a node has for the network.
 *
 * @param domain its DOMAIN, or empty
 */
public record Offer(String domain, List<TargetInfo> targets, List<Server> servers) {
  private static final int LOCAL = 1;
  private static final int SECURED = 2;
  private static final int NO_DATABASE = 4;
  private static final int HAS_ENCODING = 8;
  private static final int PREPARES = 16;

  /** Whether a node of another domain, or of none, may see this one. */
  boolean isSeenFrom(String other) {
    return domain.isEmpty() || other.isEmpty() || domain.equals(other);
  }

  void writeTo(ByteBuf out) {
    WireText.write(out, domain).writeShort(targets.size());
    for (TargetInfo target : targets) {
      out.writeShort(target.id())
          .writeByte(
              (target.local() ? LOCAL : 0)
                  | (target.secured() ? SECURED : 0)
                  | (target.database() ? 0 : NO_DATABASE)
                  | (target.prepares() ? PREPARES : 0)
                  | (target.encoding().isEmpty() ? 0 : HAS_ENCODING));
      if (!target.encoding().isEmpty()) {
        WireText.write(out, target.encoding());
      }
    }
    out.writeShort(servers.size());
    for (Server server : servers) {
      WireText.write(out, server.name()).writeShort(server.target()).writeInt(server.number());
    }
  }

  static Offer readFrom(ByteBuf in) {
    String domain = WireText.read(in);
    List<TargetInfo> targets = new ArrayList<>();
    for (int count = in.readUnsignedShort(); count > 0; count--) {
      int id = in.readUnsignedShort();
      int flags = in.readUnsignedByte();
      targets.add(
          new TargetInfo(
              id,
              (flags & LOCAL) != 0,
              (flags & SECURED) != 0,
              (flags & NO_DATABASE) == 0,
              (flags & HAS_ENCODING) == 0 ? "" : WireText.read(in),
              (flags & PREPARES) != 0));
    }
    List<Server> servers = new ArrayList<>();
    for (int count = in.readUnsignedShort(); count > 0; count--) {
      servers.add(new Server(WireText.read(in), in.readUnsignedShort(), in.readInt()));
    }
    return new Offer(domain, targets, servers);
  }
}
