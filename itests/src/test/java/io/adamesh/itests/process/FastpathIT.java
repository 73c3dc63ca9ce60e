package io.adamesh.itests.process;

import static io.adamesh.itests.process.NodeProcess.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.support.Client;
import io.adamesh.itests.support.Decks;
import io.adamesh.itests.support.Ports;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** Fastpath in a real node, with the shipped sample data. */
class FastpathIT {
  private static final String BUNDLES = "org.apache.karaf:type=bundle,name=root";
  private static final String AFP = "io.adamesh.afp";

  @Test
  void shouldAnswerFromItsBufferFollowChangesAndSurviveAnUpdate() throws Exception {
    int port = Ports.free();
    try (var node = new NodeProcess(Decks.single(port) + "FASTPATH 12.11\n")) {
      Files.writeString(node.file("etc/sysco.parms"), "PRODUCT=AFP\n");
      node.start().awaitHealthy();
      try (var reader = new Client(port);
          var writer = new Client(port)) {
        long isn = writer.store("A0000001");
        awaitHit(node, reader, isn);
        writer.backOut();
        assertThat(reader.responseToRead(isn)).isEqualTo(Client.NO_SUCH_RECORD);

        node.web.ask(Web.exec(BUNDLES, "stop", AFP));
        assertThat(reader.responseToRead(1)).isEqualTo(101);
        node.web.ask(Web.exec(BUNDLES, "update(java.lang.String)", AFP));
        node.web.ask(Web.exec(BUNDLES, "start", AFP));
        awaitHit(node, reader, 1);
        assertThat(node.run("client", "-r", "5", "afp:stat 12.11; afp:advise").output())
            .contains("File 12.11: calls", "No further statement would repay");
      }
    }
  }

  private static void awaitHit(NodeProcess node, Client reader, long isn) {
    eventually()
        .until(
            () ->
                reader.responseToRead(isn) == 0
                    && !node.web.ask(Web.read("adamesh:type=Fastpath", "Hits")).equals("0"));
  }
}
