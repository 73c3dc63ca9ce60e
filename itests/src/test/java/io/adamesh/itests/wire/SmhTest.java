package io.adamesh.itests.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.api.Registration;
import io.adamesh.deck.driver.DriverHost;
import io.adamesh.driver.smh.internal.SmhDriver;
import io.adamesh.itests.support.Ports;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** DRIVER SMH on node EDGE, which is linked to DATA. Each user has the role of the same name. */
class SmhTest {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final String OPEN = "PASSWORD=HUSH,REMCMD=Y";

  @RegisterExtension final Bench bench = new Bench();

  private final int port = Ports.free();
  private TestNode edge;
  private TestNode data;

  private void start(String edgeSettings, String dataSettings) throws IOException {
    start(edgeSettings, dataSettings, "LINK HUB SMH INETADDR=(127.0.0.1)", "Y");
  }

  private void start(String edgeSettings, String dataSettings, String link, String acceptui)
      throws IOException {
    data =
        bench.node(
            "ADARUN TARGETID=102", "NODE DATA " + dataSettings, TestNode.TCPI + ",ACCEPTUI=Y");
    data.addTarget(12);
    edge =
        bench.keep(
            new TestNode(
                "ADARUN TARGETID=101",
                "NODE EDGE " + edgeSettings,
                TestNode.TCPI,
                "LINK TODATA TCPI INETADDR=(127.0.0.1),ACQUIRE=Y,SERVERID=" + data.nodePort,
                "DRIVER SMH API=OES,SUBSYS=VMCF,USERID=TCPIP,SERVERID="
                    + port
                    + ",ACCEPTUI="
                    + acceptui,
                link));
    DriverHost host =
        new DriverHost(
            edge.runtime.configuration(),
            edge.runtime.core(),
            edge.runtime.network(),
            edge.messages,
            edge.runtime.health());
    Registration driver =
        SmhDriver.run(
            host,
            edge.openInterface(),
            (user, password) ->
                password.equals("right") ? Optional.of(List.of(user)) : Optional.empty());
    bench.keep(driver::close);
    edge.awaitLog("DRIVER SMH listens");
    edge.awaitTarget(12);
  }

