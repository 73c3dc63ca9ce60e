package io.adamesh.itests.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.afp.internal.call.Request;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sequences that Fastpath follows neither skip nor repeat, whatever happens under them. */
class FastpathSequencesTest {
  @RegisterExtension final Bench bench = new Bench();
  @TempDir Path folder;

  private TestNode data;
  private FastpathNode edge;
  private People reader;

  private void link() throws Exception {
    data = FastpathNode.dataNode(bench, folder, "DATA", "");
    start(NodeLinkTest.linkTo(data.nodePort), "FASTPATH 12.11");
  }

  private void start(String... deck) throws Exception {
    edge = new FastpathNode(bench, folder, deck);
    reader = edge.client();
    reader.fill(60);
    edge.hit(reader, reader.name(3));
  }

  private void restartDatabase() throws Exception {
    String deck = Files.readString(data.deckFile());
    data.edit(deck.substring(0, deck.indexOf("DATABASE")));
    data.command("RELOAD");
    Bench.eventually(() -> assertThat(edge.node.targets()).doesNotContain(12));

    data.edit(deck);
    data.command("RELOAD");
    edge.node.awaitTarget(12);
  }

  private List<String> rest(RequestBuilder read) throws IOException {
    List<String> texts = new ArrayList<>();
    Message reply = reader.call(read);
    for (; reply.response() == 0 && texts.size() < 200; reply = reader.call(read)) {
      texts.add(People.text(reply));
      read.control().setBytes(Acbx.ADDITIONS_1, reply.bytes(Acbx.ADDITIONS_1));
    }
    assertThat(People.outcome(reply)).isEqualTo("3/0");
    return texts;
  }

  private RequestBuilder values(String from, String to) {
    return reader.next(CommandCode.L9, "").input('S', "ID,S,ID.").input('V', from + to);
  }

  @Test
  void shouldForgetTheBoundsOfAPassThatARestartHasEnded() throws Exception {
    link();
    reader.ok(values("0001", "0005"));
    restartDatabase();
    assertThat(People.outcome(reader.call(values("0001", "0005")))).isEqualTo("21/1");
    edge.hit(reader, reader.name(3));

    // The change makes Fastpath begin the pass again, by the bounds that it knows.
    for (int count = 0; count < 3; count++) {
      reader.ok(values("0001", "0050"));
    }
    reader.ok(reader.rename(60, "NEW   "));
    assertThat(rest(values("0001", "0050"))).hasSize(47);
  }

  @Test
  void shouldNotGoOnInTheMiddleForAClientThatWasToldOfARestart() throws Exception {
    link();
    for (int count = 0; count < 4; count++) {
      reader.ok(reader.next(CommandCode.L2, ""));
    }
    assertThat(edge.count("ReadAheadBytes")).isPositive();
    reader.ok(reader.name(59).set(Acbx.COMMAND, "L4"));
    restartDatabase();
    assertThat(People.outcome(reader.call(reader.request(CommandCode.ET)))).isEqualTo("9/9001");
    assertThat(People.text(reader.call(reader.next(CommandCode.L2, "")))).isEqualTo("21/1");
    reader.ok(reader.request(CommandCode.RC).set(Acbx.COMMAND_ID, "PASS"));
    assertThat(rest(reader.next(CommandCode.L2, ""))).hasSize(60);
  }

  @Test
  void shouldNotLoseItsPlaceAtValuesLongerThanTheirField() throws Exception {
    link();
    for (int isn = 1; isn <= 20; isn++) {
      reader.call(
          reader
              .request(CommandCode.A1)
              .set(Acbx.ISN, isn)
              .set(Acbx.OPTIONS, "H")
              .input('F', "NA,8.")
              .input('R', "AAAAAA%02d".formatted(50 - isn)));
    }
    edge.hit(reader, reader.name(30));
    RequestBuilder read = reader.next(CommandCode.L3, " A").set(Acbx.ADDITIONS_1, "NA");
    List<String> ids = new ArrayList<>();
    for (int count = 0; count < 4; count++) {
      Message reply = reader.ok(read);
      ids.add(People.text(reply));
      read.control().setBytes(Acbx.ADDITIONS_1, reply.bytes(Acbx.ADDITIONS_1));
    }
    reader.ok(
        reader
            .request(CommandCode.A1)
            .set(Acbx.ISN, 60)
            .set(Acbx.OPTIONS, "H")
            .input('F', "CT.")
            .input('R', "C9"));
    ids.addAll(rest(read));
    assertThat(ids).hasSize(60).doesNotHaveDuplicates();
  }

