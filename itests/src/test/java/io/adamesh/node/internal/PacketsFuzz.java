package io.adamesh.node.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Identity;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.driver.ClientSession;
import io.adamesh.api.driver.Mesh;
import io.adamesh.api.driver.Peer;
import io.adamesh.deck.Deck;
import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import io.adamesh.node.internal.lease.LeaseCore;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * The packets from a neighbour, which calls this node's target while a client here calls its own.
 * That client must get exactly one reply.
 */
public final class PacketsFuzz implements FuzzTarget {
  private static final int HEADER_BYTES = 5;
  private static final Duration TURN = Duration.ofMillis(100);
  private final Deck own = SteppedNode.deck("ADARUN TARGETID=1\nNODE OWN");
  private final Deck other = SteppedNode.deck("ADARUN TARGETID=2\nNODE OTHER");

  /** A connection that keeps what is sent on it. */
  private static final class Wire implements Peer {
    final Deque<byte[]> sent = new ArrayDeque<>();
    final NodeInfo partner;
    final Mesh.Attachment attachment;

    Wire(SteppedNode from, NodeInfo partner) {
      this.partner = partner;
      attachment = from.mesh.attach(this);
    }

    @Override
    public NodeInfo node() {
      return partner;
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
      sent.add(Inputs.taken(packet));
    }

    @Override
    public void close(String cause) {
      attachment.detach();
    }
  }

  /** What a real neighbour sends. */
  public List<byte[]> recording() {
    List<SteppedNode> nodes = List.of(new SteppedNode(own, 12), new SteppedNode(other, 13));
    List<Wire> wires =
        List.of(
            new Wire(nodes.get(0), nodes.get(1).core.info()),
            new Wire(nodes.get(1), nodes.get(0).core.info()));
    List<byte[]> heard = new ArrayList<>();
    ClientSession visitor = null;
    for (int turn = 0; turn < 6; turn++) {
      nodes.forEach(node -> node.loop.pass(TURN));
      heard.addAll(wires.get(1).sent);
      for (int end = 0; end < 2; end++) {
        for (Deque<byte[]> sent = wires.get(1 - end).sent; !sent.isEmpty(); ) {
          wires.get(end).attachment.receive(nodes.get(end).loop.frameOf(sent.remove()));
        }
      }
      nodes.forEach(node -> node.loop.pass(TURN));
      if (turn == 0) {
        call(nodes.get(0), 13, new ArrayList<>());
        visitor = call(nodes.get(1), 12, new ArrayList<>());
        nodes
            .get(1)
            .mesh
            .request(1, LeaseCore.GRANT, new byte[] {0, 12, 0, 11}, Duration.ofSeconds(5));
      } else if (turn == 3) {
        visitor.close();
      }
    }
    return heard;
  }

  @Override
  public List<byte[]> seeds() {
    List<byte[]> packets = recording();
    // The short ones keep mutations on the few bytes that matter.
    return Stream.of(2, 3, packets.size())
        .map(count -> packets.subList(0, count))
        .map(Inputs::joined)
        .toList();
  }

  @Override
  public boolean accepts(byte[] input) {
    SteppedNode node = new SteppedNode(own, 12);
    Wire wire = new Wire(node, new NodeInfo("OTHER", 2, 1));
    List<Integer> responses = new ArrayList<>();
    ClientSession client = null;
    boolean routed = false;
    for (byte[] packet : Inputs.parts(input)) {
      node.loop.pass(TURN);
      // The driver has checked so much.
      if (packet.length >= HEADER_BYTES) {
        wire.attachment.receive(node.loop.frameOf(Inputs.withLengthAt(0, packet)));
        node.loop.pass(TURN);
      }
      routed |= node.core.targetInfo(13) != null;
      client = client == null ? call(node, 13, responses) : client;
    }
    wire.attachment.detach();
    node.loop.pass(Duration.ofSeconds(15));
    node.loop.leap(Duration.ofMinutes(2));
    assertThat(responses).hasSize(1);
    client.close();
    node.finish();
    return routed;
  }

  private static ClientSession call(SteppedNode node, int target, List<Integer> responses) {
    Identity anna = new Identity("ANNA", "DESK", 1, 2, Identity.Proof.CLAIMED);
    ClientSession session =
        node.core.openSession(
            node.loop,
            new Caller(anna, Architecture.LITTLE_ASCII, "LINK", "127.0.0.1", /* secured= */ false),
            call -> responses.add(call.reply().response()));
    Message read =
        RequestBuilder.of(CommandCode.L1)
            .file(target, 11)
            .input('F', "AA.")
            .build(node.loop.allocator());
    session.submit(target, read.frame(), read.bufferCount());
    return session;
  }
}
