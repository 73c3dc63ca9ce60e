package io.adamesh.itests.process;

import static io.adamesh.itests.process.NodeProcess.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.adamesh.itests.support.Client;
import io.adamesh.itests.support.Decks;
import io.adamesh.itests.support.Ports;
import io.adamesh.itests.support.Program;
import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The distribution with its data in a real PostgreSQL. */
class PostgresIT {
  private static final String SCRIPT = System.getProperty("adamesh.postgresql.script");

  private final int port = Ports.free();
  private final int serverPort = Ports.free();
  private Process server;
  private String password;

  @BeforeEach
  void startServer() throws Exception {
    assumeTrue(
        Boolean.getBoolean("adamesh.postgresql.required")
            || Program.run(SCRIPT, "find").exitCode() == 0,
        "PostgreSQL is not installed; ./check installs it");
    server =
        new ProcessBuilder(SCRIPT, "serve", String.valueOf(serverPort))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    password = server.inputReader(UTF_8).readLine();
    assertThat(password).as("PostgreSQL is installed and has started").isNotNull();
  }

  @AfterEach
  void stopServer() throws Exception {
    if (server != null) {
      server.getOutputStream().close();
      server.waitFor();
    }
  }

  @Test
  void shouldWaitForItsServerAndKeepCommitsOverAKill() throws Exception {
    String url =
        "URL=jdbc:postgresql://127.0.0.1:%d/postgres?user=adamesh&password=%s"
            .formatted(serverPort, password);
    order("crash");
    try (var node = new NodeProcess(Decks.single(port).replace("NAME=DEMO", url))) {
      node.start();
      eventually()
          .untilAsserted(() -> assertThat(node.log()).contains("AMH0606E", "Connection refused"));
      eventually().until(() -> node.web.health().body().contains("DOWN: DATABASE 12"));
      order("start");
      node.awaitHealthy();
      long committed;
      long open;
      try (var client = new Client(port)) {
        committed = client.store("KEPT0001");
        client.commit();
        open = client.store("LOST0001");
        node.close();
      }

      node.start().awaitHealthy();

      try (var client = new Client(port)) {
        assertThat(client.staffNumber(1)).isEqualTo(Client.FIRST_STAFF_NUMBER);
        assertThat(client.staffNumber(committed)).isEqualTo("KEPT0001");
        assertThat(client.responseToRead(open)).isEqualTo(Client.NO_SUCH_RECORD);
      }
      assertThat(node.file("store/db12.sqlite")).doesNotExist();
      assertThat(node.web.ask(Web.read("adamesh:type=Target,name=12", "URL")))
          .isEqualTo("jdbc:postgresql://127.0.0.1:" + serverPort + "/postgres");
      assertThat(node.output() + node.log()).doesNotContain(password);
    }
  }

  private void order(String line) throws IOException {
    server.outputWriter(UTF_8).append(line).append('\n').flush();
    assertThat(server.inputReader(UTF_8).readLine()).isEqualTo("done");
  }
}
