package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.N1;
import static io.adamesh.itests.wire.Bench.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.adatcp.client.AdatcpClient;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Identity;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.itests.support.Ports;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Real clients reconnect, and their conversations at a server behind the gateway go on. */
class MovingSessionsTest {
  private static final Identity ANNA = new Identity("ANNA", "DESK", 7, 0, Identity.Proof.CLAIMED);

  @RegisterExtension final Bench bench = new Bench();

  private FakeServer server;

  @BeforeEach
  void startServer() throws IOException {
    server = bench.keep(new FakeServer());
  }

  private GroupMember single() throws IOException {
    return bench.keep(
        new GroupMember(
            bench.node(
                "NODE ONE LOOPS=2", TestNode.TCPX, "DATABASE 12 LOCAL=Y,URL=" + server.url())));
  }

  private AdatcpClient connect(GroupMember member, Identity identity) throws IOException {
    InetSocketAddress address = new InetSocketAddress(Bench.LOOPBACK, member.node.clientPort);
    return bench.keep(
        AdatcpClient.connect(address, Bench.PATIENCE, identity, Architecture.LITTLE_ASCII));
  }

  private static String outcome(AdatcpClient client, CommandCode command) throws IOException {
    Message reply = client.call(RequestBuilder.of(command).file(12, 11));
    return reply.response() + "/" + reply.subcode();
  }

  @Test
  void shouldMoveAConversationAtAServerToAnotherMemberAndBack() throws Exception {
    int first = Ports.free();
    int second = Ports.free();
    String members = ",MEMBERS=(127.0.0.1:%d,127.0.0.1:%d)".formatted(first, second);
    GroupMember one =
        bench.keep(
            new GroupMember(
                bench.node(
                    "ADARUN TARGETID=101",
                    "NODE ONE LOOPS=2",
                    TestNode.TCPX,
                    TestNode.TCPI + ",ACCEPTUI=Y",
                    "DATABASE 12 URL=" + server.url(),
                    "GROUP PROD PORT=" + first + members)));
    GroupMember two =
        bench.keep(
            new GroupMember(
                bench.node(
                    "ADARUN TARGETID=102",
                    "NODE TWO LOOPS=3",
                    TestNode.TCPX,
                    TestNode.TCPI,
                    "LINK TOONE TCPI INETADDR=(127.0.0.1),ACQUIRE=Y,SERVERID=" + one.node.nodePort,
                    "GROUP PROD PORT=" + second + members)));
    two.awaitMembers("ONE", "TWO");
    two.node.awaitTarget(12);

    AdatcpClient old = connect(one, ANNA);
    assertThat(outcome(old, N1)).isEqualTo("0/0");
    AdatcpClient moved = connect(two, ANNA);
    assertThat(outcome(moved, N1)).isEqualTo("0/0");
    assertThat(outcome(old, ET)).isEqualTo("148/9020");
    moved.close();
    assertThat(outcome(connect(one, ANNA), ET)).isEqualTo("0/0");
    assertThat(server.events).containsExactly(FakeServer.CONNECT, "N1", "N1", "ET");
    assertThat(one.node.attribute("Cas", "SessionsMoved")).isEqualTo(2L);
  }

  @Test
  void shouldKeepASessionOnANodeWithoutAGroupWhileCasIsRestarted() throws Exception {
    GroupMember one = single();
    AdatcpClient client = connect(one, ANNA);
    outcome(client, N1);
    one.close();
    assertThat(outcome(client, ET)).isEqualTo("148/9021");
    one.start();
    client.close();
    assertThat(outcome(connect(one, ANNA), ET)).isEqualTo("0/0");
    assertThat(server.events).containsExactly(FakeServer.CONNECT, "N1", "ET");
  }

