package io.adamesh.itests.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fastpath gives nobody a reply that a check at the database's node would refuse. */
class FastpathSecurityTest {
  @RegisterExtension final Bench bench = new Bench();
  @TempDir Path folder;

  private TestNode data;
  private FastpathNode edge;

  private void link(String fileSettings, String statement) throws Exception {
    data = FastpathNode.dataNode(bench, folder, "DATA", "");
    Files.writeString(
        data.deckFile(),
        "\nFILE 12.13 FDT='" + folder.resolve("people.fdt") + "'" + fileSettings,
        StandardOpenOption.APPEND);
    data.command("RELOAD");
    edge = new FastpathNode(bench, folder, NodeLinkTest.linkTo(data.nodePort), statement);
  }

  @ParameterizedTest(name = "link SAF={0}, database SAF={1}")
  @CsvSource({"N, Y", "Y, N"})
  void shouldFollowTheRulesOfNetsafAndAdasaf(String onLink, String atDatabase) throws Exception {
    String[] deck = {
      "ADARUN TARGETID=102",
      "NODE DATA",
      TestNode.TCPX,
      TestNode.TCPI + ",ACCEPTUI=Y",
      "LINK MODEL TCPI SAF=" + onLink,
      ""
    };
    SecuredNode secured = new SecuredNode(bench, "REMOTE=NODE", SecuredNode.RULES, deck);
    EmbeddedDatabases.start(bench, secured.node, folder.resolve("data"));
    deck[5] = FastpathNode.database(folder, "SAF=" + atDatabase);
    secured.node.edit(deck);
    secured.node.command("RELOAD");
    secured.node.awaitTarget(12);
    String link = NodeLinkTest.linkTo(secured.node.nodePort);
    edge = new FastpathNode(bench, folder, link, "FASTPATH 12.11");
    People anna = edge.job("ANNA", "ANNA");
    People bert = edge.job("BERT", "BERT");
    People gone = edge.job("GONE", "GONE");
    anna.fill(30);
    for (int count = 0; count < 10; count++) {
      bert.ok(bert.name(3));
      anna.ok(anna.next(CommandCode.L2, ""));
    }
    assertThat(edge.count("Hits")).isZero();

    edge.reload(link, "FASTPATH 12.11 SECURE=Y");
    edge.hit(bert, bert.name(3));
    assertThat(gone.call(gone.name(3)).response()).isEqualTo(200);
    Bench.eventually(
        () -> {
          bert.ok(bert.next(CommandCode.L2, ""));
          assertThat(edge.count("ReadAheadHits")).isPositive();
        });

    secured.write("REMOTE=NODE", SecuredNode.RULES + "ALTUSER BERT REVOKE\n");
    secured.node.command("RELOAD");
    assertThat(bert.call(bert.next(CommandCode.L2, "")).response()).isEqualTo(200);
    assertThat(bert.call(bert.name(3)).response()).isEqualTo(200);
  }

  @Test
  void shouldKeepTheOwnersOfAMulticlientFileApart() throws Exception {
    link(",OWNERLEN=4", "FASTPATH 12.13 SECURE=Y");
    data.command("ADASCR 12 OWNER=ODD,USERID=ANNA");
    data.command("ADASCR 12 OWNER=EVEN,USERID=BERT");
    People client = edge.client();
    People other = edge.client();
    client.ok(open(client, "ANNA"));
    other.ok(open(other, "BERT"));
    for (int id = 1; id <= 40; id++) {
      People owner = id % 2 == 1 ? client : other;
      owner.ok(store(owner, id));
    }
    client.end(CommandCode.ET);
    other.end(CommandCode.CL);

    RequestBuilder read = client.name(3).file(12, 13);
    edge.hit(client, read);
    assertThat(other.call(read).response()).isEqualTo(113);
    for (int id = 1; id < 40; id += 2) {
      assertThat(People.text(client.call(client.next(CommandCode.L2, "").file(12, 13))))
          .isEqualTo("%04d".formatted(id));
    }
    assertThat(edge.count("ReadAheadHits")).isPositive();
    client.end(CommandCode.CL);
    assertThat(client.call(read).response()).isEqualTo(113);
    client.ok(open(client, "BERT"));
    assertThat(client.call(read).response()).isEqualTo(113);
  }

  @Test
  void shouldAskEachReadOfACipheredFileForItsCode() throws Exception {
    link(",CIPHER=Y", "FASTPATH 12.13 SECURE=Y");
    People client = edge.client();
    for (int id = 1; id <= 20; id++) {
      client.ok(store(client, id).set(Acbx.ADDITIONS_4, "12345678"));
    }
    RequestBuilder read = client.name(3).file(12, 13);
    Message first = client.ok(read.set(Acbx.ADDITIONS_4, "12345678"));
    assertThat(edge.hit(client, read).get(Acbx.ADDITIONS_4)).isEqualTo(first.get(Acbx.ADDITIONS_4));
    assertThat(People.text(client.call(read.set(Acbx.ADDITIONS_4, "")))).isEqualTo("200/9106");

    RequestBuilder next = client.next(CommandCode.L2, "").file(12, 13);
    for (int count = 0; count < 4; count++) {
      client.ok(next.set(Acbx.ADDITIONS_4, "12345678"));
    }
    assertThat(edge.count("ReadAheadBytes")).isPositive();
    assertThat(People.text(client.call(next.set(Acbx.ADDITIONS_4, "87654321"))))
        .isEqualTo("200/9107");
  }

  @Test
  void shouldDeliverNoMoreOfAListOnceItsFileIsProtected() throws Exception {
    link("", "FASTPATH 12.11");
    People client = edge.client();
    client.fill(20);
    RequestBuilder search =
        client.request(CommandCode.S1).input('S', "CT.").input('V', "C1").output('I', 8);
    edge.hit(client, search);
    client.ok(search.set(Acbx.COMMAND_ID, "LIST"));
    client.ok(search);

    data.command("ADASCR 12 PROTECT=11,ACC=3,UPD=3");
    assertThat(client.call(search).response()).isIn(200, 201);
  }

  @Test
  void shouldTakeACallExitForACheck() throws Exception {
    link("", "FASTPATH 12.11 SECURE=Y");
    People anna = edge.job("ANNA", "ANNA");
    People bert = edge.job("BERT", "BERT");
    anna.fill(3);
    data.runtime
        .core()
        .addFilter(
            new Exit(
                call -> {
                  if (call.session().caller().identity().user().equals("ANNA")) {
                    call.proceed();
                  } else {
                    call.fail(
                        new Failure(/* response= */ 22, /* subcode= */ 0, "only ANNA may call"));
                  }
                }));
    edge.hit(anna, anna.name(3));
    assertThat(bert.call(bert.name(3)).response()).isEqualTo(22);
  }

  private static RequestBuilder open(People client, String userId) {
    return client.request(CommandCode.OP).set(Acbx.ADDITIONS_1, userId).input('R', ".");
  }

  private static RequestBuilder store(People client, int id) {
    return client
        .request(CommandCode.N1)
        .file(12, 13)
        .input('F', "ID.")
        .input('R', "%04d".formatted(id));
  }
}
