package io.adamesh.cli.internal;

import io.adamesh.adatcp.ConnectFrame;
import io.adamesh.adatcp.ConnectionId;
import io.adamesh.adatcp.DataFrame;
import io.adamesh.adatcp.FrameHeader;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.call.Response;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.FieldList;
import io.adamesh.fields.format.FormatBuffer;
import io.adamesh.fields.value.RecordMaps;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Serves one client from database 12. An L2 moves its sequence on even when it fails. */
final class FakeServer implements AutoCloseable {
  private static final Architecture CLIENT = Architecture.LITTLE_ASCII;
  private static final ByteBufAllocator HEAP = new UnpooledByteBufAllocator(false);
  private static final long OPEN_SYSTEMS = 0x21020000;

  private final ServerSocket listener = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
  private final Map<Long, Long> positions = new HashMap<>();
  private final Fdt fdt;
  private final List<Map<String, Object>> records;

  FakeServer(String fdt, List<Map<String, Object>> records) throws IOException {
    this.fdt = Fdt.parse("fake.fdt", fdt);
    this.records = records;
    new Thread(this::serve).start();
  }

  String url() {
    return "adatcp://127.0.0.1:" + listener.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }

  private void serve() {
    try (Socket socket = listener.accept()) {
      InputStream in = socket.getInputStream();
      for (byte[] head; (head = in.readNBytes(FrameHeader.BYTES)).length > 0; ) {
        ByteBuf frame = Unpooled.buffer().writeBytes(head);
        frame.writeBytes(in.readNBytes((int) FrameHeader.lengthOf(frame) - head.length));
        ByteBuf reply =
            DataFrame.isCall(frame, CLIENT)
                ? answer(frame)
                : ConnectFrame.reply(HEAP, frame, ConnectionId.NONE, "FAKE", 12);
        socket.getOutputStream().write(ByteBufUtil.getBytes(reply));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private ByteBuf answer(ByteBuf frame) {
    Message request = Message.request(CLIENT).wrap(frame, DataFrame.bufferCount(frame, CLIENT));
    ReplyBuilder reply = new ReplyBuilder(request);
    if (request.get(Acbx.DATABASE_ID) != 12) {
      reply.control().setError(Response.UNREACHABLE, 0);
    } else {
      switch (request.command()) {
        case LF ->
            fill(
                request,
                reply,
                ByteBuffer.wrap(
                    new FieldList(fdt, List.of(), Instant.EPOCH)
                        .toReply(request.option(2), Encoding.DEFAULT)));
        case L2 -> readNext(request, reply);
        default -> reply.control().set(Acbx.ISN_LOWER_LIMIT, OPEN_SYSTEMS);
      }
    }
    return DataFrame.reply(reply.build(HEAP), CLIENT, request.bufferCount(), ConnectionId.NONE);
  }

  private void readNext(Message request, ReplyBuilder reply) {
    long isn =
        positions.merge(
            request.get(Acbx.COMMAND_ID), request.get(Acbx.ISN) + 1, (last, start) -> last + 1);
    if (isn > records.size()) {
      reply.control().setError(Response.END_OF_DATA, 0);
      return;
    }
    ByteBuffer content = ByteBuffer.allocate(1 << 16);
    FormatBuffer.compile(fdt, request.bufferBytes(request.findBuffer('F', 0)), Encoding.DEFAULT)
        .read(
            RecordMaps.fromMap(fdt, records.get((int) isn - 1), Encoding.DEFAULT),
            content,
            Encoding.DEFAULT);
    reply.control().set(Acbx.ISN, isn);
    fill(request, reply, content.flip());
  }

  private static void fill(Message request, ReplyBuilder reply, ByteBuffer content) {
    int index = request.findBuffer('R', 0);
    if (content.remaining() > request.bufferSize(index)) {
      reply.control().setError(Responses.BUFFER_TOO_SHORT, 0);
    } else {
      reply.buffer(index, content);
    }
  }
}
