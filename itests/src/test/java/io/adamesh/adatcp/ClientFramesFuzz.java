package io.adamesh.adatcp;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Identity;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.MessageCheck;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.deck.Deck;
import io.adamesh.deck.driver.DriverHost;
import io.adamesh.driver.tcpx.internal.TcpxComponent;
import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import io.adamesh.node.internal.SteppedNode;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.util.List;
import java.util.stream.Stream;

/** What a client sends to a TCPX port. Only whole, sound frames may come back. */
public final class ClientFramesFuzz implements FuzzTarget {
  static final Architecture MAINFRAME =
      new Architecture(true, true, Architecture.IBM_FLOATS, "IBM037");
  private static final int LENGTH_OFFSET = 8;
  private final Deck deck = SteppedNode.deck("NODE EDGE\nDRIVER TCPX SERVERID=1,DEFAULTDB=12");

  static RequestBuilder read(Architecture architecture) {
    return new RequestBuilder(architecture, CommandCode.L1)
        .file(12, 11)
        .input('F', "AA.")
        .output('R', 8);
  }

  @Override
  public List<byte[]> seeds() {
    ByteBufAllocator memory = UnpooledByteBufAllocator.DEFAULT;
    Identity anna = new Identity("ANNA", "DESK", 1, 2, Identity.Proof.CLAIMED);
    return Stream.of(Architecture.LITTLE_ASCII, MAINFRAME)
        .map(
            architecture ->
                Stream.of(
                        ConnectFrame.request(memory, anna, architecture),
                        DataFrame.request(read(architecture).build(memory), ConnectionId.NONE),
                        FrameHeader.disconnect(
                            memory, FrameType.DISCONNECT_REQUEST, ConnectionId.NONE))
                    .map(Inputs::taken)
                    .toList())
        .map(Inputs::joined)
        .toList();
  }

  @Override
  public boolean accepts(byte[] input) {
    List<byte[]> reads = Inputs.parts(input);
    converse(reads);
    return converse(reads.stream().map(read -> Inputs.withLengthAt(LENGTH_OFFSET, read)).toList());
  }

  private boolean converse(List<byte[]> reads) {
    SteppedNode node = new SteppedNode(deck, 12);
    DriverHost host = node.host;
    new TcpxComponent(
        host.configuration(), host.node(), host.network(), host.messages(), host.health());
    ByteBuf sent = node.converse(reads);
    node.finish();
    Architecture architecture = Architecture.LITTLE_ASCII;
    boolean served = false;
    while (sent.isReadable()) {
      ByteBuf frame = sent.readSlice((int) FrameHeader.lengthOf(sent));
      if (FrameHeader.type(frame) == FrameType.CONNECT_REPLY) {
        architecture = ConnectFrame.architecture(frame, "");
      } else if (DataFrame.isReply(frame, architecture)) {
        Message reply =
            Message.reply(architecture).wrap(frame, DataFrame.bufferCount(frame, architecture));
        assertThat(MessageCheck.holdsDescriptions(reply)).isTrue();
        if (reply.response() == 0) {
          assertThat(MessageCheck.faultOf(reply)).isNull();
          served = true;
        }
      }
    }
    return served;
  }
}
