package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.BT;
import static io.adamesh.api.call.CommandCode.E1;
import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.L2;
import static io.adamesh.api.call.CommandCode.L3;
import static io.adamesh.api.call.CommandCode.L9;
import static io.adamesh.api.call.CommandCode.OP;
import static io.adamesh.api.call.CommandCode.RC;
import static io.adamesh.api.call.CommandCode.S1;
import static io.adamesh.api.call.CommandCode.S2;
import static io.adamesh.itests.wire.Bench.eventually;
import static io.adamesh.itests.wire.People.outcome;
import static io.adamesh.itests.wire.People.text;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.call.Stage;
import io.adamesh.itests.support.Relay;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FastpathTest {
  @RegisterExtension final Bench bench = new Bench();
  @TempDir Path folder;

  private TestNode data;
  private Relay relay;
  private FastpathNode edge;
  private People writer;
  private People reader;

  private void link(String settings, String... deck) throws Exception {
    data = FastpathNode.dataNode(bench, folder, "DATA", settings);
    relay = bench.keep(new Relay()).leadsTo(data.nodePort);
    edge =
        new FastpathNode(bench, folder, NodeLinkTest.linkTo(relay.port()), String.join("\n", deck));
    writer = new People(bench.client(data));
    writer.fill(100);
    reader = edge.client();
  }

  private long callsAtData() {
    return data.runtime.core().targets().local().get(0).calls();
  }

  @Test
  void shouldAnswerEachKindOfReadAtTheClientsNodeButNoneWithHold() throws Exception {
    link("", "FASTPATH 12.11");
    List<RequestBuilder> reads =
        List.of(
            reader.name(3),
            reader.next(L3, " A").set(Acbx.ADDITIONS_1, "NA"),
            reader.next(L9, "").set(Acbx.COMMAND_ID, -1),
            reader.next(S1, "H").set(Acbx.COMMAND_ID, -1).input('S', "CT.").input('V', "C1"),
            reader
                .next(S2, " I")
                .set(Acbx.COMMAND_ID, "SORT")
                .set(Acbx.ADDITIONS_1, "NA")
                .input('S', "ID.")
                .input('V', "0005")
                .output('I', 8));
    for (RequestBuilder read : reads) {
      String first = text(reader.call(read));
      assertThat(text(edge.hit(reader, read)))
          .isEqualTo(first)
          .hasSize(read == reads.get(0) ? 6 : 4);
    }

    long before = callsAtData();
    for (RequestBuilder read : reads) {
      reader.ok(read);
    }
    assertThat(callsAtData()).isEqualTo(before);
    reader.ok(reader.name(3).set(Acbx.COMMAND, "L4"));
    assertThat(callsAtData()).isEqualTo(before + 1);
  }

  @Test
  void shouldDropWhatAChangeABackOutOrALoadOutdates() throws Exception {
    link("", "FASTPATH 12.11");
    edge.hit(reader, reader.name(3));
    writer.ok(writer.rename(3, "NEW   "));
    assertThat(text(reader.call(reader.name(3)))).isEqualTo("NEW   ");
    edge.hit(reader, reader.name(3));
    writer.end(BT);
    assertThat(text(reader.call(reader.name(3)))).isEqualTo("NAME03");

    RequestBuilder search = reader.request(S1).input('S', "NA.").input('V', "LOADED");
    assertThat(edge.hit(reader, search).get(Acbx.ISN_QUANTITY)).isZero();
    data.command(
        "LOAD 12 11 '"
            + Files.writeString(folder.resolve("more.csv"), "ID,NA\n900,LOADED\n")
            + "'");
    assertThat(reader.ok(search).get(Acbx.ISN_QUANTITY)).isEqualTo(1);
  }

  @Test
  void shouldDropWhatATimeOutBacksOutAndKeepACachedClientFromBeingIdle() throws Exception {
    link("TT=2,TNA=1", "FASTPATH 12.11");
    reader.ok(reader.request(OP).set(Acbx.ADDITIONS_1, "READER").input('R', "."));
    writer.ok(writer.rename(3, "DIRTY "));
    assertThat(text(edge.hit(reader, reader.name(3)))).isEqualTo("DIRTY ");

    // The writer is kept busy, so that it is TT which ends its transaction, after twice TNA.
    eventually(
        () -> {
          assertThat(reader.call(reader.name(3)).response()).isZero();
          assertThat(outcome(writer.call(writer.name(1)))).isEqualTo("9/2");
        });

    assertThat(text(reader.call(reader.name(3)))).isEqualTo("NAME03");
  }

  @Test
  void shouldStopAnsweringBeforeAWriterGoesOnWithoutACutOffNode() throws Exception {
    link("", "FASTPATH 12.11");
    edge.hit(reader, reader.name(3));
    relay.stall();

    writer.ok(writer.rename(3, "NEW   "));
    reader.client().start(reader.name(3));
    relay.mend();

    assertThat(new String(reader.client().receive().content(), ISO_8859_1)).isEqualTo("NEW   ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"L1", "L2", "L3", "L9", "S1"})
  void shouldReadAheadAndShowAChangeInWhatWasRead(String command) throws Exception {
    link("", "FASTPATH 12.11 DIRECT=N");
    reader.ok(reader.name(50));
    RequestBuilder read = reader.next(CommandCode.valueOf(command), "").set(Acbx.ADDITIONS_1, "ID");
    if (command.equals("S1")) {
      reader.ok(
          reader.request(S1).set(Acbx.COMMAND_ID, "PASS").input('S', "ID,GT.").input('V', "0000"));
      read = reader.next(L1, " N");
    }
    long before = callsAtData();
    List<Integer> ids = new ArrayList<>();

    for (Message reply =
            reader.call(
                command.equals("L1") ? read.set(Acbx.OPTIONS, " I").set(Acbx.ISN, 1) : read);
        reply.response() == 0;
        reply = reader.call(read)) {
      ids.add(Integer.parseInt(text(reply)));
      read.set(Acbx.ISN, command.equals("L1") ? reply.get(Acbx.ISN) + 1 : 0)
          .control()
          .setBytes(Acbx.ADDITIONS_1, reply.bytes(Acbx.ADDITIONS_1));
      if (ids.size() == 40) {
        assertThat(edge.count("ReadAheadBytes")).isPositive();
        writer.ok(writer.request(E1).set(Acbx.ISN, 40));
        writer.ok(writer.request(E1).set(Acbx.ISN, 41));
      }
    }

    assertThat(ids)
        .isEqualTo(IntStream.rangeClosed(1, 100).filter(id -> id != 41).boxed().toList());
    assertThat(callsAtData() - before).isLessThan(50);
    reader.client().close();
    eventually(() -> assertThat(edge.count("ReadAheadBytes")).isZero());
  }

  @Test
  void shouldSkipNoRecordWhenTheBundleStopsWhileItReadsAhead() throws Exception {
    link("", "FASTPATH 12.11");
    edge.hit(reader, reader.name(3));
    bench.keep(data.runtime.core().addFilter(new BeforeEachBatch(edge::close)));
    RequestBuilder read = reader.next(CommandCode.L3, "").set(Acbx.ADDITIONS_1, "ID");
    Message reply = reader.call(read);
    for (int isn = 1; reply.response() == 0; isn++) {
      assertThat(text(reply)).isEqualTo("%04d".formatted(isn));
      read.control().setBytes(Acbx.ADDITIONS_1, reply.bytes(Acbx.ADDITIONS_1));
      reply = reader.call(read);
    }
    assertThat(outcome(reply)).isEqualTo("101/50");

    edge.startBundle();

    assertThat(text(reader.call(read))).isEqualTo("21/1");
  }

  private record BeforeEachBatch(Runnable task) implements Filter {
    @Override
    public Stage stage() {
      return Stage.CONVERSION;
    }

    @Override
    public void onCall(Call call) {
      if ("MO".indexOf(call.request().option(1)) >= 0) {
        CompletableFuture.runAsync(task).thenRun(call::proceed);
      } else {
        call.proceed();
      }
    }
  }

  @Test
  void shouldGive21ForASequenceThatWasReadAheadWhenTheBundleIsReplaced() throws Exception {
    link("", "FASTPATH 12.11");
    eventually(
        () -> {
          reader.ok(reader.next(L2, ""));
          assertThat(edge.count("ReadAheadHits")).isPositive();
        });

    edge.close();
    assertThat(outcome(reader.call(reader.next(L2, "")))).isEqualTo("101/50");
    edge.startBundle();

    assertThat(outcome(reader.call(reader.next(L2, "")))).isEqualTo("21/1");
    assertThat(outcome(reader.call(reader.next(L2, "")))).isEqualTo("21/1");
    reader.ok(reader.request(RC).set(Acbx.COMMAND_ID, "PASS"));
    assertThat(text(reader.call(reader.next(L2, "")))).isEqualTo("0001");
  }

  @Test
  void shouldKeepAProtectedReplyOnlyWithSecureForItsIdentityUntilTheRulesChange() throws Exception {
    link("", "FASTPATH 12.11");
    edge.hit(reader, reader.name(3));
    data.command("ADASCR 12 INSERT=SECRET,FILE=11,ACC=5,UPD=5");
    data.command("ADASCR 12 PROTECT=11,ACC=3,UPD=3");
    assertThat(reader.call(reader.name(3)).response()).isIn(200, 201);
    RequestBuilder withPassword = reader.name(3).set(Acbx.ADDITIONS_3, "SECRET");
    reader.ok(withPassword);
    reader.ok(withPassword);
    assertThat(edge.count("Protected")).isEqualTo(2);

    edge.reload(NodeLinkTest.linkTo(relay.port()), "FASTPATH 12.11 SECURE=Y");
    edge.hit(reader, withPassword);
    long hits = edge.count("Hits");
    edge.job("OTHER", "BEN").ok(withPassword);
    assertThat(reader.call(reader.name(3)).response()).isIn(200, 201);
    assertThat(edge.count("Hits")).isEqualTo(hits);

    data.command("ADASCR 12 DELETE=SECRET");
    assertThat(reader.call(withPassword).response()).isEqualTo(201);
  }

  @Test
  void shouldNotAnswerASessionWhoseOpHasLeftTheFileOut() throws Exception {
    link("", "FASTPATH 12.11");
    edge.hit(reader, reader.name(3));
    People restricted = edge.client();
    restricted.ok(restricted.request(OP).set(Acbx.OPTIONS, "R").input('R', "ACC=12."));

    assertThat(restricted.call(restricted.name(3)).response()).isEqualTo(17);
  }

  @Test
  void shouldKeepARealServersRepliesOnlyForAStatedAge() throws Exception {
    data = FastpathNode.dataNode(bench, folder, "DATA", "");
    String gateway = "DATABASE 12 URL=adatcp://127.0.0.1:" + data.clientPort;
    edge = new FastpathNode(bench, folder, gateway, "FASTPATH 12.11");
    writer = new People(bench.client(data));
    writer.fill(100);
    reader = edge.client();
    eventually(
        () -> {
          reader.ok(reader.name(3));
          assertThat(edge.count("NoMaxAge")).isPositive();
        });
    assertThat(edge.count("Hits")).isZero();

    edge.reload(gateway, "FASTPATH 12.11 MAXAGE=1");
    edge.hit(reader, reader.name(3));
    writer.ok(writer.rename(3, "UNSEEN"));
    writer.end(ET);
    eventually(() -> assertThat(text(reader.call(reader.name(3)))).isEqualTo("UNSEEN"));

    People through = edge.client();
    List<String> ids = new ArrayList<>();
    for (Message reply = reader.call(reader.next(L2, ""));
        reply.response() == 0;
        reply = reader.call(reader.next(L2, ""))) {
      ids.add(text(reply));
      if (ids.size() == 40) {
        through.ok(through.request(E1).set(Acbx.ISN, 41));
      }
    }
    assertThat(ids).hasSize(99).isSorted().doesNotContain("0041");
    assertThat(edge.count("ReadAheadHits")).isGreaterThan(20);
  }

  @Test
  void shouldCountEachCallOnceAndObeyCommandsAndControls() throws Exception {
    link("", "FASTPATH 12.11 RBLIMIT=5", "CONTROL BATCH.NOCACHE AFPDIRECT=N,AFPAHEAD=N");
    edge.hit(reader, reader.next(L1, "").set(Acbx.ISN, 9));
    edge.node.command("F SYSCO,AFP RESTART");
    People job = edge.job("PAYROLL", "ANNA");
    for (int count = 0; count < 3; count++) {
      job.ok(job.next(L1, "").set(Acbx.ISN, 9));
    }
    job.ok(job.name(9));
    job.call(job.name(9).file(12, 12));
    job.end(ET);
    People other = edge.job("NOCACHE", "BEN");
    other.ok(other.name(9));
    edge.node.command("AFP STOP 12.11");
    job.ok(job.next(L1, "").set(Acbx.ISN, 9));

    assertThat(edge.node.command("AFP DSTAT").lines())
        .contains(
            "AMH1311I: Database 12: calls 8, hits 2 (25%: direct 2, read ahead 0), misses 1, excluded 5 (Unsuitable 1, NotDefined 1, Disabled 2, RecordTooLong 1)",
            "AMH1311I: Job NOCACHE: calls 1, hits 0 (0%: direct 0, read ahead 0), misses 0, excluded 1 (Disabled 1)");
    assertThat(edge.count("Calls")).isEqualTo(8);
    assertThat(edge.node.command("AFP LIST")).contains("12.11 is not optimised (Disabled)");
    assertThat(edge.node.command("afp:list")).isEqualTo(edge.node.command("AFP LIST"));
    edge.node.command("STOP");
    assertThat(edge.node.ends).hasValue(1);
    assertThat(edge.node.refusalOf("AFP START 13.1")).contains("No FASTPATH statement covers 13.1");
  }

  @Test
  void shouldKeepTheBufferWithinItsSize() throws Exception {
    link("", "FASTPATH 12.11 READAHEAD=N", "FASTPATH BUFFER SIZE=64K");
    for (int isn = 1; isn <= 100; isn++) {
      reader.ok(reader.name(isn));
    }

    assertThat(edge.count("Bytes")).isBetween(50_000L, 65_536L);
    assertThat(edge.count("Items")).isLessThan(100);
  }

  @Test
  void shouldAdviseAStatementThatADeckTakes() throws Exception {
    link("");
    for (int count = 0; count < 30; count++) {
      reader.ok(reader.name(3));
    }

    String advice = edge.node.command("AFP ADVISE");

    assertThat(advice.lines())
        .containsExactly(
            "* 12.11: 30 reads, 29 repeated, 0 in sequences; 0 changes through this node",
            "FASTPATH 12.11 DIRECT=Y,READAHEAD=N");
    edge.reload(NodeLinkTest.linkTo(relay.port()), advice);
    edge.hit(reader, reader.name(3));
  }
}
