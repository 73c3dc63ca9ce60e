package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.N1;
import static io.adamesh.itests.wire.Bench.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.itests.support.Ports;
import java.io.IOException;
import java.net.ServerSocket;
import java.util.List;
import javax.management.Attribute;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The commands that begin with a driver's name, on the driver for clients. */
class DriverCommandsTest {
  private static final String LOCAL = "LINK HERE TCPX INETADDR=(127.0.0.1)";

  @RegisterExtension final Bench bench = new Bench();
  private FakeTarget target;

  private TestNode node(String... statements) throws IOException {
    TestNode node = bench.node("NODE ONE", String.join("\n", statements));
    target = node.addTarget(12);
    return node;
  }

  @Test
  void shouldGiveUpThePortUntilOpenedAndStayClosedAcrossAnUpdate() throws IOException {
    TestNode node = node(TestNode.TCPX);
    bench.client(node).outcomeOf(N1);

    node.command("CLOSE TCPX");
    node.stopTcpx();
    node.startTcpx();

    target.awaitBackOuts(1);
    assertThat(Ports.isOpen(node.clientPort)).isFalse();
    assertThat(node.runtime.health().problems())
        .containsExactly("DRIVER TCPX: an operator has closed it");
    for (String command : List.of("CLOSE", "STATS", "RESET")) {
      assertThat(node.refusalOf("TCPX # " + command)).contains("DRIVER TCPX is closed");
    }
    node.command("START TCPX");
    assertThat(bench.client(node).outcomeOf(L1)).isEqualTo("0");
    assertThat(node.runtime.health().problems()).isEmpty();
  }

  @Test
  void shouldMoveToAnotherPortOnlyWhileClosedAndSayIfItIsTaken() throws IOException {
    TestNode node = node(TestNode.TCPX);
    ServerSocket squatter = bench.keep(Ports.listen(node.nodePort));

    assertThat(node.refusalOf("TCPX # ALTER SERVERID=" + node.nodePort))
        .contains("only while DRIVER TCPX is closed");
    node.command("TCPX # CL ALTER SERVERID=" + node.nodePort + ",DRVCHAR=@");
    assertThat(node.refusalOf("TCPX @ OPEN"))
        .startsWith("NET0101I: TCPX DRIVER OPEN FAILED")
        .contains("" + node.nodePort);
    squatter.close();

    assertThat(node.command("OPEN TCPX")).endsWith("IT IS OPEN");
    assertThat(Ports.isOpen(node.nodePort)).isTrue();
    assertThat(node.refusalOf("TCPX # STATUS")).contains("@ stands for the driver itself");
  }

  @Test
  void shouldAddressEachOfTwoDriversByItsName() throws IOException {
    TestNode node = node(TestNode.TCPX, "DRIVER TCPX DRVNAME=CLI2,DRVCHAR=%,SERVERID=$NODES");

    node.command("F NETWORK, cli2 % close");

    assertThat(node.command("D DRIVERS"))
        .contains("DRIVER CLI2 CLOSED", "DRIVER TCPX OPEN", "DRIVER TCPI CLOSED (the deck has no");
    assertThat(bench.client(node).outcomeOf(L1)).isEqualTo("0");
  }

  @Test
  void shouldCountResetAndListUsers() throws Exception {
    TestNode node = node(TestNode.TCPX, LOCAL);
    Client client = bench.client(node);
    client.outcomeOf(L1);
    client.outcomeOf(L1);

    assertThat(node.command("TCPX HERE STATS RESET"))
        .containsPattern("Calls +2 ")
        .containsPattern("MessagesSent +3 ");
    client.outcomeOf(L1);

    assertThat(node.attribute("Link,name=HERE", "Calls")).isEqualTo(1L);
    assertThat(node.attribute("Link,name=HERE", "Connections")).isEqualTo(1L);
    assertThat(node.command("TCPX # STATU"))
        .contains("DRIVER TCPX OPEN")
        .containsPattern("MessagesReceived +4 ");
    assertThat(node.command("TCPX * USERS"))
        .contains("USERS OF LINK HERE: 1", "AT " + client.address(), "CALLS 3");
    assertThat(node.ddprint).contains("AMH0142I: STATISTICS OF LINK HERE");
  }

  @Test
  void shouldPrintAndResetStatisticsAtEachInterval() throws Exception {
    TestNode node = node(TestNode.TCPX, LOCAL);
    bench.client(node).outcomeOf(L1);

    node.command("TCPX HERE ALTER PSTATS=Y,RSTATS=Y,STATINT=1");

    eventually(
        () ->
            assertThat(
                    node.ddprint.stream()
                        .filter(line -> line.contains(" Calls "))
                        .map(line -> line.split(" +")[2]))
                .startsWith("1", "0"));
    assertThat(node.ddprint).noneMatch(line -> line.contains("DRIVER"));
  }

  @Test
  void shouldTraceIntoTablesOfTheStatedSize() throws IOException {
    TestNode node = node(TestNode.TCPX, LOCAL);
    Client client = bench.client(node);
    assertThat(node.command("TCPX # TRACE")).endsWith("0 ENTRIES");

    node.command("TCPX # ALTER TRACE=Y");
    for (int call = 0; call < 100; call++) {
      client.outcomeOf(L1);
    }

    assertThat(node.command("TCPX # TR")).contains("64 ENTRIES", "LINK HERE RECEIVED 256 BYTES");
    assertThat(node.command("TCPX HERE SNAP")).contains("INETADDR=127.0.0.1", "64 ENTRIES");
    assertThat(node.netprnt).anyMatch(line -> line.contains("TRACE TABLE OF LINK HERE"));
  }

