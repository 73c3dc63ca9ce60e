package io.adamesh.itests.process;

import static io.adamesh.itests.process.NodeProcess.eventually;
import static io.adamesh.itests.process.Web.command;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.support.Client;
import io.adamesh.itests.support.Decks;
import io.adamesh.itests.support.Ports;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;

/** A node's first start, its end, and starts that go wrong. */
class StartAndStopIT {
  private final int port = Ports.free();

  @Test
  void shouldKeepAPrivatePasswordOverAStopAndEndOnNetend() throws Exception {
    try (var node = new NodeProcess(Decks.single(port))) {
      node.withEnvironment("ADAMESH_ADMIN_PASSWORD", "").start().awaitHealthy();
      Path file = node.file("etc/admin.password");
      String password = Files.readString(file).strip();
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
          .isEqualTo("rw-------");
      assertThat(password).hasSizeGreaterThanOrEqualTo(32);
      assertThat(node.web.askAs("admin", "", command("D T")).status()).isEqualTo(403);
      assertThat(node.output() + node.log()).doesNotContain(password);

      assertThat(node.run("stop").exitCode()).isZero();
      node.awaitEnd();
      node.start().awaitHealthy();

      assertThat(node.web.askAs("admin", password, command("D T")).status()).isEqualTo(200);
      assertThat(node.run("client", "-r", "5", "bundle:list").output()).contains("Adamesh Node");

      node.web.askAs("admin", password, command("NETEND"));
      node.awaitEnd();
      assertThat(Ports.isOpen(port)).isFalse();
    }
  }

  @Test
  void shouldKeepOnlyCommittedWorkOverSigtermAndACleanStart() throws Exception {
    try (var node = new NodeProcess(Decks.single(port))) {
      node.start().awaitHealthy();
      long committed;
      long open;
      try (var client = new Client(port)) {
        committed = client.store("KEPT0001");
        client.commit();
        open = client.store("LOST0001");
        node.terminate();
      }
      assertThat(node.log()).doesNotContain("| ERROR |");
      assertThat(Ports.isOpen(node.httpPort)).isFalse();

      Files.move(node.file("data"), node.file("old-data"));
      node.start().awaitHealthy();

      try (var client = new Client(port)) {
        assertThat(client.staffNumber(committed)).isEqualTo("KEPT0001");
        assertThat(client.responseToRead(open)).isEqualTo(Client.NO_SUCH_RECORD);
      }
    }
  }

  @Test
  void shouldListEveryFaultOfADeckAndApplyNothing() throws Exception {
    String deck =
        """
        ADARUN PROG=NETWRK,TARGETID=101
        NODE FAULTY REPLYTIM=SOON
        DRIVER TCPX SERVERID=%d
        DATABASE 12 COLOUR=BLUE
        """
            .formatted(port);
    String[] faults = {"test\\.deck:2: .*REPLYTIM", "test\\.deck:4: .*COLOUR"};
    try (var node = new NodeProcess(deck).start()) {
      var check = node.run("adamesh", "check");
      assertThat(check.exitCode()).isEqualTo(1);
      for (String fault : faults) {
        assertThat(check.output()).containsPattern(fault);
        eventually().untilAsserted(() -> assertThat(node.output()).containsPattern(fault));
      }
      awaitUnhealthyWithAllBundlesStarted(node);
      assertThat(node.listeningAddresses()).isSubsetOf(node.managementAddressesAnd());
    }
  }

  @Test
  void shouldNameAPortInUseAndItsStatement() throws Exception {
    try (var taken = Ports.listen(port);
        var node = new NodeProcess(Decks.single(taken.getLocalPort())).start()) {
      eventually()
          .untilAsserted(
              () ->
                  assertThat(node.output().lines())
                      .anySatisfy(line -> assertThat(line).contains("DRIVER TCPX", "" + port)));
      awaitUnhealthyWithAllBundlesStarted(node);
    }
  }

  private static void awaitUnhealthyWithAllBundlesStarted(NodeProcess node) {
    eventually()
        .untilAsserted(
            () -> {
              assertThat(node.log()).containsPattern("FeaturesServiceImpl +\\| Done");
              assertThat(node.web.health().statusCode()).isEqualTo(503);
            });
  }
}
