package io.adamesh.jmh;

import io.adamesh.adatcp.ConnectionId;
import io.adamesh.adatcp.DataFrame;
import io.adamesh.adatcp.FrameHeader;
import io.adamesh.adatcp.ServerReply;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.MessageCheck;
import io.netty.buffer.ByteBuf;
import org.openjdk.jmh.annotations.Benchmark;

/** ADATCP: what a node does with the bytes of a call, and of its reply. */
public class Frames extends Micro {
  private static final ConnectionId ID = new ConnectionId(1, 2);

  private final Architecture architecture = request.architecture();
  private final ByteBuf call = DataFrame.request(request, ID);
  private final ByteBuf answer = DataFrame.reply(replyFrame, architecture, 2, ID);
  private final Message callView = Message.request(architecture);
  private final Message replyView = Message.reply(architecture);

  /** Checks a client's frame, and heads it for the server. */
  @Benchmark
  public ByteBuf call() {
    require(FrameHeader.lengthOf(call) == call.writerIndex(), "the length");
    require(DataFrame.isCall(call, architecture), "the type");
    callView.wrap(call, DataFrame.bufferCount(call, architecture));
    require(MessageCheck.faultOf(callView) == null, "the buffers");
    require(callView.command() == CommandCode.L1, "the command");
    return DataFrame.request(callView, ID);
  }

  /** Checks a server's frame against its call, and heads it for the client. */
  @Benchmark
  public ByteBuf reply() {
    require(FrameHeader.lengthOf(answer) == answer.writerIndex(), "the length");
    ByteBuf whole = ServerReply.complete(answer, request, replyView);
    require(replyView.bufferLength(1) == RECORD_BYTES, "the record");
    return DataFrame.reply(whole, architecture, 2, ID);
  }
}