  @Test
  void shouldRefuseClientsOfAClosedLinkWithAWholeReply() throws IOException {
    TestNode node = node(TestNode.TCPX);
    Client before = bench.client(node);
    before.outcomeOf(N1);

    node.command("TCPX * CLOSE");

    assertThat(before.rest()).isEmpty();
    target.awaitBackOuts(1);
    assertThat(bench.client(node).outcomeOf(L1)).isEqualTo("148/3");
    node.command("TCPX * OPEN");
    assertThat(bench.client(node).outcomeOf(L1)).isEqualTo("0");
  }

  @Test
  void shouldKeepCallsOfASuspendedLinkBackForAtMostReplytim() throws IOException {
    TestNode node = node(TestNode.TCPX, LOCAL);
    assertThat(node.refusalOf("SUSPEND HERE")).contains("is OPEN, not ACTIVE");
    Client client = bench.client(node);

    node.command("TCPX HERE SU");
    Frame store = client.start(client.request(N1));
    eventually(() -> assertThat(node.command("SNAP CQ")).contains("RUNNING N1 to 12.11, waiting"));
    assertThat(target.commands).isEmpty();
    node.command("TCPX HERE RESU");
    assertThat(client.replyTo(store).outcome()).isEqualTo("0");

    node.command("SET REPLYTIM=1");
    node.command("SUSPEND HERE");
    assertThat(client.outcomeOf(ET)).isEqualTo("224/0");
    node.command("RESUME HERE");
    assertThat(client.outcomeOf(ET)).isEqualTo("9/9001");
    assertThat(target.commands).containsExactly(N1);
  }

  @Test
  void shouldPassAModelByWhenAllLinksAreMeant() throws IOException {
    TestNode node = node(TestNode.TCPX, "LINK MODEL TCPX SENDTIME=5");
    bench.client(node).outcomeOf(N1);

    node.command("TCPX * SUSPEND RESUME");
    node.command("TCPX * DISCONNECT");
    node.command("TCPX * CLOSE OPEN ALTER SENDTIME=7");

    target.awaitBackOuts(1);
    assertThat(node.command("TCPX MODEL SHOW")).contains("SENDTIME=7");
    assertThat(node.refusalOf("TCPX MODEL CLOSE")).contains("is a model");
  }

  @Test
  void shouldHandAnAlteredModelToClientsThatAreConnected() throws IOException {
    TestNode node = node(TestNode.TCPX, "LINK MODEL TCPX SENDTIME=5");
    Client client = bench.client(node);
    node.command("TCPX TCPX.7F000001 ALTER SENDTIME=7");

    node.command("TCPX MODEL ALTER SAF=Y,SENDTIME=6");

    assertThat(client.outcomeOf(L1)).isEqualTo("200/5");
    assertThat(node.command("TCPX TCPX.* SHOW")).contains("SAF=Y", "SENDTIME=7");
    assertThat(node.command("EXPLAIN 12")).contains("AMH0173W");
    assertThat(node.refusalOf("DISABLE MODEL")).contains("is a model");
  }

  @Test
  void shouldListALinkWithoutAStatementAfterAnUpdateAsItWasAltered() throws IOException {
    TestNode node = node(TestNode.TCPX);
    bench.client(node);
    node.command("TCPX * DISABLE ALTER SAF=Y");

    node.stopTcpx();
    node.startTcpx();

    assertThat(node.command("D L")).contains("TCPX.7F000001 (TCPX) DISABLED CLIENTS AT 127.0.0.1");
    node.command("ENABLE TCPX.7F000001");
    assertThat(bench.client(node).outcomeOf(L1)).isEqualTo("200/5");
  }

  @Test
  void shouldAlterThroughTheMbeanAllOrNothing() throws Exception {
    TestNode node = node(TestNode.TCPX);
    Client before = bench.client(node);
    assertThat(node.refusalOf("TCPX # ALTER ACCEPTUI=N,STATINT=0"))
        .contains("STATINT=0 is outside");
    assertThat(node.attribute("Driver,name=TCPX", "ACCEPTUI")).isEqualTo(true);

    ObjectName driver = new ObjectName("adamesh:type=Driver,name=TCPX");
    assertThatThrownBy(
            () -> node.mbeans.setAttribute(driver, new Attribute("API", "OES,ACCEPTUI=N")))
        .hasMessageContaining("needs quotes");
    node.mbeans.setAttribute(driver, new Attribute("ACCEPTUI", false));

    assertThat(bench.client(node).outcomeOf(L1)).isEqualTo("200/9007");
    assertThat(before.outcomeOf(L1)).isEqualTo("0");
  }

  @Test
  void shouldRunNothingOfALineWithAnUnknownWord() throws IOException {
    TestNode node = node(TestNode.TCPX);

    assertThat(node.refusalOf("TCPX # CLOSE FROB"))
        .contains("FROB is not one of the commands of a driver");
    assertThat(node.refusalOf("TCPX #")).contains("goes on with");
    assertThat(node.refusalOf("TCPX NONE SHOW")).contains("no link named 'NONE'");
    assertThat(Ports.isOpen(node.clientPort)).isTrue();
  }
}
