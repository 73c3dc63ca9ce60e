package io.adamesh.driver.tcpi.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.driver.WireText;
import io.adamesh.deck.Deck;
import io.adamesh.deck.driver.DriverHost;
import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import io.adamesh.itests.fuzz.SteppedLoop;
import io.adamesh.node.internal.PacketsFuzz;
import io.adamesh.node.internal.SteppedNode;
import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.stream.Stream;

/** What another node sends to a TCPI port: its greeting, and packets that may be compressed. */
public final class LinkFramesFuzz implements FuzzTarget {
  private final Deck deck =
      SteppedNode.deck("ADARUN TARGETID=1\nNODE OWN\nDRIVER TCPI SERVERID=1,ACCEPTUI=Y");

  @Override
  public List<byte[]> seeds() {
    SteppedLoop loop = new SteppedLoop();
    Hello hello = new Hello(new NodeInfo("OTHER", 2, 1), 2, 5, /* compress= */ true, "TOOWN");
    ByteBuf greeting = LinkFrame.of(loop.allocator(), LinkFrame.HELLO, hello::writeTo);
    List<byte[]> packets = new PacketsFuzz().recording();
    try (Compression compression = new Compression()) {
      return List.of(
          Inputs.joined(
              Stream.of(
                      greeting.copy(),
                      loop.frameOf(packets.get(0)),
                      compression.deflate(loop.frameOf(packets.get(1))),
                      LinkFrame.of(loop.allocator(), LinkFrame.HEARTBEAT, out -> {}),
                      greeting,
                      LinkFrame.of(
                          loop.allocator(),
                          LinkFrame.CLOSE,
                          out -> WireText.write(out, "bye").writeBoolean(true)))
                  .map(Inputs::taken)
                  .toList()));
    }
  }

  @Override
  public boolean accepts(byte[] input) {
    checkCompressionRestores(input);
    List<byte[]> reads = Inputs.parts(input);
    converse(reads);
    return converse(reads.stream().map(read -> Inputs.withLengthAt(0, read)).toList());
  }

  private boolean converse(List<byte[]> reads) {
    SteppedNode node = new SteppedNode(deck, 12);
    DriverHost host = node.host;
    new TcpiComponent(
        host.configuration(),
        host.node(),
        node.mesh,
        host.network(),
        host.messages(),
        host.health());
    ByteBuf sent = node.converse(reads);
    node.finish();
    return sent.isReadable() && sent.getByte(LinkFrame.TYPE_OFFSET) == LinkFrame.HELLO;
  }

  private static void checkCompressionRestores(byte[] packet) {
    SteppedLoop loop = new SteppedLoop();
    try (Compression compression = new Compression()) {
      ByteBuf frame = compression.deflate(loop.frameOf(packet));
      if (frame.writerIndex() < packet.length) {
        assertThat(Inputs.taken(compression.inflate(frame))).isEqualTo(packet);
      }
      frame.release();
    }
    loop.checkAllReleased();
  }
}
