package io.adamesh.node.internal.mesh;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.driver.Mesh;
import io.adamesh.api.driver.Peer;
import io.adamesh.node.internal.PacketsFuzz;
import io.adamesh.node.internal.SteppedNode;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import java.util.List;

/** The neighbour OTHER with target 13. It gives every request one answer, and no call a reply. */
public final class Parrot implements Peer {
  private static final NodeInfo SELF = new NodeInfo("OTHER", 2, 1);
  private static final List<byte[]> ROUTES =
      new PacketsFuzz()
          .recording().stream()
              .filter(packet -> Packet.check(Unpooled.wrappedBuffer(packet)) == PacketType.ROUTES)
              .toList();

  private final SteppedNode node;
  private final byte[] answer;
  private final Mesh.Attachment attachment;

  /** Joins a node whose ID is 1. */
  public Parrot(SteppedNode node, byte[] answer) {
    this.node = node;
    this.answer = answer;
    attachment = node.mesh.attach(this);
    ROUTES.forEach(packet -> attachment.receive(node.loop.frameOf(packet)));
    node.loop.pass(Duration.ofMillis(100));
  }

  @Override
  public NodeInfo node() {
    return SELF;
  }

  @Override
  public String link() {
    return "LINK";
  }

  @Override
  public int weight() {
    return 1;
  }

  @Override
  public boolean secured() {
    return false;
  }

  @Override
  public void send(ByteBuf packet) {
    boolean asked = Packet.check(packet) == PacketType.SERVICE_REQUEST;
    long request = Packet.conversation(packet);
    packet.release();
    if (asked) {
      ByteBuf body = Packet.blank(node.loop.allocator()).writeBytes(answer);
      attachment.receive(
          Packet.address(body, PacketType.SERVICE_ANSWER, SELF, node.core.info(), request, 0));
    }
  }

  @Override
  public void close(String cause) {
    attachment.detach();
  }
}
