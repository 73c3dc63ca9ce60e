package io.adamesh.itests.process;

import static io.adamesh.itests.process.NodeProcess.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.support.Client;
import io.adamesh.itests.support.Decks;
import io.adamesh.itests.support.Ports;
import io.adamesh.itests.support.PostgresServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The distribution with its data in a real PostgreSQL. */
class PostgresIT {
  private final int port = Ports.free();
  private PostgresServer server;

  @BeforeEach
  void startServer() throws Exception {
    server = new PostgresServer();
  }

  @AfterEach
  void stopServer() throws Exception {
    if (server != null) {
      server.close();
    }
  }

  @Test
  void shouldWaitForItsServerAndKeepCommitsOverAKill() throws Exception {
    String url = "URL=" + server.url();
    server.order("crash");
    try (var node = new NodeProcess(Decks.single(port).replace("NAME=DEMO", url))) {
      node.start();
      eventually()
          .untilAsserted(() -> assertThat(node.log()).contains("AMH0606E", "Connection refused"));
      eventually().until(() -> node.web.health().body().contains("DOWN: DATABASE 12"));
      server.order("start");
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
          .isEqualTo("jdbc:postgresql://127.0.0.1:" + server.port + "/postgres");
      assertThat(node.output() + node.log()).doesNotContain(server.password);
    }
  }
}
