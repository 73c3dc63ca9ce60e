package io.adamesh.adatcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.MessageCheck;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Queue;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Frames that the vendor's clients sent, and replies that they accepted. */
class CapturedFramesTest {
  private static final Architecture LITTLE = Architecture.LITTLE_ASCII;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "go-read",
        "go-write",
        "go-variable-lob",
        "go-map",
        "go-platform",
        "node-read",
        "node-write"
      })
  void shouldTakeEveryFrame(String name) throws IOException {
    Path file =
        Path.of(System.getProperty("adamesh.shared", ""), "spec", "captures", name + ".txt");
    assumeTrue(Files.exists(file), "The recorded conversations are not on this machine");
    Queue<Message> unanswered = new ArrayDeque<>();
    int calls = 0;
    for (String line : Files.readAllLines(file)) {
      if (!line.startsWith("> ") && !line.startsWith("< ")) {
        continue;
      }
      ByteBuf frame = frameOf(line);
      if (DataFrame.isCall(frame, LITTLE)) {
        Message request = Message.request(LITTLE).wrap(frame, DataFrame.bufferCount(frame, LITTLE));
        assertThat(MessageCheck.faultOf(request)).as(line).isNull();
        assertThat(request.command()).as(line).isNotEqualTo(CommandCode.OTHER);
        unanswered.add(request);
        calls++;
      } else if (DataFrame.isReply(frame, LITTLE)) {
        assertThat(ServerReply.complete(frame.copy(), unanswered.remove(), Message.reply(LITTLE)))
            .as(line)
            .isEqualTo(frame);
      } else if (FrameHeader.type(frame) == FrameType.CONNECT_REQUEST) {
        assertThat(ConnectFrame.architecture(frame, LITTLE.encoding())).isEqualTo(LITTLE);
      } else if (FrameHeader.type(frame) == FrameType.DATA_REQUEST) {
        assertThat(DataFrame.isNodeListRequest(frame, LITTLE)).as(line).isTrue();
      }
    }
    assertThat(calls).isPositive();
  }

  /** One frame was recorded without its trailing zeros. */
  private static ByteBuf frameOf(String line) {
    byte[] bytes = HexFormat.of().parseHex(line.substring(2).strip());
    return Unpooled.wrappedBuffer(
        Arrays.copyOf(bytes, (int) FrameHeader.lengthOf(Unpooled.wrappedBuffer(bytes))));
  }
}
