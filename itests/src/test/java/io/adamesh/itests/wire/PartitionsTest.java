package io.adamesh.itests.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.call.Response;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** File 60.11 lies in database 12 of the client's node, and in database 13 of another. */
class PartitionsTest {
  private static final String FDT = "1,KY,2,A,DE\n1,NA,2,A,DE\n";
  private static final long FIRST = 1L << 24;
  private static final long SECOND = 2L << 24;

  @RegisterExtension final Bench bench = new Bench();
  @TempDir Path folder;

  private TestNode data;
  private VistaNode vista;
  private Speaking client;

  @Test
  void shouldKeepEachRecordWhereItsValueBelongs() throws Exception {
    start("", "");

    assertThat(store("M 11")).isEqualTo(FIRST + 1);
    assertThat(store("MA22")).isEqualTo(SECOND + 1);
    assertThat(update(FIRST + 1, "N ")).isEqualTo("249/104");
    assertThat(update(FIRST + 1, "B ")).isEqualTo("0");
    assertThat(outcome(record(CommandCode.N2, "Z 33").set(Acbx.ISN, FIRST + 9)))
        .isEqualTo("249/104");
    assertThat(outcome(record(CommandCode.N2, "Z 33").set(Acbx.ISN, SECOND + 9))).isEqualTo("0");
    assertThat(Speaking.outcomeOf(client.read(1, "KY.", 2))).isEqualTo("113/249");
    end(CommandCode.ET);

    Speaking direct = bench.keep(new Speaking(data, 13, Speaker.PC));
    assertThat(direct.text(direct.read(1, "KY,NA.", 4))).isEqualTo("MA22");
    assertThat(direct.text(direct.read(9, "KY,NA.", 4))).isEqualTo("Z 33");
    assertThat(names()).isEqualTo("11 22 33 3/0");
  }

  @Test
  void shouldTakeBackARecordWhoseIsnHasNoRoom() throws Exception {
    start("", "");
    assertThat(outcome(record(CommandCode.N2, "A 11").set(Acbx.ISN, SECOND - 1))).isEqualTo("0");

    assertThat(outcome(record(CommandCode.N1, "B 22"))).isEqualTo("249/105");

    assertThat(names()).isEqualTo("11 3/0");
  }

  @Test
  void shouldGiveTheIdOnlyTheBitsThatItNeeds() throws Exception {
    start(",MAXPARTS=3", "");

    assertThat(store("Z 11")).isEqualTo((2L << 30) + 1);
  }

  @Test
  void shouldKeepToTheAccessModes() throws Exception {
    startWithRecords("");

    reload(",ACCESS=READ", "");
    assertThat(names()).isEqualTo("11 22 3/0");
    assertThat(update(FIRST + 1, "B ")).isEqualTo("249/103");
    assertThat(outcome(record(CommandCode.N1, "B 33"))).isEqualTo("249/103");

    reload(",ACCESS=NONE", "");
    assertThat(names()).isEqualTo("22 3/0");
    assertThat(Speaking.outcomeOf(client.read(FIRST + 1, "KY.", 2))).isEqualTo("113/249");
    assertThat(outcome(record(CommandCode.N1, "B 33"))).isEqualTo("249/102");

    reload(",ACCESS=ONLY", "");
    assertThat(names()).isEqualTo("11 3/0");
  }

  @Test
  void shouldFailWithoutACriticalPartitionOnlyWhereItIsNeeded() throws Exception {
    startWithRecords("");

    stopData();

    assertThat(names()).startsWith("148/");
    assertThat(client.find("KY,1,S,KY,1.", Speaker.PC.syntax("AL")))
        .containsExactly((int) FIRST + 1);
  }

  @Test
  void shouldPassOverAnAbsentPartitionThatIsNotCritical() throws Exception {
    startWithRecords(",CRITICAL=N");

    stopData();

    assertThat(names()).isEqualTo("11 3/249");
    assertThat(client.find("NA,GE.", Speaker.PC.syntax("00"))).containsExactly((int) FIRST + 1);
    assertThat(outcome(record(CommandCode.N1, "Z 33"))).startsWith("148/");

    data.edit(dataDeck("DATABASE 13", FDT));
    data.command("RELOAD");
    Bench.eventually(() -> assertThat(names()).isEqualTo("11 22 3/0"));
  }

  @Test
  void shouldTellAtTheEndOfAPartitionThatWasPassedOverEarlier() throws Exception {
    startWithoutTheFirst();
    RequestBuilder physical = client.request(CommandCode.L2, "NA.", 2).set(Acbx.COMMAND_ID, "PHYS");
    RequestBuilder search =
        client
            .request(CommandCode.S1)
            .set(Acbx.COMMAND_ID, "LIST")
            .input('S', "NA,GE.")
            .input('V', "00");
    RequestBuilder listed =
        client
            .request(CommandCode.L1, "NA.", 2)
            .set(Acbx.COMMAND_ID, "LIST")
            .set(Acbx.OPTIONS, " N");

    assertThat(List.of(outcome(physical), outcome(physical))).containsExactly("0", "3/249");
    assertThat(List.of(outcome(search), outcome(listed), outcome(listed)))
        .containsExactly("0", "0", "3/249");

    data.edit(dataDeck("DATABASE 13", FDT));
    data.command("RELOAD");
    Bench.eventually(() -> assertThat(names()).isEqualTo("22 3/0"));
    assertThat(List.of(outcome(physical), outcome(physical))).containsExactly("0", "3/0");
    assertThat(List.of(outcome(search), outcome(listed), outcome(listed)))
        .containsExactly("0", "0", "3/0");
  }

