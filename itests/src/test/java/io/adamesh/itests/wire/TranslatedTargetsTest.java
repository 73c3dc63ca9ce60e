package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.BT;
import static io.adamesh.api.call.CommandCode.CL;
import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.itests.wire.VistaUser.on;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Response;
import io.adamesh.api.call.Session;
import io.adamesh.api.call.Stage;
import io.adamesh.api.coordinator.Moves;
import io.adamesh.api.coordinator.SessionDirectory;
import io.adamesh.api.coordinator.Supervision;
import io.adamesh.api.driver.ClientSession;
import io.adamesh.avi.internal.Vista;
import io.adamesh.coordinator.internal.Host;
import io.adamesh.coordinator.internal.Outputs;
import io.adamesh.coordinator.internal.Sysco;
import io.adamesh.node.internal.NodeRuntime;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** What real servers and other nodes get from Vista, and what the client is told when they fail. */
class TranslatedTargetsTest {
  @RegisterExtension final Bench bench = new Bench();
  @TempDir Path folder;
  private final List<FakeServer> servers = new ArrayList<>();
  private VistaNode vista;
  private VistaUser user;

  /** Files 1 to 3 of database 50 are file 11, 12 and 13 of as many servers. */
  private void start(String nodeSettings, String... more) throws Exception {
    List<String> deck = new ArrayList<>(List.of("NODE EDGE " + nodeSettings, TestNode.TCPX));
    for (int file = 1; file <= 3; file++) {
      FakeServer server = bench.keep(new FakeServer());
      servers.add(server);
      deck.add(
          "DATABASE 2%d URL=%s\nTRANSLATE 50.%1$d TO=2%1$d.1%1$d".formatted(file, server.url()));
    }
    deck.addAll(List.of(more));
    vista = new VistaNode(bench, folder, deck.toArray(String[]::new));
    user = new VistaUser(vista.coordinated.job("USER"));
  }

  private void changeAll() throws IOException {
    assertThat(
            List.of(
                user.store("50.1", "ONE."), user.store("50.2", "TWO."), user.store("50.3", "TRI.")))
        .containsOnly("0");
  }

  private String commandsAt(int server) {
    return servers.get(server).events.stream()
        .filter(event -> event.length() == 2)
        .collect(Collectors.joining(" "));
  }

  private String itemsOfOpenAt(int server) {
    return servers.get(server).frames.stream()
        .filter(frame -> frame.type() == Frame.DATA_REQUEST && frame.command().equals("OP"))
        .map(
            frame ->
                frame.databaseId()
                    + " "
                    + frame.text(Frame.ACBX + 56, 4)
                    + " "
                    + new String(frame.content(), ISO_8859_1))
        .collect(Collectors.joining(";"));
  }

  @Test
  void shouldOpenEachTargetWithItsOwnFiles() throws Exception {
    start("");
    assertThat(user.open("50", "ANNA", "ACC=1,UPD=2,TZ='UTC'.")).isEqualTo("0");
    assertThat(commandsAt(2)).isEmpty();
    assertThat(List.of(user.store("50.3", "LATE"), user.send(CL, "50"))).containsOnly("0");

    assertThat(List.of(itemsOfOpenAt(0), itemsOfOpenAt(1), itemsOfOpenAt(2)))
        .containsExactly(
            "21 ANNA ACC=11,TZ='UTC'.", "22 ANNA UPD=12,TZ='UTC'.", "23 ANNA UPD,TZ='UTC'.");
    assertThat(List.of(commandsAt(0), commandsAt(1), commandsAt(2)))
        .containsExactly("OP CL", "OP CL", "OP N1 ET CL");
    assertThat(user.send(on(CommandCode.OP, "50").set(Acbx.OPTIONS, "R").input('R', "UPD=1.")))
        .isEqualTo("0");
    assertThat(user.store("50.2", "NONE")).isEqualTo("17/249");
  }

  @Test
  void shouldNotRestartASequenceWhenItOpensATargetAgain() throws Exception {
    start("");
    assertThat(List.of(user.open("50", "ANNA", "UPD."), user.next("50.2", "SEQ")))
        .containsOnly("0");
    servers.get(1).onNext("L1", reply -> FakeServer.HANG_UP);

    assertThat(List.of(user.read("50.2", 1), user.next("50.2", "SEQ")))
        .containsExactly("149/1038", "21/249");
    assertThat(commandsAt(1)).isEqualTo("OP L2 L1 OP");
  }

  @Test
  void shouldRetryOnASourceAndOpenItsTargetAgain() throws Exception {
    start("", "CONTROL BATCH.USER RETRY=(148,0,3,1)");
    assertThat(List.of(user.open("50", "ANNA", "UPD."), user.read("50.2", 1))).containsOnly("0");
    loseSessionAt(1);

    assertThat(user.read("50.2", 1)).isEqualTo("0");
    assertThat(commandsAt(1)).endsWith("OP L1");
  }

