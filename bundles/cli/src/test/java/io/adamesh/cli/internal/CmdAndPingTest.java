package io.adamesh.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CmdAndPingTest {
  private static final Map<String, String> LOGIN = Map.of("ADAMESH_PASSWORD", "secret");

  @TempDir Path etc;

  private final List<String> requests = new CopyOnWriteArrayList<>();
  private HttpServer server;
  private volatile String answer = "";

  @BeforeEach
  void start() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          String login =
              exchange.getRequestHeaders().getFirst("Authorization").substring("Basic ".length());
          requests.add(
              String.join(
                  " | ",
                  exchange.getRequestURI().toString(),
                  new String(Base64.getDecoder().decode(login), UTF_8),
                  exchange.getRequestHeaders().getFirst("Adamesh-Password"),
                  new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
          if (!answer.isEmpty()) {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(answer.getBytes(UTF_8));
          }
          exchange.close();
        });
    server.start();
    int port = server.getAddress().getPort();
    Files.writeString(etc.resolve("a.deck"), "NODE A\nDRIVER SMH SERVERID=" + port);
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void shouldFindTheDriverAndThePasswordsInFiles() throws IOException {
    Files.writeString(etc.resolve("admin.password"), "own\r\n");
    Path nodePassword = Files.writeString(etc.resolve("node.password"), "a +b\n");
    answer = "{\"outcome\":\"done\",\"lines\":[\"ONE\",\"T\\u001bWO\"]}";

    Run run =
        Run.of(
            "cmd",
            "--etc",
            etc.toString(),
            "--node=B",
            "--node-password-file=" + nodePassword,
            "D",
            "T");

    assertThat(run).isEqualTo(new Run(0, "ONE\nT\\x1bWO\n", ""));
    assertThat(requests)
        .containsExactly(
            "/v1/command?timeout=60&node=B | admin:own | a%20%2Bb | {\"command\":\"D T\"}");
  }

  @ParameterizedTest
  @CsvSource({
    "done,0",
    "refused,1",
    "bad-request,2",
    "not-allowed,3",
    "unreachable,4",
    "unknown,5"
  })
  void shouldGiveEachOutcomeItsStatus(String outcome, int status) {
    answer = "{\"outcome\":\"" + outcome + "\",\"nodeId\":7,\"truncated\":false}";

    assertThat(Run.with(LOGIN, "cmd", "--etc=" + etc, "--json", "D T"))
        .isEqualTo(new Run(status, answer + "\n", ""));
  }

  @Test
  void shouldSendOnceAndSayThatALostCommandMayHaveRun() {
    Run run = Run.with(LOGIN, "cmd", "--etc=" + etc, "--json", "DRAIN");

    assertThat(run.status()).isEqualTo(5);
    assertThat(run.out()).contains("\"outcome\":\"unknown\"", "may have run");
    assertThat(requests).hasSize(1);
  }

  @Test
  void shouldNeverLendTheAdminPasswordToAnotherUser() {
    Run run =
        Run.with(
            Map.of("ADAMESH_ADMIN_PASSWORD", "own"), "cmd", "--etc=" + etc, "--user=maria", "D T");

    assertThat(run.status()).isEqualTo(3);
    assertThat(requests).isEmpty();
  }

  @Test
  void shouldTellOfNodesThatDoNotListen() throws IOException {
    try (Socket held = new Socket()) {
      held.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      Files.writeString(
          etc.resolve("a.deck"), "NODE A\nDRIVER TCPX SERVERID=" + held.getLocalPort());

      assertThat(Run.with(LOGIN, "cmd", "--etc=" + etc, "D T").err()).contains("has no DRIVER SMH");
      assertThat(
              Run.with(LOGIN, "cmd", "--url=http://127.0.0.1:" + held.getLocalPort(), "D T")
                  .status())
          .isEqualTo(4);
      assertThat(Run.of("ping", "--etc=" + etc, "12").status()).isEqualTo(4);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cmd",
        "cmd --console D",
        "cmd --from 1 D",
        "cmd --password hush D",
        "cmd --timeout 0 D",
        "cmd --url http://me:hush@127.0.0.1:1 D",
        "cmd --url http://127.0.0.1:99999 D",
        "ping",
        "ping 0",
        "ping 12.",
        "ping 12.0",
        "ping 1 --url x"
      })
  void shouldRefuseBadUsage(String line) {
    Run run = Run.with(LOGIN, line.split(" "));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).doesNotContain("hush");
  }

  @ParameterizedTest
  @CsvSource({
    "0,0,0",
    "48,8,1",
    "148,0,1",
    "224,0,5",
    "148,1029,6",
    "148,62,6",
    "148,3,7",
    "200,5,7",
    "200,0,7",
    "148,59,8"
  })
  void shouldTellFromAResponseWhereItCameFrom(int response, int subcode, int status) {
    assertThat(PingVerdict.of(response, subcode).status).isEqualTo(status);
  }
}
