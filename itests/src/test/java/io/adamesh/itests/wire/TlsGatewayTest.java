package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.BT;
import static io.adamesh.api.call.CommandCode.CL;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.N1;
import static io.adamesh.itests.wire.Bench.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.deck.tls.KeyMaterial;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The gateway over adatcps://, with another node as the server. */
class TlsGatewayTest {
  @RegisterExtension final Bench bench = new Bench();
  private FakeTarget target;
  private TestNode edge;

  private void start(KeyMaterial ofServer) throws IOException {
    TestNode server = bench.node(ofServer, "NODE SERVER", TestNode.SSL + ",SSLVRF=1");
    target = server.addTarget(12);
    edge =
        bench.node(
            Pki.node("gateway.example"),
            "NODE EDGE",
            TestNode.TCPX,
            "DATABASE 12 URL=adatcps://127.0.0.1:" + server.clientPort);
  }

  private void assertRefused(String cause) throws IOException {
    assertThat(bench.client(edge).outcomeOf(L1)).startsWith("148/");
    assertThat(edge.command("DISPLAY ERRORS")).contains(cause);
    assertThat(target.commands).isEmpty();
  }

  @Test
  void shouldShowItsCertificateAndBackOutAVanishedClient() throws IOException {
    start(Pki.node("SERVER"));
    Client client = bench.client(edge);

    assertThat(client.outcomeOf(N1)).isEqualTo("0");
    client.close();

    assertThat(target.callers.get(0).identity().node()).isEqualTo("gateway.example");
    eventually(() -> assertThat(target.commands).containsExactly(N1, BT, CL));
  }

  @Test
  void shouldNeedNoCertificateOfItsOwn() throws IOException {
    start(Pki.node("SERVER"));
    Files.delete(edge.sslFile("NETPC"));
    Files.delete(edge.sslFile("NETPK"));
    edge.command("RELOAD");

    assertThat(bench.client(edge).outcomeOf(L1)).isEqualTo("0");
    assertThat(target.callers.get(0).identity().node()).isEqualTo("EDGE");
  }

  @Test
  void shouldRefuseAServerOfAnotherName() throws IOException {
    start(Pki.CA.node("SERVER", List.of("server.example"), Pki.inDays(100)));

    assertRefused("matching IP address 127.0.0.1");
  }

  @Test
  void shouldRefuseAServerOfAnotherCa() throws IOException {
    start(Pki.OTHER_CA.node("SERVER", Pki.HOSTS, Pki.inDays(100)));

    assertRefused("does not lead to a CA");
  }

  @Test
  void shouldRefuseAServerWhoseCertificateHasExpired() throws IOException {
    start(Pki.CA.node("SERVER", Pki.HOSTS, Pki.inDays(-1)));

    assertRefused("has expired");
  }

  @Test
  void shouldStillVerifyWithoutNetcaf() throws IOException {
    start(Pki.node("SERVER"));
    Files.delete(edge.sslFile("NETCAF"));
    assertThat(edge.command("RELOAD")).contains("trusts the CAs that Java does");

    assertRefused("TLS handshake failed");
  }
}