  private HttpRequest.Builder get(String user, String path) {
    String login = user.contains(":") ? user : user + ":right";
    return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
        .timeout(Bench.PATIENCE)
        .header(
            "Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
  }

  private HttpRequest.Builder post(String user, String query, String content) {
    return get(user, "/v1/command" + query)
        .header("Content-Type", "application/json")
        .POST(HttpRequest.BodyPublishers.ofString(content));
  }

  private String command(String user, String node, String password, String text) throws Exception {
    return send(
        post(user, "?node=" + node, "{\"command\":\"" + text + "\"}")
            .header("Adamesh-Password", password));
  }

  /** The status and the content, with single quotes. */
  private static String send(HttpRequest.Builder request) throws Exception {
    HttpResponse<String> response =
        HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    return response.statusCode() + " " + response.body().replace('"', '\'');
  }

  @Test
  void shouldTakeEachLineNumberThatItsRefusalNames() throws Exception {
    start("", "");

    assertThat(send(get("operator", "/v1/console?from=9223372036854775807")))
        .startsWith("200")
        .contains("'lines':[]");
    assertThat(send(get("operator", "/v1/console?from=9223372036854775808")))
        .startsWith("400")
        .contains("from 0 to 9223372036854775807");
  }

  @Test
  void shouldRunCommandsHereWithTheLoginAloneUntilThereIsAPassword() throws Exception {
    start("", "");

    assertThat(command("viewer", "0", "", "D T"))
        .startsWith("200 {'outcome':'done','node':'EDGE','nodeId':101,'lines':[")
        .contains("00012");
    assertThat(command("viewer", "0", "", "NONSENSE")).startsWith("422").contains("AMH0906E");
    assertThat(command("viewer", "0", "", "DRAIN")).startsWith("403").contains("role operator");
    assertThat(command("nobody", "0", "", "D T")).startsWith("403");
    edge.command("SET PASSWORD='a+b'");
    assertThat(command("admin", "EDGE", "", "D T")).startsWith("403").contains("has a PASSWORD");
    assertThat(command("admin", "EDGE", "A+B", "D T")).startsWith("403");
    assertThat(command("admin", "EDGE", "a+b", "D T")).startsWith("200");
  }

  @Test
  void shouldAddressAnotherNodeOnItsOwnTerms() throws Exception {
    start("", "TRACE=ALL");

    assertThat(command("admin", "DATA", "HUSH", "D T")).startsWith("503").contains("older release");
    data.openInterface();
    assertThat(command("admin", "DATA", "HUSH", "D T"))
        .startsWith("403")
        .contains("PASSWORD and REMCMD=Y");
    data.command("SET PASSWORD=HUSH");
    assertThat(command("admin", "DATA", "HUSH", "D T"))
        .startsWith("403")
        .contains("without REMCMD=Y");
    data.command("SET REMCMD=Y");
    assertThat(command("viewer", "DATA", "HUSH", "SET GRACE=3")).startsWith("403");
    assertThat(command("operator", "102", "hush", "SET GRACE=3"))
        .startsWith("200")
        .contains("'DATA'");
    assertThat(command("admin", "GONE", "HUSH", "D T")).startsWith("503").contains("AMH1804E");

    assertThat(data.attribute("Node", "GRACE")).isEqualTo(3);
    assertThat(data.log()).contains("AMH0901I: User operator@EDGE gave the command SET GRACE=3");
    data.command("SNAP");
    assertThat(List.of(data.log(), data.netprnt, edge.log()).toString())
        .doesNotContainIgnoringCase("hush");
  }

  @Test
  void shouldEndANodeOnlyWithEndcmdWhichNoProgramCanSet() throws Exception {
    start("", OPEN);
    data.openInterface();

    for (String text :
        List.of(
            "NETEND",
            "adaend",
            "END",
            "HALT",
            "STOP",
            "TERMINATE",
            "DUMP",
            "F NET,NETEND",
            "net:netend",
            "SET ENDCMD=Y",
            "END=Y",
            "SET GRACE=1,PASS=OTHER",
            "SET REMCMD=")) {
      assertThat(command("admin", "DATA", "HUSH", text))
          .as(text)
          .startsWith("403")
          .contains("AMH1802W");
    }
    assertThat(command("admin", "0", "", "NETEND")).startsWith("403");
    assertThat(data.ends).hasValue(0);
    assertThat(edge.ends).hasValue(0);
    assertThat(data.log().toString()).doesNotContain("OTHER");

    data.command("SET ENDCMD=Y");
    assertThat(command("operator", "DATA", "HUSH", "NETEND")).startsWith("403");
    assertThat(command("admin", "DATA", "HUSH", "NETEND")).startsWith("200");
    assertThat(data.ends).hasValue(1);
  }

  @Test
  void shouldSendACommandOnceAndSayThatItMayHaveRun() throws Exception {
    start("", OPEN);
    AtomicInteger arrivals = new AtomicInteger();
    data.runtime
        .mesh()
        .serve(
            "adamesh.command",
            (from, payload) -> {
              arrivals.incrementAndGet();
              return new CompletableFuture<>();
            });

    assertThat(command("admin", "DATA&timeout=1", "HUSH", "DRAIN"))
        .startsWith("504")
        .contains("may have run");
    Bench.eventually(() -> assertThat(arrivals).hasValue(1));
  }

  @Test
  void shouldReadTheConsoleAndTellOfLostLines() throws Exception {
    start("", OPEN + ",LOGSIZE=0");
    data.openInterface();
    data.awaitLog("AMH0120I");
    data.awaitLog("AMH0301I");
    data.command("SET LOGSIZE=100");
    for (int line = 1; line <= 20; line++) {
      data.messages.issue("TST0001I", "line " + line + " <\n>");
    }

    String page = send(get("operator", "/v1/console?node=DATA").header("Adamesh-Password", "HUSH"));
    assertThat(page).contains("line 20 <\\\\x0a>").doesNotContain("line 1 <", "'lost':0");
    String next = page.replaceFirst("(?s).*'next':(\\d+).*", "$1");
    data.messages.issue("TST0001I", "new");
    assertThat(
            send(
                get("operator", "/v1/console?node=DATA&from=" + next)
                    .header("Adamesh-Password", "HUSH")))
        .contains("'number':" + next, "TST0001I: new", "'lost':0")
        .doesNotContain("line 20");
    assertThat(send(get("viewer", "/v1/console"))).startsWith("403");
  }

  @Test
  void shouldListAndLookUpWithNumbersAsNumbers() throws Exception {
    start("", "");

    assertThat(send(get("viewer", "/v1/nodes"))).contains("'id':101", "'id':102");
    assertThat(send(get("viewer", "/v1/nodes/data")))
        .contains("{'node':'DATA','id':102,")
        .doesNotContain("'id':101");
    assertThat(send(get("viewer", "/v1/nodes/102"))).contains("'node':'DATA'");
    assertThat(send(get("viewer", "/v1/nodes/GONE"))).startsWith("404");
    assertThat(send(get("viewer", "/v1/links")))
        .contains("{'link':'TODATA','driver':'TCPI','state':'ACTIVE'");
    assertThat(send(get("viewer", "/v1/targets")))
        .contains("{'target':12,'node':'DATA','database':true");
    assertThat(edge.report("Node", "Way", "12"))
        .extracting(row -> row.get("Node"))
        .startsWith("EDGE")
        .endsWith("DATA");
  }

  @Test
  void shouldRefuseBadRequestsAndThoseOfPages() throws Exception {
    start("", "");
    String drain = "{\"command\":\"DRAIN\"}";

    for (String content :
        List.of(
            "",
            "DRAIN",
            "{}",
            "[]",
            "{\"command\":1}",
            drain + "{}",
            "{\"command\":\"DRAIN\",\"node\":\"DATA\"}")) {
      assertThat(send(post("admin", "", content))).as(content).startsWith("400");
    }
    for (String query : List.of("?nod=DATA", "?node=", "?node=A&node=B", "?timeout=0")) {
      assertThat(send(post("admin", query, drain))).as(query).startsWith("400");
    }
    assertThat(send(post("admin", "", drain).header("Origin", "null"))).startsWith("403");
    assertThat(send(post("admin", "", drain).header("Sec-Fetch-Site", "cross-site")))
        .startsWith("403");
    assertThat(send(post("admin", "", drain).setHeader("Content-Type", "text/plain")))
        .startsWith("415");
    assertThat(send(post("admin", "", drain).setHeader("Authorization", "Basic !")))
        .startsWith("401");
    assertThat(send(post("admin", "", " ".repeat(40_000) + drain))).startsWith("413");
    assertThat(send(get("admin", "/v1/command"))).startsWith("400");
    assertThat(send(get("admin", "/v2/nodes"))).startsWith("404");
    assertThat(edge.attribute("Node", "Drain")).isEqualTo("OFF");
  }

  @Test
  void shouldThrottleWrongPasswords() throws Exception {
    start("PASSWORD=HUSH", "");

    assertThat(command("viewer:wrong", "0", "HUSH", "D T")).startsWith("401");
    Bench.eventually(
        () -> assertThat(command("viewer:wrong", "0", "HUSH", "D T")).startsWith("429"));
    Bench.eventually(() -> assertThat(command("operator", "0", "GUESS", "D T")).startsWith("429"));
    assertThat(command("admin", "0", "HUSH", "D T")).startsWith("200");
    assertThat(edge.log().toString())
        .contains("AMH1810W", "AMH1801W")
        .doesNotContain("GUESS", "wrong");
  }

  @Test
  void shouldLetOnlyLinkedHostsInWithoutAcceptui() throws Exception {
    start("", "", "LINK HUB SMH INETADDR=(127.0.0.2)", "N");

    assertThat(command("admin", "0", "", "D T")).startsWith("403").contains("ACCEPTUI=N");
  }

  @Test
  void shouldCloseConnectionsBeyondItsLimitAndRecover() throws Exception {
    start("", "");
    List<Socket> held = new ArrayList<>();
    for (int count = 0; count < 65; count++) {
      held.add(bench.keep(new Socket(InetAddress.getLoopbackAddress(), port)));
    }

    edge.awaitLog("64 are open");
    for (Socket socket : held) {
      socket.close();
    }
    Bench.eventually(
        () -> assertThat(edge.attribute("Driver,name=SMH", "OpenConnections")).isEqualTo(0L));
    assertThat(command("admin", "0", "", "D T")).startsWith("200");
  }

  @Test
  void shouldObeyTheCommandsOfDriversAndLinks() throws Exception {
    start("", "");

    edge.command("DISABLE HUB");
    assertThat(command("admin", "0", "", "D T")).startsWith("403").contains("HUB is DISABLED");
    edge.command("ENABLE HUB");
    edge.command("SMH # CLOSE");
    assertThat(edge.runtime.health().problems().toString()).contains("DRIVER SMH");
    assertThatThrownBy(() -> command("admin", "0", "", "D T")).isInstanceOf(IOException.class);
    int moved = Ports.free();
    edge.command("SMH # ALTER SERVERID=" + moved);
    edge.command("SMH # OPEN");
    assertThat(send(get("admin", "/").uri(URI.create("http://127.0.0.1:" + moved + "/v1/nodes"))))
        .startsWith("200");
    assertThat(edge.attribute("Driver,name=SMH", "Requests")).isEqualTo(1L);
  }
}