  @Test
  void shouldTellARealServerToUseTheValueFromWhichAPassGoesOn() throws Exception {
    data = FastpathNode.dataNode(bench, folder, "DATA", "");
    List<Character> options = new CopyOnWriteArrayList<>();
    data.runtime
        .core()
        .addFilter(
            new Exit(
                call -> {
                  Message request = call.request();
                  if (request.command() == CommandCode.L3
                      && request.isBlank(Acbx.ADDITIONS_1, 2)
                      && request.findBuffer('V', 0) >= 0) {
                    options.add(request.option(2));
                  }
                  call.proceed();
                }));
    start("DATABASE 12 URL=adatcp://127.0.0.1:" + data.clientPort, "FASTPATH 12.11 MAXAGE=60");
    for (int count = 0; count < 2; count++) {
      assertThat(rest(reader.next(CommandCode.L3, "").set(Acbx.ADDITIONS_1, "ID")))
          .hasSize(60)
          .isSorted();
    }
    assertThat(options).containsOnly('A');
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "TRANSLATE 50.1 TO=12.11",
        "PARTITION 50.1 ID=1,TO=12.11,FIELD=ID,HIGH=100\nPARTITION 50.1 ID=2,TO=12.12"
      })
  void shouldServeTheCallsThatVistaMakes(String rules) throws Exception {
    link();
    edge.addVista();
    edge.reload(NodeLinkTest.linkTo(data.nodePort), "FASTPATH 12.*", rules);
    for (int id = 101; id <= 140; id++) {
      reader.ok(
          reader
              .request(CommandCode.N1)
              .file(50, 1)
              .input('F', "ID,NA,CT.")
              .input('R', "%04dNAME%02dC1".formatted(id, id % 7)));
    }
    reader.ok(reader.request(CommandCode.ET).file(50, 1));
    RequestBuilder search =
        reader
            .request(CommandCode.S1)
            .file(50, 1)
            .set(Acbx.COMMAND_ID, "PASS")
            .input('S', "CT.")
            .input('V', "C1");
    List<List<Object>> rounds = new ArrayList<>();
    long hits = edge.count("Hits");
    edge.node.command("AFP STOP 12.*");
    for (int round = 0; round < 4; round++) {
      rounds.add(
          List.of(
              rest(reader.next(CommandCode.L2, "").file(50, 1)),
              rest(reader.next(CommandCode.L3, " D").file(50, 1).set(Acbx.ADDITIONS_1, "NA")),
              rest(values("0050", "0120").file(50, 1)),
              reader.ok(search).get(Acbx.ISN_QUANTITY),
              rest(reader.next(CommandCode.L1, " N").file(50, 1))));
      edge.node.command("AFP START 12.*");
    }
    assertThat(rounds).containsOnly(rounds.get(0));
    assertThat(rounds.get(0)).contains(70L);
    assertThat(edge.count("Hits")).isGreaterThan(hits);
  }

  @Test
  void shouldNotKeepTheEmptyRoomOfASearchsIsnBuffer() {
    Message search =
        RequestBuilder.of(CommandCode.S1)
            .input('I', new byte[4000])
            .build(new UnpooledByteBufAllocator(/* preferDirect= */ false));
    Request kept = Request.of(search);
    assertThat(kept.content('I')).isEmpty();
    assertThat(kept.size('I', 0)).isEqualTo(4000);
  }

  @Test
  void shouldLeaveASearchThatNamesAnotherFileToTheDatabase() throws Exception {
    link();
    long before = edge.count("Unsuitable");
    reader.call(reader.request(CommandCode.S1).input('S', "/11/CT,D,/12/CT.").input('V', "C1C1"));
    assertThat(edge.count("Unsuitable")).isEqualTo(before + 1);
  }
}
