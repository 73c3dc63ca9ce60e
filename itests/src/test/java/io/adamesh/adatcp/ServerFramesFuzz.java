package io.adamesh.adatcp;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.MessageCheck;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.driver.FramingException;
import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import io.adamesh.itests.fuzz.SteppedLoop;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** What a server answers a gateway or the command line with. */
public final class ServerFramesFuzz implements FuzzTarget {
  private static final List<Architecture> ARCHITECTURES =
      List.of(Architecture.LITTLE_ASCII, ClientFramesFuzz.MAINFRAME);

  @Override
  public List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    for (Architecture architecture : ARCHITECTURES) {
      ByteBufAllocator memory = new SteppedLoop().allocator();
      ReplyBuilder reply = new ReplyBuilder(ClientFramesFuzz.read(architecture).build(memory));
      ByteBuf whole = reply.buffer(1, ByteBuffer.allocate(8)).build(memory);
      seeds.add(Inputs.taken(DataFrame.reply(whole, architecture, 2, ConnectionId.NONE)));
      reply.control().setError(17, 5);
      ByteBuf bare = reply.build(memory).writerIndex(Message.MIN_BYTES);
      seeds.add(Inputs.taken(DataFrame.reply(bare, architecture, 0, ConnectionId.NONE)));
    }
    return seeds;
  }

  @Override
  public boolean accepts(byte[] input) {
    return input.length >= FrameHeader.BYTES
        && ARCHITECTURES.stream().anyMatch(architecture -> completes(input, architecture));
  }

  private static boolean completes(byte[] input, Architecture architecture) {
    SteppedLoop loop = new SteppedLoop();
    Message request = ClientFramesFuzz.read(architecture).build(loop.allocator());
    Message reply = Message.reply(architecture);
    try {
      FrameHeader.lengthOf(Unpooled.wrappedBuffer(input));
      ByteBuf whole = ServerReply.complete(loop.frameOf(input), request, reply);
      assertThat(MessageCheck.faultOf(reply)).isNull();
      assertThat(reply.bufferCount()).isEqualTo(request.bufferCount());
      assertThat(reply.bufferLength(1)).isLessThanOrEqualTo(request.bufferSize(1));
      whole.release();
      return true;
    } catch (FramingException refusal) {
      return false;
    } finally {
      request.frame().release();
      loop.checkAllReleased();
    }
  }
}
