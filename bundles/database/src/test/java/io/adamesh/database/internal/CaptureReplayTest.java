package io.adamesh.database.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Response;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sends what the vendor's clients sent, and expects the replies that they accepted. */
class CaptureReplayTest {
  private static final Path SPEC = Path.of(System.getProperty("adamesh.shared", "absent"), "spec");
  private static final int FRAME_LENGTH = 8;
  private static final int FRAME_TYPE = 12;
  private static final int DATA_REQUEST = 7;
  private static final int BUFFER_COUNT = 56;
  private static final int GENERATE = -1;
  private static final int FDT_TIME = 8;
  private static final List<Acbx> FREE =
      List.of(
          Acbx.ADDITIONS_2_LEFT, Acbx.ADDITIONS_2_RIGHT, Acbx.STORED_LENGTH, Acbx.RETURNED_LENGTH);

  private static final String FILE_20 =
      """
      AA,AC,AE,AH,AU,BI,WI,AZ1,AZ2,AR1,AS1,AT1(1),AT1(2),AR2,AS2,AT2(1)
      ID000001,ANNA,MILLER,1234,21,258,Zoë,ENG,GER,EUR,1000,10,20,USD,2000,30
      ID000002,BEN,ADAMS,-56,7,1,Ωmega,,,,,,,,,
      ID000003,CLEO,MILLER,789,30,65536,,FRE,,GBP,3000,,,,,
      """;
  private static final String FILE_21 =
      """
      AA,FX,GF,VA,VW,LA,LB,PA1,PB1,PA2,PB2
      K001,-2,1.5,short,é,long alpha,0123456789ABCDEFGHIJ,P1,1,P2,-2
      """;

  @TempDir Path folder;

  /** Our generated command IDs, by those of the recording. */
  private final Map<Long, Long> commandIds = new HashMap<>();

  @ParameterizedTest
  @ValueSource(
      strings = {"go-read", "go-write", "go-variable-lob", "go-map", "node-read", "node-write"})
  void shouldGiveTheRecordedReplies(String capture) throws IOException {
    assertThat(replayAll(capture, step -> true)).isGreaterThan(10);
  }

  /** The mainframe's reply to OP, and its empty occurrences, are not those of open systems. */
  @Test
  void shouldServeAClientThatTakesItForAClusterOrAMainframe() throws IOException {
    Predicate<String> ours = step -> !step.matches(".*(node list|OP rsp=0 isl=0x04|L1 rsp).*");
    assertThat(replayAll("go-platform", ours)).isEqualTo(6);
  }

  /** Returns how many replies it compared. */
  private int replayAll(String capture, Predicate<String> wanted) throws IOException {
    assumeTrue(Files.isDirectory(SPEC), "the recorded conversations are not at " + SPEC);
    Map<String, Client> sockets = new HashMap<>();
    int compared = 0;
    try (Rig rig = openFiles()) {
      String step = "";
      Message request = null;
      for (String line : Files.readAllLines(SPEC.resolve("captures/" + capture + ".txt"))) {
        if (line.startsWith("# [")) {
          step = line;
        } else if (line.startsWith(">")) {
          request = wanted.test(step) ? requestIn(line) : null;
        } else if (line.startsWith("<") && request != null && wanted.test(step)) {
          Client client = sockets.computeIfAbsent(step.substring(0, 5), socket -> rig.client());
          replay(client, request, HexFormat.of().parseHex(line.substring(2)), step);
          compared++;
        }
      }
    }
    return compared;
  }

  private Rig openFiles() throws IOException {
    for (String fdt : List.of("capture-20.fdt", "capture-21.fdt", "map-repository.fdt")) {
      Files.copy(SPEC.resolve("fdt").resolve(fdt), folder.resolve(fdt));
    }
    Rig.write(folder, "20.csv", FILE_20);
    Rig.write(folder, "21.csv", FILE_21);
    Rig rig =
        new Rig(
            folder,
            """
            DATABASE 12
            FILE 12.4 FDT=map-repository.fdt
            FILE 12.20 FDT=capture-20.fdt,LOAD=20.csv
            FILE 12.21 FDT=capture-21.fdt,LOAD=21.csv
            """);
    assertThat(rig.problems()).isEmpty();
    return rig;
  }

  private static Message requestIn(String line) {
    ByteBuf recorded = Unpooled.wrappedBuffer(HexFormat.of().parseHex(line.substring(2)));
    if (recorded.getInt(FRAME_TYPE) != DATA_REQUEST) {
      return null;
    }
    ByteBuf frame =
        Unpooled.wrappedBuffer(Arrays.copyOf(recorded.array(), recorded.getInt(FRAME_LENGTH)));
    return Message.request(Architecture.LITTLE_ASCII).wrap(frame, frame.getIntLE(BUFFER_COUNT));
  }

  private void replay(Client client, Message request, byte[] recorded, String step) {
    Message expected =
        Message.reply(Architecture.LITTLE_ASCII)
            .wrap(Unpooled.wrappedBuffer(recorded), request.bufferCount());
    long sentId = request.get(Acbx.COMMAND_ID);
    request.set(Acbx.COMMAND_ID, commandIds.getOrDefault(sentId, sentId));
    boolean invalidNumber = request.command() == CommandCode.N2;
    Message actual = Client.await(client.start(request)).message();
    if (invalidNumber) {
      // The stand-in that made the recording took the text 0-5 for a number.
      assertThat(actual.response()).as(step).isEqualTo(52);
      return;
    }
    long recordedId = expected.get(Acbx.COMMAND_ID);
    if ((int) sentId == GENERATE && (int) recordedId != GENERATE) {
      assertThat((int) actual.get(Acbx.COMMAND_ID)).as(step).isNotIn(0, GENERATE);
      commandIds.put(recordedId, actual.get(Acbx.COMMAND_ID));
    }
    expected.set(Acbx.COMMAND_ID, commandIds.getOrDefault(recordedId, recordedId));
    assertThat(comparable(actual)).as(step).isEqualTo(comparable(expected));
  }

  /** The frame in hex, without what a server is free to choose. */
  private static String comparable(Message reply) {
    if (reply.response() == Response.OK) {
      FREE.forEach(field -> reply.set(field, 0));
      if (reply.command() == CommandCode.LF && reply.option(2) == 'X') {
        reply.frame().setLong(reply.bufferOffset(reply.findBuffer('R', 0)) + FDT_TIME, 0);
      }
    }
    ByteBuf frame = reply.frame();
    return ByteBufUtil.hexDump(frame, Message.HEADROOM, frame.writerIndex() - Message.HEADROOM);
  }
}