  @Test
  void shouldNotLetARetryBackOutTheWorkInAnotherTarget() throws Exception {
    start("", "CONTROL BATCH.USER RETRY=(148,0,3,1)");
    assertThat(
            List.of(
                user.open("50", "ANNA", "UPD."), user.read("50.2", 1), user.store("50.1", "ONE.")))
        .containsOnly("0");
    loseSessionAt(1);

    assertThat(List.of(user.read("50.2", 1), user.read("50.2", 1), user.send(ET, "50")))
        .containsExactly("148/9003", "0", "0");
    assertThat(commandsAt(0)).isEqualTo("OP N1 ET");
  }

  private void loseSessionAt(int server) throws IOException {
    Session session = vista.coordinated.newestSession();
    Supervision supervision = vista.node.runtime.core().supervision();
    servers.get(server).hangUp();
    Bench.eventually(
        () ->
            assertThat(
                    CompletableFuture.supplyAsync(
                            () -> supervision.workOf(session).targets(), session.loop())
                        .join())
                .doesNotContain(21 + server));
  }

  @Test
  void shouldBackOutTheOthersAfterResponse9() throws Exception {
    start("");
    changeAll();
    servers.get(1).onNext("N1", FakeServer.response(Response.BACKED_OUT));
    assertThat(user.store("50.2", "MORE")).startsWith("9/");
    assertThat(List.of(commandsAt(0), commandsAt(2))).containsOnly("N1 BT");

    changeAll();
    servers.get(2).onNext("RC", FakeServer.response(Response.BACKED_OUT));
    assertThat(user.send(ET, "50")).startsWith("9/");
    assertThat(commandsAt(0)).isEqualTo("N1 BT N1 BT");
  }

  @Test
  void shouldCommitNothingOnceAPartIsLost() throws Exception {
    start("");
    changeAll();
    servers.get(2).onNext("RC", reply -> FakeServer.HANG_UP);
    assertThat(user.send(ET, "50")).isEqualTo("9/9001");
    assertThat(List.of(commandsAt(0), commandsAt(1))).containsExactly("N1 BT", "N1 RC BT");
    changeAll();
    assertThat(user.send(ET, "50")).isEqualTo("0");
  }

  @Test
  void shouldNeverReportAnEtAsDoneThatFailedPartWay() throws Exception {
    start("");
    changeAll();
    servers.get(1).onNext("ET", FakeServer.response(Response.BACKED_OUT));

    assertThat(List.of(user.send(ET, "50"), user.send(ET, "50"), user.send(CL, "50")))
        .containsOnly("249/201");
    assertThat(List.of(commandsAt(0), commandsAt(2))).containsExactly("N1 ET", "N1 RC BT");
    assertThat(vista.node.command("D ERRORS")).contains("committed in 21, but");
    assertThat(user.send(BT, "50")).isEqualTo("0");
    changeAll();
    assertThat(user.send(ET, "50")).isEqualTo("0");
  }

  @Test
  void shouldBackOutWhatAnEtThatTimedOutHasNotReached() throws Exception {
    start("REPLYTIM=1");
    changeAll();
    servers.get(1).onNext("ET", reply -> FakeServer.SILENCE);

    assertThat(List.of(user.send(ET, "50"), user.send(ET, "50"))).containsOnly("149/9004");
    assertThat(commandsAt(2)).isEqualTo("N1 RC BT");
  }

  @Test
  void shouldNotCommitAfterAChangeThatTimedOut() throws Exception {
    start("REPLYTIM=1");
    servers.get(1).onNext("N1", reply -> FakeServer.SILENCE);

    assertThat(List.of(user.store("50.1", "ONE."), user.store("50.2", "TWO."), user.send(ET, "50")))
        .containsExactly("0", "224/0", "9/9001");
    assertThat(commandsAt(0)).isEqualTo("N1 BT");
  }

  @Test
  void shouldReachAnotherNodeFromTheDefaultDatabase() throws Exception {
    TestNode data = bench.node("ADARUN TARGETID=102", "NODE DATA", TestNode.TCPI + ",ACCEPTUI=Y");
    FakeTarget target = data.addTarget(7);
    vista =
        new VistaNode(
            bench,
            folder,
            "ADARUN TARGETID=101",
            "NODE EDGE",
            TestNode.TCPX,
            TestNode.TCPI,
            NodeLinkTest.linkTo(data.nodePort),
            "TRANSLATE 12.* TO=7.*");
    vista.node.awaitTarget(7);
    Client client = bench.client(vista.node);

    assertThat(client.outcomeOf(client.store(new byte[4]).file(0, 11))).isEqualTo("0");
    assertThat(client.outcomeOf(client.request(ET).file(0, 0))).isEqualTo("0");
    assertThat(target.commands).containsExactly(CommandCode.N1, ET);
  }

