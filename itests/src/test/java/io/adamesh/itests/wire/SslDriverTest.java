package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.N1;
import static io.adamesh.itests.wire.Bench.eventually;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Identity;
import io.adamesh.deck.tls.KeyMaterial;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import javax.management.JMException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Clients over TLS. */
class SslDriverTest {
  private static final String DRIVER = "Driver,name=SSL";

  @RegisterExtension final Bench bench = new Bench();
  private TestNode node;
  private FakeTarget target;
  private String version = "TLSv1.3";
  private SSLSession lastSession;

  private void start(int verify, String... more) throws IOException {
    node =
        bench.node(
            Pki.node("EDGE"),
            "NODE EDGE",
            TestNode.SSL + ",SSLVRF=" + verify,
            String.join("\n", more));
    target = node.addTarget(12);
  }

  private Client connect(KeyMaterial shown) throws IOException {
    return connect(shown.newContext());
  }

  private Client connect(SSLContext context) throws IOException {
    SSLSocket socket =
        (SSLSocket) context.getSocketFactory().createSocket(Bench.LOOPBACK, node.clientPort);
    socket.setEnabledProtocols(new String[] {version});
    Client client = bench.keep(new Client(socket, Architecture.LITTLE_ASCII));
    Frame request = client.connectRequest();
    request.bytes().put(72, "ANNA    CLAIMED ".getBytes(US_ASCII));
    client.send(request);
    assertThat(client.receive().type()).isEqualTo(Frame.CONNECT_REPLY);
    lastSession = socket.getSession();
    return client;
  }

  private void assertRefused(SSLContext context, String cause) {
    node.log().clear();
    assertThatIOException().isThrownBy(() -> connect(context));
    node.awaitLog("AMH0210W", "DRIVER SSL", "127.0.0.1:", cause);
  }

  private Identity identityOf(Client client) throws IOException {
    assertThat(client.outcomeOf(L1)).isEqualTo("0");
    return target.callers.get(target.callers.size() - 1).identity();
  }

