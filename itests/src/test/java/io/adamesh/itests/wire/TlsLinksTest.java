package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.N1;
import static io.adamesh.itests.wire.NodeLinkTest.linkTo;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.deck.tls.KeyMaterial;
import io.adamesh.itests.support.Relay;
import io.adamesh.node.internal.netty.NettyTls;
import io.adamesh.node.internal.netty.TlsEngines;
import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Mutual TLS between nodes. */
class TlsLinksTest {
  private static final String OPEN = TestNode.TCPI + ",ACCEPTUI=Y";

  @RegisterExtension final Bench bench = new Bench();
  private TestNode data;
  private FakeTarget target;

  private void startData(KeyMaterial own, String... statements) throws IOException {
    data = bench.node(own, "ADARUN TARGETID=102", "NODE DATA", String.join("\n", statements));
    target = data.addTarget(12);
  }

  private TestNode edge(KeyMaterial own, String link) throws IOException {
    return bench.node(own, Pair.deck("", link));
  }

  @Test
  void shouldSendACallAgainOverANewConnectionWithNewCertificates() throws IOException {
    startData(Pki.node("DATA"), OPEN + ",TLS=Y");
    Relay relay = bench.keep(new Relay()).leadsTo(data.nodePort);
    TestNode edge = edge(Pki.node("edge"), linkTo(relay.port()) + ",TLS=Y,RESTART=(1,0)");
    edge.awaitTarget(12);
    Client client = bench.client(edge);
    assertThat(client.outcomeOf(N1)).isEqualTo("0");
    assertThat(edge.command("D L OUT")).contains(" TLS");

    data.install(Pki.node("DATA"));
    data.command("RELOAD");
    assertThat(client.outcomeOf(N1)).isEqualTo("0");
    assertThat(relay.accepted).as("RELOAD left the link alone").hasValue(1);

    byte[] record = new byte[100_000];
    new Random(1).nextBytes(record);
    relay.stall();
    Frame call = client.start(client.store(record));
    Bench.eventually(() -> assertThat(relay.isKeepingBack()).isTrue());
    relay.cut();

    assertThat(client.replyTo(call).content()).isEqualTo(record);
    assertThat(client.outcomeOf(ET)).isEqualTo("0");
    assertThat(target.commands).containsExactly(N1, N1, N1, ET);
  }

  @Test
  void shouldRefuseAPlainPartner() throws IOException {
    startData(Pki.node("DATA"), OPEN + ",TLS=Y");

    edge(KeyMaterial.NONE, linkTo(data.nodePort)).awaitLog("AMH0302W", "demands TLS");
  }

  @Test
  void shouldNotLetANamedPartnerInAsAPlainStranger() throws IOException {
    startData(Pki.node("DATA"), OPEN, "LINK IN TCPI INETADDR=(127.0.0.2),ADJNODE=EDGE,TLS=Y");

    edge(KeyMaterial.NONE, linkTo(data.nodePort)).awaitLog("AMH0302W", "demands TLS of node EDGE");
  }

  @Test
  void shouldNotFallBackToAPlainPartner() throws IOException {
    startData(KeyMaterial.NONE, OPEN);
    TestNode edge = edge(Pki.node("EDGE"), linkTo(data.nodePort) + ",TLS=Y");

    data.awaitLog("AMH0303W", "no TLS=Y");
    edge.awaitLog("AMH0302W", "TLS handshake failed");
    assertThat(edge.targets()).doesNotContain(12);
  }

  @Test
  void shouldCutAPlainLinkOnceItDemandsTls() throws IOException {
    startData(Pki.node("DATA"), OPEN, "LINK IN TCPI INETADDR=(127.0.0.1)");
    edge(KeyMaterial.NONE, linkTo(data.nodePort)).awaitTarget(12);

    data.command("TCPI IN ALTER TLS=Y");

    data.awaitLog("AMH0302W", "now demands TLS");
  }

  @Test
  void shouldRefuseADiallerOfAnotherCa() throws IOException {
    startData(Pki.node("DATA"), OPEN + ",TLS=Y");
    KeyMaterial foreign = Pki.OTHER_CA.node("EDGE", Pki.HOSTS, Pki.inDays(100));

    TestNode edge = edge(Pki.trusting(Pki.CA, foreign), linkTo(data.nodePort) + ",TLS=Y");

    data.awaitLog("AMH0303W", "does not lead to a CA");
    edge.awaitLog("AMH0302W");
    assertThat(edge.targets()).doesNotContain(12);
  }

  @Test
  void shouldHangUpOnAPartnerWhoseCertificateHasExpired() throws IOException {
    startData(Pki.CA.node("DATA", Pki.HOSTS, Pki.inDays(-1)), OPEN + ",TLS=Y");

    edge(Pki.node("EDGE"), linkTo(data.nodePort) + ",TLS=Y").awaitLog("AMH0302W", "has expired");
  }

  /** A node checks its own files, so these go in behind that check. */
  private TestNode edgeShowing(KeyMaterial shown) throws IOException {
    TestNode edge =
        edge(
            Pki.node("EDGE"), "LINK OUT TCPI INETADDR=(127.0.0.1),TLS=Y,SERVERID=" + data.nodePort);
    ((NettyTls) edge.runtime.network().tls()).use(TlsEngines.of(shown));
    edge.command("CONNECT OUT");
    return edge;
  }

  @Test
  void shouldRefuseANodeWithTheCertificateOfAnother() throws IOException {
    startData(Pki.node("DATA"), OPEN + ",TLS=Y");

    edgeShowing(Pki.node("BANK"))
        .awaitLog("AMH0302W", "node EDGE has shown the certificate of BANK");
  }

  @Test
  void shouldNotTakeAClientsCertificateForANodes() throws IOException {
    startData(Pki.node("DATA"), OPEN + ",TLS=Y");

    TestNode edge = edgeShowing(Pki.client("EDGE"));

    data.awaitLog("AMH0303W", "CN=EDGE is not a node's");
    assertThat(edge.targets()).doesNotContain(12);
  }
}