  @Test
  void shouldEndAnEmptyTransactionWithoutTheFirstPartition() throws Exception {
    startWithoutTheFirst();

    for (CommandCode command :
        List.of(
            CommandCode.ET,
            CommandCode.BT,
            CommandCode.CL,
            CommandCode.RC,
            CommandCode.RI,
            CommandCode.CL)) {
      assertThat(outcome(client.request(command))).as(command.name()).isEqualTo("0");
    }
  }

  @Test
  void shouldNotPassOverAPartitionThatHasLostWork() throws Exception {
    startWithRecords(",CRITICAL=N");
    store("Z 33");

    stopData();

    assertThat(names()).matches("(9|148)/\\d+");
  }

  @Test
  void shouldRefuseASequenceThatTheBundleHasLost() throws Exception {
    startWithRecords("");
    RequestBuilder next = client.request(CommandCode.L2, "NA.", 2).set(Acbx.COMMAND_ID, "PHYS");
    assertThat(client.text(client.call(next))).isEqualTo("11");

    vista.close();
    vista.startBundle();

    assertThat(outcome(next)).startsWith("21/");
    assertThat(client.text(client.call(next))).isEqualTo("11");
  }

  @Test
  void shouldRefuseAnotherNodesFileThatDiffers() throws Exception {
    startData("DATABASE 13", FDT + "1,MO,1,A\n");
    startEdge("", "");
    assertThat(names()).isEqualTo("249/101");
    assertThat(vista.node.command("DISPLAY ERRORS")).contains("PARTITION 60.11 ID=2", "1,MO,1,A");
  }

  @Test
  void shouldRefuseAnotherNodesEncoding() throws Exception {
    startData("DATABASE 13 ENCODING=windows-1252", FDT);
    startEdge("", "");
    assertThat(names()).isEqualTo("249/101");
    assertThat(vista.node.command("DISPLAY ERRORS"))
        .contains("PARTITION 60.11 ID=2", "windows-1252");
  }

  @Test
  void shouldKeepAListThatTakesSeveralRepliesOfAPartition() throws Exception {
    start("", "");
    int records = 9000;
    Speaking direct = bench.keep(new Speaking(data, 13, Speaker.PC));
    for (int stored = 0; stored < records; stored++) {
      direct.store("KY,NA.", "Z 22");
    }
    store("A 11");

    for (String search : List.of("NA,GE.", "KY,GT.")) {
      Message found =
          client.call(
              client
                  .request(CommandCode.S2)
                  .set(Acbx.COMMAND_ID, -1)
                  .set(Acbx.ADDITIONS_1, search.startsWith("NA") ? "ISN" : "NA")
                  .input('S', search)
                  .input('V', search.startsWith("NA") ? "22" : "N ")
                  .output('I', 4L * records));
      ByteBuffer isns =
          ByteBuffer.wrap(Speaking.bufferOf(found, 'I')).order(ByteOrder.LITTLE_ENDIAN);
      assertThat(found.get(Acbx.ISN_QUANTITY)).isEqualTo(records);
      assertThat(Stream.generate(isns::getInt).limit(records).toList())
          .isEqualTo(
              IntStream.rangeClosed(1, records).mapToObj(isn -> (int) SECOND + isn).toList());
    }
  }

  @Test
  void shouldServeTheGoClientsSearchThroughAGateway() throws Exception {
    startData("DATABASE 13", FDT);
    String[] deck = edgeDeck("", "");
    deck[0] = Pair.deck("") + "\nDATABASE 13 URL=adatcp://127.0.0.1:" + data.clientPort;
    vista = new VistaNode(bench, folder, deck);
    client = bench.keep(new Speaking(vista.node, 60, Speaker.PC));
    StringBuilder sorted = new StringBuilder();
    for (int name = 59; name >= 10; name--) {
      store((name % 3 == 0 ? "A " : "Z ") + name);
      sorted.insert(0, name);
    }

    Message found =
        client.call(
            client
                .request(CommandCode.S2, "NA.", 2)
                .set(Acbx.COMMAND_ID, -1)
                .set(Acbx.OPTIONS, "H")
                .set(Acbx.ADDITIONS_1, "NA")
                .input('S', "NA,GE.")
                .input('V', "00"));
    RequestBuilder next =
        client
            .request(CommandCode.L1, "NA.", 100)
            .set(Acbx.COMMAND_ID, found.get(Acbx.COMMAND_ID))
            .set(Acbx.OPTIONS, "MN")
            .set(Acbx.ISN_LOWER_LIMIT, 30)
            .output('M', 1000);

    assertThat(client.text(found)).isEqualTo("10");
    assertThat(client.text(client.call(next))).isEqualTo(sorted.substring(0, 60));
    assertThat(client.text(client.call(next))).isEqualTo(sorted.substring(60));
    assertThat(outcome(next)).isEqualTo("3/0");
    assertThat(names().replace(" ", "")).isEqualTo(sorted + "3/0");
  }

