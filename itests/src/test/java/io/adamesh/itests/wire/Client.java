package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.N1;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.adamesh.adatcp.ConnectionId;
import io.adamesh.adatcp.DataFrame;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.RequestBuilder;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.util.Arrays;

/** A client that sends whatever frames a test gives it, in any order. */
final class Client implements AutoCloseable {
  private static final ByteBufAllocator HEAP =
      new UnpooledByteBufAllocator(/* preferDirect= */ false);

  private final Socket socket;
  private final Architecture architecture;

  Client(int port, Architecture architecture) throws IOException {
    this(new Socket(Bench.LOOPBACK, port), architecture);
  }

  Client(Socket socket, Architecture architecture) throws IOException {
    this.architecture = architecture;
    this.socket = socket;
    socket.setTcpNoDelay(true);
    socket.setSoTimeout((int) Bench.PATIENCE.toMillis());
  }

  /** With no identity at all, as the Node.js client sends it. */
  Frame connectRequest() {
    Frame frame = Frame.blank(Frame.CONNECT_REQUEST, 112);
    byte order = (byte) (architecture.bigEndian() ? 1 : 2);
    byte characterSet = (byte) (architecture.ebcdic() ? 2 : 1);
    frame.bytes().put(104, new byte[] {order, characterSet, Architecture.IEEE});
    return frame;
  }

  RequestBuilder request(CommandCode command) {
    return new RequestBuilder(architecture, command).file(12, 11);
  }

  /** A call whose record the fake targets and servers return. */
  RequestBuilder store(byte[] record) {
    return request(N1).input('F', "AA.").input('R', record);
  }

  /** A call that a {@link FakeTarget} keeps until it is told to answer. */
  RequestBuilder slow(CommandCode command) {
    return request(command).set(Acbx.ISN, FakeTarget.SLOW_ISN);
  }

  Frame frame(RequestBuilder request) {
    ByteBuf frame = DataFrame.request(request.build(HEAP), ConnectionId.NONE);
    return Frame.of(ByteBufUtil.getBytes(frame), architecture.byteOrder());
  }

  /** Sends frames with one write. */
  void send(Frame... frames) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(frames).forEach(frame -> all.writeBytes(frame.bytes().array()));
    send(all.toByteArray());
  }

  void send(byte[] bytes) throws IOException {
    socket.getOutputStream().write(bytes);
  }

  /** Sends a call without waiting for its reply. */
  Frame start(RequestBuilder request) throws IOException {
    Frame frame = frame(request);
    send(frame);
    return frame;
  }

  Frame receive() throws IOException {
    return Frame.read(socket.getInputStream(), architecture.byteOrder());
  }

  Frame replyTo(Frame request) throws IOException {
    return receive().checkedAsReplyTo(request);
  }

  Frame call(RequestBuilder request) throws IOException {
    return replyTo(start(request));
  }

  String outcomeOf(RequestBuilder request) throws IOException {
    return call(request).outcome();
  }

  String outcomeOf(CommandCode command) throws IOException {
    return outcomeOf(request(command));
  }

  /** Reads until the other end closes, and returns what came before. */
  String rest() throws IOException {
    return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
  }

  void endOutput() throws IOException {
    socket.shutdownOutput();
  }

  String address() {
    return "127.0.0.1:" + socket.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