  @Test
  void shouldCheckASessionAsUsualAndNotPassItToAnotherSafUser() throws Exception {
    SecuredNode secured =
        new SecuredNode(
            bench,
            "NWUIDU=5 NWUSRU=ANNA",
            SecuredNode.RULES,
            "NODE ONE",
            TestNode.TCPX,
            "LINK OFFICE TCPX INETADDR=(127.0.0.1),SAF=Y",
            "DATABASE 12 URL=" + server.url());
    GroupMember one = bench.keep(new GroupMember(secured.node));
    assertThat(outcome(connect(one, ANNA), N1)).isEqualTo("0/0");
    assertThat(outcome(connect(one, ANNA), N1)).isEqualTo("0/0");

    secured.write("NWUIDU=5 NWUSRU=BERT", SecuredNode.RULES);
    one.node.command("RELOAD");
    AdatcpClient bert = connect(one, ANNA);
    assertThat(outcome(bert, ET)).isEqualTo("0/0");
    assertThat(outcome(bert, N1)).isEqualTo("200/0");
    assertThat(server.events)
        .containsExactly(FakeServer.CONNECT, "N1", "N1", FakeServer.CONNECT, "ET");
  }

  @Test
  void shouldKeepHoldsAndSequencesAtAnEmbeddedDatabase(@TempDir Path folder) throws Exception {
    Path fdt = Files.writeString(folder.resolve("a.fdt"), "1,AA,1,A\n");
    GroupMember one =
        bench.keep(
            new GroupMember(
                bench.keep(
                    new TestNode(
                        "NODE ONE LOOPS=2",
                        TestNode.TCPX,
                        "DATABASE 12",
                        "FILE 12.11 FDT='" + fdt + "'"))));
    EmbeddedDatabases.start(bench, one.node, folder);
    eventually(() -> assertThat(one.node.runtime.health().problems()).isEmpty());
    AdatcpClient first = connect(one, ANNA);
    for (String value : List.of("A", "B")) {
      first.call(RequestBuilder.of(N1).file(12, 11).input('F', "AA.").input('R', value));
    }
    assertThat(outcome(first, ET)).isEqualTo("0/0");
    assertThat(first.call(holdNext(0)).get(Acbx.ISN)).isEqualTo(1);
    first.close();

    AdatcpClient other = connect(one, new Identity("BERT", "DESK", 8, 0, Identity.Proof.CLAIMED));
    RequestBuilder hold =
        RequestBuilder.of(CommandCode.HI).file(12, 11).set(Acbx.ISN, 1).set(Acbx.OPTIONS, "R");
    eventually(() -> assertThat((Long) one.node.attribute("Cas", "SessionsWaiting")).isPositive());
    assertThat(other.call(hold).response()).isEqualTo(145);
    AdatcpClient second = connect(one, ANNA);
    assertThat(second.call(holdNext(1)).get(Acbx.ISN)).isEqualTo(2);
    assertThat(outcome(second, ET)).isEqualTo("0/0");
    assertThat(other.call(hold).response()).isZero();
  }

  private static RequestBuilder holdNext(long isn) {
    return RequestBuilder.of(CommandCode.L5)
        .file(12, 11)
        .set(Acbx.COMMAND_ID, "SEQ1")
        .set(Acbx.ISN, isn)
        .input('F', "AA.")
        .output('R', 1);
  }

  @Test
  void shouldBackOutAtOnceForAnAllZeroIdentityOrWithoutDtr() throws Exception {
    GroupMember one = single();
    for (Identity identity :
        List.of(
            new Identity("", "", 0, 0, Identity.Proof.CLAIMED),
            new Identity("ANNA", "STAYER", 7, 9, Identity.Proof.CLAIMED))) {
      server.events.clear();
      AdatcpClient client = connect(one, identity);
      outcome(client, N1);
      client.close();
      eventually(() -> assertThat(server.events).contains("N1", "BT", FakeServer.CLOSED));
    }
    assertThat(one.node.attribute("Cas", "SessionsWaiting")).isEqualTo(0L);
  }
}
