package io.adamesh.adatcp.client;

import io.adamesh.adatcp.ConnectFrame;
import io.adamesh.adatcp.ConnectionId;
import io.adamesh.adatcp.DataFrame;
import io.adamesh.adatcp.FrameHeader;
import io.adamesh.adatcp.FrameType;
import io.adamesh.adatcp.ServerReply;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Identity;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.driver.FramingException;
import io.adamesh.api.driver.Tls;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;

/**
 * One connection to an ADATCP server, which is one Adabas user. Use it from one thread at a time.
 *
 * <pre>{@code
 * try (AdatcpClient client = AdatcpClient.connect("127.0.0.1", 1996, Duration.ofSeconds(30))) {
 *   Message reply =
 *       client.call(
 *           RequestBuilder.of(CommandCode.L1).file(12, 11).set(Acbx.ISN, 1)
 *               .input('F', "AA.").output('R', 8));
 *   byte[] record = reply.bufferBytes(reply.findBuffer('R', 0));
 * }
 * }</pre>
 */
public final class AdatcpClient implements Closeable {
  private static final int MAX_FRAME_BYTES = 1 << 30;

  /** Heap buffers, which the collector frees, so that callers have nothing to release. */
  private static final ByteBufAllocator HEAP =
      new UnpooledByteBufAllocator(/* preferDirect= */ false);

  private final Socket socket;
  private ConnectionId id = ConnectionId.NONE;

  private AdatcpClient(Socket socket) {
    this.socket = socket;
  }

  /**
   * Connects as this process, little-endian and ASCII.
   *
   * @param timeout for connecting, and for each reply
   */
  public static AdatcpClient connect(String host, int port, Duration timeout) throws IOException {
    return connect(new InetSocketAddress(host, port), timeout, self(), Architecture.LITTLE_ASCII);
  }

  /** Connects as this process over TLS. The server's certificate must name the host. */
  public static AdatcpClient connect(String host, int port, Duration timeout, SSLContext tls)
      throws IOException {
    SSLSocket socket = (SSLSocket) tls.getSocketFactory().createSocket();
    SSLParameters parameters = socket.getSSLParameters();
    parameters.setProtocols(Tls.VERSIONS.toArray(String[]::new));
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    socket.setSSLParameters(parameters);
    return connect(
        socket, new InetSocketAddress(host, port), timeout, self(), Architecture.LITTLE_ASCII);
  }

  private static Identity self() {
    return new Identity(
        System.getProperty("user.name", ""),
        "adamesh",
        (int) ProcessHandle.current().pid(),
        ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()),
        Identity.Proof.CLAIMED);
  }

  /** Connects with a chosen identity and architecture. Requests must be built in the same. */
  public static AdatcpClient connect(
      InetSocketAddress address, Duration timeout, Identity identity, Architecture architecture)
      throws IOException {
    return connect(new Socket(), address, timeout, identity, architecture);
  }

  private static AdatcpClient connect(
      Socket socket,
      InetSocketAddress address,
      Duration timeout,
      Identity identity,
      Architecture architecture)
      throws IOException {
    AdatcpClient client = new AdatcpClient(socket);
    try {
      client.socket.setTcpNoDelay(true);
      client.socket.setSoTimeout((int) timeout.toMillis());
      client.socket.connect(address, (int) timeout.toMillis());
      ByteBuf answer = client.exchange(ConnectFrame.request(HEAP, identity, architecture));
      if (FrameHeader.type(answer) != FrameType.CONNECT_REPLY) {
        throw new IOException("The server refused the connection with " + FrameHeader.type(answer));
      }
      client.id = FrameHeader.connectionId(answer);
      return client;
    } catch (IOException | FramingException fault) {
      throw client.broken(fault);
    }
  }

  /**
   * Makes a call and waits for its reply, which needs no release. An Adabas error is a reply too.
   *
   * @throws IOException if no reply came; the connection is then closed
   */
  public Message call(RequestBuilder builder) throws IOException {
    Message request = builder.build(HEAP);
    Message reply = Message.reply(request.architecture());
    try {
      ServerReply.complete(exchange(DataFrame.request(request, id)), request, reply);
      return reply;
    } catch (IOException | FramingException fault) {
      throw broken(fault);
    }
  }

  /** Closes the connection. The server backs out what was not committed. */
  @Override
  public void close() throws IOException {
    socket.close();
  }

  private ByteBuf exchange(ByteBuf frame) throws IOException {
    socket.getOutputStream().write(ByteBufUtil.getBytes(frame));
    ByteBuf answer = HEAP.heapBuffer().writeBytes(read(FrameHeader.BYTES));
    long length = FrameHeader.lengthOf(answer);
    if (length > MAX_FRAME_BYTES) {
      throw new FramingException(FrameHeader.tooLong(length, MAX_FRAME_BYTES));
    }
    return answer.writeBytes(read((int) length - FrameHeader.BYTES));
  }

  private byte[] read(int count) throws IOException {
    byte[] bytes = socket.getInputStream().readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException("The server closed the connection");
    }
    return bytes;
  }

  private IOException broken(Exception fault) throws IOException {
    socket.close();
    return fault instanceof IOException io
        ? io
        : new IOException("The server does not speak ADATCP: " + fault.getMessage(), fault);
  }
}
