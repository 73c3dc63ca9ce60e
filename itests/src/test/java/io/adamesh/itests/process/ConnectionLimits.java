package io.adamesh.itests.process;

import static io.adamesh.itests.process.LimitedNode.MIB;
import static io.adamesh.itests.process.LimitedNode.outcome;
import static io.adamesh.itests.process.LimitedNode.read;
import static io.adamesh.itests.process.LimitedNode.storeLargeObject;
import static io.adamesh.itests.process.NodeProcess.eventually;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.adatcp.ConnectFrame;
import io.adamesh.adatcp.ConnectionId;
import io.adamesh.adatcp.DataFrame;
import io.adamesh.adatcp.client.AdatcpClient;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Identity;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Connections that say too little, send too much, or read nothing. */
abstract class ConnectionLimits {
  private static final ByteBufAllocator HEAP =
      new UnpooledByteBufAllocator(/* preferDirect= */ false);
  private static final int LENGTH_OFFSET = 8;
  private static final byte[] START_OF_TLS = {22, 3, 1, 0x10, 0};

  private final LimitedNode node;

  ConnectionLimits(LimitedNode node) {
    this.node = node;
  }

  @Test
  void shouldCloseConnectionsThatNeverFinishAHandshakeOrAFrame() throws Exception {
    AdatcpClient idle = node.client();
    List<Socket> stalled = new ArrayList<>();
    for (int port : List.of(node.tlsPort, node.commandPort, node.nodePort)) {
      for (int i = 0; i < 100; i++) {
        stalled.add(node.socket(port));
      }
    }
    List<Socket> silent = new ArrayList<>();
    for (int i = 0; i < 2000; i++) {
      silent.add(node.socket(node.clientPort));
    }
    // The oldest make room. Two loops keep their order only roughly.
    stalled.addAll(silent.subList(0, 100));
    stalled.add(sent(node.socket(node.tlsPort), START_OF_TLS));
    stalled.add(sent(node.socket(node.nodePort), new byte[] {0, 0, 1}));
    stalled.add(sent(node.socket(node.clientPort), "ADATCP01".getBytes(US_ASCII)));
    stalled.add(sent(connected(), Arrays.copyOf(frameOf(read("AA.", 8)), 100)));
    node.checkServesOthers();

    for (Socket socket : stalled) {
      awaitEnd(socket);
    }

    assertThat(node.process.log()).contains("it has sent nothing, and neither have 1024 newer");
    for (Socket socket : silent) {
      socket.close();
    }
    assertThat(outcome(idle, read("AA.", 8))).isEqualTo("0");
  }

  @Test
  void shouldAnswer152ToAHeaderThatClaimsTwoGigabytes() throws Exception {
    byte[] frame = frameOf(read("AA.", 8));
    ByteBuffer.wrap(frame).putInt(LENGTH_OFFSET, Integer.MAX_VALUE);

    assertThat(replyOf(sent(connected(), frame)).response()).isEqualTo(152);
    awaitEnd(sent(node.socket(node.clientPort), frame));
  }

  @Test
  void shouldAnswer151WhileHalfSentFramesFillTheMemory() throws Exception {
    RequestBuilder large = storeLargeObject(12 * MIB);
    byte[] frame = frameOf(large);
    List<Socket> hogs = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      hogs.add(connected());
      hogs.get(i).getOutputStream().write(frame, 0, frame.length - 1);
    }
    node.checkServesOthers();

    // Those that were taken stay until RECVTIME, and the others have their answers.
    List<String> outcomes = new ArrayList<>();
    for (Socket hog : hogs) {
      if (hog.getInputStream().available() > 0) {
        Message reply = replyOf(hog);
        outcomes.add(reply.response() + "/" + reply.subcode());
      }
      hog.close();
    }
    assertThat(outcomes).isNotEmpty().containsOnly("151/9040");
    AdatcpClient patient = node.client();
    eventually().until(() -> outcome(patient, large).equals("0"));
  }

  @Test
  void shouldAnswer88WhileUnreadRepliesFillTheMemory() throws Exception {
    RequestBuilder large = read("AB,15000000,A.", 15_000_000);
    List<Integer> responses = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      byte[] head =
          sent(connected(), frameOf(large)).getInputStream().readNBytes(Message.MIN_BYTES);
      responses.add(messageOf(head).response());
    }

    assertThat(responses).startsWith(0).endsWith(88).containsOnly(0, 88);
    node.checkServesOthers();
    node.closeClients();
    AdatcpClient patient = node.client();
    eventually().until(() -> outcome(patient, large).equals("0"));
  }

  private Socket connected() throws IOException {
    Identity nobody = new Identity("", "", 0, 0, Identity.Proof.CLAIMED);
    byte[] request =
        ByteBufUtil.getBytes(ConnectFrame.request(HEAP, nobody, Architecture.LITTLE_ASCII));
    Socket socket = sent(node.socket(node.clientPort), request);
    nextFrame(socket);
    return socket;
  }

  private static byte[] frameOf(RequestBuilder request) {
    return ByteBufUtil.getBytes(DataFrame.request(request.build(HEAP), ConnectionId.NONE));
  }

  private static Socket sent(Socket socket, byte[] bytes) throws IOException {
    socket.getOutputStream().write(bytes);
    return socket;
  }

  private static Message replyOf(Socket socket) throws IOException {
    return messageOf(nextFrame(socket));
  }

  private static Message messageOf(byte[] frame) {
    return Message.reply(Architecture.LITTLE_ASCII).wrap(Unpooled.wrappedBuffer(frame), 0);
  }

  /** With zeros for its eyecatcher and length. */
  private static byte[] nextFrame(Socket socket) throws IOException {
    DataInputStream in = new DataInputStream(socket.getInputStream());
    in.skipNBytes(LENGTH_OFFSET);
    byte[] frame = new byte[in.readInt()];
    int taken = LENGTH_OFFSET + Integer.BYTES;
    in.readFully(frame, taken, frame.length - taken);
    return frame;
  }

  /** A connection that stays open fails the test by its time-out, which is no SocketException. */
  private static void awaitEnd(Socket socket) throws IOException {
    try {
      socket.getInputStream().readAllBytes();
    } catch (SocketException reset) {
      assertThat(reset).hasMessageContaining("reset");
    }
  }
}