  @ParameterizedTest
  @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
  void shouldCarryRecordsOfEverySize(String spoken) throws IOException {
    version = spoken;
    start(0);
    Client client = connect(Pki.anonymous());

    assertThat(lastSession.getProtocol()).isEqualTo(spoken);
    for (int size : new int[] {1, 16_000, 16_384, 16_385, 900_000}) {
      byte[] record = new byte[size];
      new Random(size).nextBytes(record);
      assertThat(client.call(client.store(record)).content()).isEqualTo(record);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0300", "0301", "0302"})
  void shouldRefuseOlderVersions(String old) throws IOException {
    start(0);
    Client client = bench.socket(node.clientPort);
    // A ClientHello by hand, since Java will not make one so old.
    String hello = old + "00".repeat(32) + "00" + "0004c009002f" + "0100";

    client.send(HexFormat.of().parseHex("16" + old + "002f" + "0100002b" + hello));

    assertThat(client.rest()).as("an alert, and no ServerHello").startsWith("\u0015").hasSize(7);
    node.awaitLog("AMH0210W", client.address(), "older than TLS 1.2");
  }

  @Test
  void shouldTellAPlainClientFromAFailedHandshake() throws IOException, JMException {
    start(0);
    Client plain = bench.socket(node.clientPort);

    plain.send(plain.connectRequest());

    node.awaitLog("AMH0210W", plain.address(), "does not speak TLS");
    assertThat(node.attribute(DRIVER, "HandshakesFailed")).isEqualTo(1L);
    assertThat(node.attribute(DRIVER, "ConnectionsAccepted")).isEqualTo(0L);
  }

  @ParameterizedTest
  @CsvSource({"1,TLSv1.2", "2,TLSv1.2", "2,TLSv1.3", "4,TLSv1.3", "7,TLSv1.3"})
  void shouldVerifyAsSslvrfSays(int verify, String spoken) throws IOException {
    version = spoken;
    start(verify);

    assertRefused(
        Pki.trusting(Pki.CA, Pki.OTHER_CA.client("PAYROLL", Pki.inDays(1))).newContext(),
        "does not lead to a CA of ssl/NETCAF");
    assertRefused(Pki.CA.client("PAYROLL", Pki.inDays(-1)).newContext(), "has expired");
    assertRefused(Pki.client("PAY\nROLL").newContext(), "no usable CN");
    assertThat(target.callers).isEmpty();
    if ((verify & 2) == 0) {
      assertThat(identityOf(connect(Pki.anonymous())))
          .returns("CLAIMED", Identity::node)
          .returns(Identity.Proof.CLAIMED, Identity::proof);
    } else {
      assertRefused(Pki.anonymous().newContext(), "showed no certificate");
    }
    assertThat(identityOf(connect(Pki.client("payroll.example"))))
        .returns("ANNA", Identity::user)
        .returns("payroll.example", Identity::node)
        .returns(Identity.Proof.CERTIFICATE, Identity::proof);
  }

  @Test
  void shouldAskForNoCertificateUntilSslvrfIsAltered() throws IOException {
    start(0);
    assertThat(identityOf(connect(Pki.client("PAYROLL"))).node()).isEqualTo("CLAIMED");

    node.command("SSL # ALTER SSLVRF=2");

    assertRefused(Pki.anonymous().newContext(), "showed no certificate");
    assertThat(identityOf(connect(Pki.client("PAYROLL"))).node()).isEqualTo("PAYROLL");
  }

  @Test
  void shouldFollowChainsAtBothEnds() throws IOException {
    var branch = Pki.CA.intermediate("Branch CA", Pki.inDays(200));
    start(2);
    node.install(branch.node("EDGE", Pki.HOSTS, Pki.inDays(100)));
    node.command("RELOAD");

    assertThat(identityOf(connect(branch.client("TILL", Pki.inDays(1)))).node()).isEqualTo("TILL");
    assertThat(lastSession.getPeerCertificates()).hasSize(2);
  }

  @Test
  void shouldKeepTheCertifiedNameWhenTheLinkChanges() throws IOException {
    start(2, "LINK HERE SSL INETADDR=(127.0.0.1)");
    Client client = connect(Pki.client("PAYROLL"));

    node.command("SSL HERE ALTER KEEPALIV=Y");

    assertThat(identityOf(client))
        .returns("PAYROLL", Identity::node)
        .returns(Identity.Proof.CERTIFICATE, Identity::proof);
  }

  @ParameterizedTest
  @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
  void shouldTakeNewCertificatesWithoutDroppingASession(String spoken) throws IOException {
    version = spoken;
    start(2);
    SSLContext resuming = Pki.client("PAYROLL").newContext();
    Client old = connect(resuming);
    assertThat(old.outcomeOf(N1)).isEqualTo("0");
    KeyMaterial next = Pki.trusting(Pki.OTHER_CA, Pki.node("EDGE"));

    node.install(next);
    assertThat(node.command("RELOAD")).contains("ssl/NETPC: new", "ssl/NETCAF: new");

    assertThat(old.outcomeOf(ET)).isEqualTo("0");
    assertThat(target.backedOut).hasValue(0);
    assertRefused(resuming, "does not lead to a CA");
    connect(Pki.trusting(Pki.CA, Pki.OTHER_CA.client("TILL", Pki.inDays(1))));
    assertThat(lastSession.getPeerCertificates()).containsExactly(next.chain().get(0));
  }

  @Test
  void shouldKeepTheOldCertificatesIfTheNewAreFaulty() throws IOException {
    start(0);
    Files.copy(
        Pki.written(Pki.node("EDGE")).resolve("NETPK"), node.sslFile("NETPK"), REPLACE_EXISTING);

    assertThat(node.refusalOf("RELOAD")).contains("ssl/NETPK:1: this key does not belong to");

    assertThat(node.command("SSL # ALTER MULTSESS=N")).contains("MULTSESS=N");
    assertThat(connect(Pki.anonymous()).outcomeOf(L1)).isEqualTo("0");
  }

  @Test
  void shouldRefuseToDemandCertificatesWithoutACa() throws IOException {
    start(0);
    Files.delete(node.sslFile("NETCAF"));

    assertThat(node.refusalOf("SSL # ALTER SSLVRF=2")).contains("ssl/NETCAF:0", "does not exist");
  }

  @Test
  void shouldRefuseEveryHandshakeUntilFaultyFilesAreMended() throws IOException {
    node = bench.keep(new TestNode("NODE EDGE", TestNode.SSL));
    node.startSsl();
    node.addTarget(12);
    node.awaitLog("AMH0211E", "ssl/NETPC:0", "does not exist");
    node.awaitLog("AMH0130I", "SSL");
    assertThat(node.runtime.health().problems()).asString().contains("ssl/NETPC");
    assertRefused(Pki.anonymous().newContext(), "certificates have a fault");

    node.install(Pki.node("EDGE"));
    node.command("RELOAD");

    assertThat(node.runtime.health().problems()).isEmpty();
    assertThat(connect(Pki.anonymous()).outcomeOf(L1)).isEqualTo("0");
  }

  @Test
  void shouldCountDownToExpiryAndWarnOfIt() throws IOException, JMException {
    start(2);
    assertThat(node.attribute(DRIVER, "CertificateDaysLeft")).isEqualTo(100L);
    assertThat(node.log()).noneMatch(line -> line.contains("AMH0212W"));

    node.install(Pki.CA.node("EDGE", Pki.HOSTS, Pki.inDays(7)));
    assertThat(node.command("RELOAD")).contains("CN=EDGE expires at");
    node.awaitLog("AMH0212W", "ssl/NETPC:1", "CN=EDGE expires at");
    assertThat(node.attribute(DRIVER, "CertificateDaysLeft")).isEqualTo(7L);

    node.install(Pki.CA.node("EDGE", Pki.HOSTS, Pki.inDays(0).minusSeconds(60)));
    assertThat(node.command("RELOAD")).contains("CN=EDGE expired at");
    assertThat(node.attribute(DRIVER, "CertificateDaysLeft")).isEqualTo(-1L);
  }

  @Test
  void shouldObeyTheCommandsOfDriversAndLinks() throws IOException {
    start(2, "LINK HERE SSL INETADDR=(127.0.0.1)");
    Client client = connect(Pki.client("PAYROLL"));
    client.outcomeOf(N1);
    assertThat(node.command("SSL # USERS")).contains("ANNA", "PAYROLL");

    node.command("SSL HERE SUSPEND");
    Frame kept = client.start(client.request(L1));
    node.command("SSL HERE RESUME");
    assertThat(client.replyTo(kept).outcome()).isEqualTo("0");

    node.command("SSL * DISCONNECT");
    assertThat(client.rest()).isEmpty();
    target.awaitBackOuts(1);

    node.command("SSL # CLOSE");
    assertThatIOException().isThrownBy(() -> connect(Pki.client("PAYROLL")));
    node.command("SSL # OPEN");
    assertThat(connect(Pki.client("PAYROLL")).outcomeOf(L1)).isEqualTo("0");
  }

  @Test
  void shouldAnswerTheRunningCallAndEndHandshakesWhenStopped() throws IOException {
    start(0);
    Client silent = bench.socket(node.clientPort);
    Client client = connect(Pki.anonymous());
    Frame running = client.start(client.slow(N1));
    target.awaitSlowCalls(1);

    node.stopSsl();

    assertThat(client.replyTo(running).outcome()).startsWith("149/");
    target.awaitBackOuts(1);
    node.awaitLog("AMH0210W", silent.address(), "the driver was stopped");
    node.startSsl();
    eventually(() -> assertThat(node.runtime.health().problems()).isEmpty());
    assertThat(connect(Pki.anonymous()).outcomeOf(L1)).isEqualTo("0");
  }

  @Test
  void shouldDropAClientThatNeverReads() throws IOException {
    start(0, "LINK MODEL SSL SENDTIME=1");
    Client deaf = connect(Pki.anonymous());
    Frame[] calls = new Frame[100];
    Arrays.fill(calls, deaf.frame(deaf.request(L1).output('R', 1_000_000)));

    deaf.send(calls);

    node.awaitLog("AMH0201W", deaf.address(), "SENDTIME=1");
    target.awaitBackOuts(1);
    assertThat(target.commands).hasSizeLessThan(calls.length / 2);
  }

  @Test
  void shouldCountPlainClientsAndTheseTogetherForMaxsess() throws IOException {
    node =
        bench.node(
            Pki.node("EDGE"), "NODE EDGE MAXSESS=1", TestNode.SSL, "DRIVER TCPX SERVERID=$NODES");
    node.addTarget(12);
    Client plain = bench.socket(node.nodePort);
    plain.send(plain.connectRequest());
    plain.receive();

    assertThat(connect(Pki.anonymous()).outcomeOf(L1)).isNotEqualTo("0");
    assertThat(node.command("DISPLAY ERRORS")).contains("MAXSESS=1");
  }
}
