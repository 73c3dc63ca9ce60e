package io.adamesh.itests.process;

import static io.adamesh.itests.process.NodeProcess.eventually;
import static io.adamesh.itests.process.Web.command;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.adamesh.adatcp.client.AdatcpClient;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Identity;
import io.adamesh.itests.support.Client;
import io.adamesh.itests.support.Decks;
import io.adamesh.itests.support.Ports;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** ONE and TWO take clients, DATA has the database, and all three are one group. */
@Tag("alone")
class GroupIT {
  private static final String CAS = "adamesh:type=Cas";

  private final int dataLinkPort = Ports.free();
  private final List<Integer> clientPorts = List.of(Ports.free(), Ports.free(), Ports.free());
  private final List<Integer> groupPorts = List.of(Ports.free(), Ports.free(), Ports.free());

  @Test
  void shouldCommitThroughAnotherMemberAfterAKillAndShareControls() throws Exception {
    try (var one = new NodeProcess(edge("ONE", 0));
        var two = new NodeProcess(edge("TWO", 1));
        var data =
            new NodeProcess(
                member("DATA", 2)
                    + "DRIVER TCPI SERVERID=%d,ACCEPTUI=Y\n".formatted(dataLinkPort)
                    + Decks.DATABASE)) {
      for (var node : List.of(one, two, data)) {
        node.start();
      }
      for (var node : List.of(one, two, data)) {
        node.awaitHealthy();
        eventually()
            .untilAsserted(
                () -> assertThat(node.web.ask(Web.read(CAS, "MemberCount"))).isEqualTo("3"));
      }
      eventually().until(() -> responseTo("OTHER", 0) == 0 && responseTo("OTHER", 1) == 0);
      assertThat(data.listeningAddresses())
          .hasSameElementsAs(
              data.managementAddressesAnd(clientPorts.get(2), dataLinkPort, groupPorts.get(2)));

      // Without Vista, a session that the control gives to it is refused.
      for (var node : List.of(one, data)) {
        node.web.ask(Web.exec("org.apache.karaf:type=bundle,name=root", "stop", "io.adamesh.avi"));
      }
      two.web.ask(command("ADD CONTROL BATCH.OTHER AVI=Y"));
      await()
          .atMost(Duration.ofSeconds(2))
          .until(() -> responseTo("OTHER", 0) == 101 && responseTo("OTHER", 2) == 101);

      Identity payroll = identityOf("PAY");
      long isn;
      try (var first = connect(payroll, 0);
          var reader = connect(identityOf("READER"), 2)) {
        isn = first.store("MOVED001");
        one.close();
        try (var second = connect(payroll, 1)) {
          second.commit();
        }

        eventually()
            .untilAsserted(
                () ->
                    assertThat(two.web.ask(command("CAS DN")))
                        .contains("2 OF 3 MEMBERS ACTIVE", "SessionsMoved=1"));
        // A BT of the same session would undo the record, had the ET not committed it.
        try (var third = connect(payroll, 2)) {
          third.backOut();
        }
        assertThat(reader.staffNumber(isn)).isEqualTo("MOVED001");
        assertThat(reader.responseToRead(isn + 1)).isEqualTo(Client.NO_SUCH_RECORD);
      }
      assertThat(data.web.ask(command("DISPLAY HISTORY"))).contains("on TWO", "BATCH.OTHER");

      two.web.ask(Web.exec("org.apache.karaf:type=bundle,name=root", "stop", "io.adamesh.cas"));
      assertThat(Ports.isOpen(groupPorts.get(1))).isFalse();
      eventually()
          .untilAsserted(() -> assertThat(two.threads()).doesNotContain("\"hz.", "adamesh-group"));
      two.web.ask(Web.exec("org.apache.karaf:type=bundle,name=root", "start", "io.adamesh.cas"));
      eventually()
          .untilAsserted(
              () ->
                  assertThat(two.web.ask(Web.read(CAS, "ActiveMembers"))).contains("DATA", "TWO"));
    }
  }

  private String member(String name, int index) {
    return """
        ADARUN PROG=NETWRK,TARGETID=%d
        NODE %s GRACE=1
        DRIVER TCPX SERVERID=%d
        GROUP PROD PORT=%d,MEMBERS=(%s)
        CONTROL BATCH.PAY DTR=Y,IDLE=600
        """
        .formatted(
            101 + index,
            name,
            clientPorts.get(index),
            groupPorts.get(index),
            groupPorts.stream().map(port -> "127.0.0.1:" + port).collect(Collectors.joining(",")));
  }

  private String edge(String name, int index) {
    return member(name, index)
        + """
        DRIVER TCPI SERVERID=%d
        LINK TODATA TCPI INETADDR=(127.0.0.1),SERVERID=%d,ACQUIRE=Y,RESTART=(1,0)
        """
            .formatted(Ports.free(), dataLinkPort);
  }

  private static Identity identityOf(String job) {
    return new Identity(
        "ANNA",
        job,
        4711,
        ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()),
        Identity.Proof.CLAIMED);
  }

  private Client connect(Identity identity, int index) throws IOException {
    var address = new InetSocketAddress(InetAddress.getLoopbackAddress(), clientPorts.get(index));
    return new Client(
        AdatcpClient.connect(address, Duration.ofSeconds(60), identity, Architecture.LITTLE_ASCII));
  }

  private int responseTo(String job, int index) throws IOException {
    try (var client = connect(identityOf(job), index)) {
      return client.responseToRead(1);
    }
  }
}