  @Test
  void shouldReleaseTheCommandIdsOfASessionThatCloses() throws Exception {
    startWithRecords("");
    RequestBuilder next = client.request(CommandCode.L2, "NA.", 2).set(Acbx.COMMAND_ID, "PHYS");
    assertThat(client.text(client.call(next))).isEqualTo("11");

    end(CommandCode.CL);

    assertThat(client.text(client.call(next))).isEqualTo("11");
  }

  private void startWithRecords(String second) throws Exception {
    start("", second);
    store("A 11");
    store("Z 22");
    end(CommandCode.ET);
  }

  /** The first partition is not critical, and is absent. The second has a record. */
  private void startWithoutTheFirst() throws Exception {
    startData("DATABASE 13", FDT);
    String[] deck = edgeDeck("", "");
    deck[3] = "PARTITION 60.11 ID=1,TO=13.11,FIELD=KY,HIGH='M',CRITICAL=N";
    deck[4] = "PARTITION 60.11 ID=2,TO=12.11";
    vista = new VistaNode(bench, folder, deck);
    vista.node.awaitTarget(13);
    stopData();
    client = bench.keep(new Speaking(vista.node, 60, Speaker.PC));
    store("Z 22");
    end(CommandCode.ET);
  }

  private void start(String first, String second) throws Exception {
    startData("DATABASE 13", FDT);
    startEdge(first, second);
  }

  private void startData(String database, String fdt) throws Exception {
    data =
        new ConvertingNode(
                bench, Files.createDirectory(folder.resolve("data")), dataDeck(database, fdt))
            .node;
  }

  private String[] dataDeck(String database, String fdt) throws IOException {
    Path file = Files.writeString(folder.resolve("data.fdt"), fdt);
    return new String[] {
      "ADARUN TARGETID=102\nNODE DATA",
      TestNode.TCPX,
      TestNode.TCPI + ",ACCEPTUI=Y",
      database.isEmpty() ? "" : database + "\nFILE 13.11 FDT=" + file
    };
  }

  private void stopData() throws IOException {
    data.edit(dataDeck("", FDT));
    data.command("RELOAD");
    Bench.eventually(() -> assertThat(vista.node.runtime.core().targetInfo(13)).isNull());
  }

  private void startEdge(String first, String second) throws Exception {
    vista = new VistaNode(bench, folder, edgeDeck(first, second));
    vista.node.awaitTarget(13);
    client = bench.keep(new Speaking(vista.node, 60, Speaker.PC));
  }

  private void reload(String first, String second) throws IOException {
    vista.reload(edgeDeck(first, second));
  }

  private String[] edgeDeck(String first, String second) throws IOException {
    return new String[] {
      Pair.deck("", NodeLinkTest.linkTo(data.nodePort)),
      "DATABASE 12",
      "FILE 12.11 FDT=" + Files.writeString(folder.resolve("edge.fdt"), FDT),
      "PARTITION 60.11 ID=1,TO=12.11,FIELD=KY,HIGH='M'" + first,
      "PARTITION 60.11 ID=2,TO=13.11" + second
    };
  }

  /** The values of a pass by NA, and what ends it. */
  private String names() throws IOException {
    RequestBuilder next =
        client
            .request(CommandCode.L3, "NA.", 2)
            .set(Acbx.COMMAND_ID, "NAME")
            .set(Acbx.ADDITIONS_1, "NA");
    StringBuilder names = new StringBuilder();
    Message reply = client.call(next);
    while (reply.response() == Response.OK) {
      names.append(client.text(reply)).append(' ');
      next.control().setBytes(Acbx.ADDITIONS_1, reply.bytes(Acbx.ADDITIONS_1));
      reply = client.call(next);
    }
    return names + Speaking.outcomeOf(reply);
  }

  private long store(String record) throws IOException {
    Message reply = client.store("KY,NA.", record);
    assertThat(Speaking.outcomeOf(reply)).isEqualTo("0");
    return reply.get(Acbx.ISN);
  }

  private String update(long isn, String key) throws IOException {
    return outcome(
        client
            .request(CommandCode.A1)
            .set(Acbx.ISN, isn)
            .set(Acbx.OPTIONS, "H")
            .input('F', "KY.")
            .input('R', key));
  }

  private RequestBuilder record(CommandCode command, String values) {
    return client.request(command).input('F', "KY,NA.").input('R', values);
  }

  private void end(CommandCode command) throws IOException {
    assertThat(outcome(client.request(command))).isEqualTo("0");
  }

  private String outcome(RequestBuilder request) throws IOException {
    return Speaking.outcomeOf(client.call(request));
  }
}
