package io.adamesh.adatcp;

import static io.adamesh.api.call.CommandCode.N1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Identity;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.MessageCheck;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.driver.FramingException;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FramesTest {
  private static final ByteBufAllocator HEAP =
      new UnpooledByteBufAllocator(/* preferDirect= */ false);
  private static final Identity ADA =
      new Identity("ada", "desk7", 4711, 1L << 50, Identity.Proof.CLAIMED);
  private static final Architecture LITTLE = Architecture.LITTLE_ASCII;

  /** A copy with a few bytes changed, or all past the header, and perhaps cut short. */
  static ByteBuf mutated(ByteBuf frame, Random random) {
    byte[] bytes = ByteBufUtil.getBytes(frame);
    if (random.nextInt(10) == 0) {
      random.nextBytes(bytes);
      frame.getBytes(0, bytes, 0, FrameHeader.BYTES);
    }
    for (int changes = random.nextInt(5); changes >= 0; changes--) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
    }
    return Unpooled.wrappedBuffer(
        Arrays.copyOf(
            bytes,
            random.nextBoolean() ? bytes.length : random.nextInt(FrameHeader.BYTES, bytes.length)));
  }

  @ParameterizedTest
  @CsvSource({
    "false,false,020101,61646120",
    "true,false,010101,61646120",
    "true,true,010201,81848140"
  })
  void shouldWriteAndReadAConnectRequest(
      boolean big, boolean ebcdic, String declared, String user) {
    Architecture architecture = new Architecture(big, ebcdic, Architecture.IEEE, "UTF-8");
    ByteBuf frame = ConnectFrame.request(HEAP, ADA, architecture);

    assertThat(ByteBufUtil.hexDump(frame, 8, 8)).isEqualTo("0000007000000001");
    assertThat(ByteBufUtil.hexDump(frame, 72, 4)).isEqualTo(user);
    assertThat(ByteBufUtil.hexDump(frame, 104, 3)).isEqualTo(declared);
    assertThat(ConnectFrame.architecture(frame, "UTF-8")).isEqualTo(architecture);
    assertThat(ConnectFrame.identity(frame, architecture, ADA.proof())).isEqualTo(ADA);
  }

  @Test
  void shouldReplyWith112BytesAsASingleDatabase() {
    ByteBuf request = ConnectFrame.request(HEAP, ADA, LITTLE).writeZero(5);
    ByteBuf reply = ConnectFrame.reply(HEAP, request, new ConnectionId(1, 2), "N".repeat(40), 12);

    assertThat(reply.writerIndex()).isEqualTo(112);
    assertThat(reply.getByte(36)).isEqualTo((byte) 'C');
    assertThat(reply.getInt(92)).isEqualTo(12);
    assertThat(FrameHeader.connectionId(reply)).isEqualTo(new ConnectionId(1, 2));
    assertThat(ConnectFrame.identity(reply, LITTLE, ADA.proof())).isEqualTo(ADA);
  }

  @Test
  void shouldTellALengthAtTheTwelfthByteAndAStrangerAtTheFirst() {
    ByteBuf frame = FrameHeader.disconnect(HEAP, FrameType.DISCONNECT_REPLY, ConnectionId.NONE);
    assertThat(
            IntStream.range(0, 12).mapToLong(count -> FrameHeader.lengthOf(frame.slice(0, count))))
        .containsOnly(-1L);
    assertThat(FrameHeader.lengthOf(frame.slice(0, 12))).isEqualTo(48);
    assertThatThrownBy(() -> FrameHeader.lengthOf(Unpooled.copiedBuffer("G", US_ASCII)))
        .isInstanceOf(FramingException.class);
  }

  @Test
  void shouldThrowNothingButFramingFaultsOnAnyRequest() {
    List<ByteBuf> requests =
        List.of(
            ConnectFrame.request(HEAP, ADA, LITTLE),
            DataFrame.request(
                RequestBuilder.of(N1).input('F', "AA.").input('R', "x").build(HEAP),
                ConnectionId.NONE));
    int refused = 0;
    for (int seed = 0; seed < 20_000; seed++) {
      ByteBuf frame = mutated(requests.get(seed % 2), new Random(seed));
      Throwable fault = catchThrowable(() -> readAsAServer(frame));
      if (fault != null) {
        assertThat(fault).as("seed %d", seed).isInstanceOf(FramingException.class);
        refused++;
      }
    }
    assertThat(refused).isBetween(2000, 18_000);
  }

  private static void readAsAServer(ByteBuf frame) {
    FrameHeader.lengthOf(frame);
    DataFrame.headLength(frame, LITTLE);
    DataFrame.isNodeListRequest(frame, LITTLE);
    if (DataFrame.isCall(frame, LITTLE)) {
      MessageCheck.faultOf(
          Message.request(LITTLE).wrap(frame, DataFrame.bufferCount(frame, LITTLE)));
    } else if (FrameHeader.type(frame) == FrameType.CONNECT_REQUEST) {
      ConnectFrame.identity(frame, ConnectFrame.architecture(frame, "UTF-8"), ADA.proof());
    }
  }
}