  @Test
  void shouldRefuseASessionThatMayMove() throws Exception {
    start("");
    Moves moves = vista.node.runtime.core().moves();
    bench.<AutoCloseable>keep(moves.useDirectory(new EmptyDirectory())::close);
    vista.node.runtime.core().addFilter(new Mover(moves));

    assertThat(List.of(user.store("50.1", "ONE."), user.send(ET, "50"))).containsOnly("249/204");
    assertThat(commandsAt(0)).isEmpty();
  }

  @Test
  void shouldCheckTheSourceAndTheTarget() throws Exception {
    String rules =
        SecuredNode.RULES
            + "RDEFINE ADASEC (CMD050.FIL001 CMD050.FIL002) UACC(UPDATE)\nRDEFINE ADASEC CMD050.FIL003 UACC(NONE)\n";
    SecuredNode secured =
        new SecuredNode(
            bench,
            "NWUIDU=3",
            rules,
            "NODE EDGE",
            TestNode.TCPX,
            "LINK OFFICE TCPX INETADDR=(127.0.0.1),SAF=Y",
            "CONTROL BATCH.*DEFAULT AVI=Y",
            "TRANSLATE 50.1 TO=12.11",
            "TRANSLATE 50.2 TO=12.5",
            "TRANSLATE 50.3 TO=12.11",
            "PARTITION 60.1 ID=1,TO=12.21,FIELD=AA");
    FakeTarget target = secured.node.addTarget(12);
    NodeRuntime runtime = secured.node.runtime;
    Sysco sysco =
        bench.keep(
            new Sysco(
                new Host(
                    runtime.core(),
                    runtime.configuration(),
                    runtime.health(),
                    new Outputs(secured.node.messages, Runnable::run, (file, line) -> {}),
                    folder,
                    List::of)));
    Vista product =
        bench.keep(
            new Vista(
                runtime.core(), runtime.configuration(), runtime.network(), secured.node.messages));
    bench.<AutoCloseable>keep(product.serve(sysco.service())::close);
    sysco.add(() -> "AVI");
    secured.node.publish(product.object());
    VistaUser anna = new VistaUser(secured.clientAt("ANNA"));
    VistaUser bert = new VistaUser(secured.clientAt("BERT"));

    assertThat(
            List.of(
                anna.store("50.1", "GOOD"),
                anna.store("50.2", "EVIL"),
                anna.store("50.3", "EVIL"),
                bert.store("50.1", "EVIL")))
        .containsExactly("0", "200/0", "200/0", "200/0");
    assertThat(secured.node.refusalOf("SPLIT 12.11 60.1")).contains("response 200");
    assertThat(target.commands).containsExactly(CommandCode.N1);
  }

  @Test
  void shouldRefuseATranslatedCallThatNoFilterChecks() throws Exception {
    start("", "LINK OFFICE TCPX INETADDR=(127.0.0.1)");
    Session session = vista.coordinated.newestSession();
    Caller plain = session.caller();
    CompletableFuture.runAsync(
            () ->
                ((ClientSession) session)
                    .setCaller(
                        new Caller(
                            plain.identity(),
                            plain.architecture(),
                            plain.link(),
                            plain.address(),
                            true)),
            session.loop())
        .join();
    vista.node.runtime.core().addFilter(new ClientCheckOnly());

    assertThat(List.of(user.store("50.1", "EVIL"), user.store("22.12", "GOOD")))
        .containsExactly("200/5", "0");
    assertThat(commandsAt(0)).isEmpty();
  }

  private static final class ClientCheckOnly implements Filter {
    @Override
    public Stage stage() {
      return Stage.CLIENT_SECURITY;
    }

    @Override
    public void onCall(Call call) {
      call.proceed();
    }
  }

  private record Mover(Moves moves) implements Filter {
    @Override
    public Stage stage() {
      return Stage.CLUSTER;
    }

    @Override
    public void onCall(Call call) {
      moves.admit(call, "key", Duration.ZERO);
    }
  }

  private static final class EmptyDirectory implements SessionDirectory {
    @Override
    public CompletableFuture<Taken> take(String key) {
      return CompletableFuture.completedFuture(new Taken(1, null));
    }

    @Override
    public CompletableFuture<Boolean> write(String key, long fence, long serial, byte[] notes) {
      return CompletableFuture.completedFuture(true);
    }
  }
}
