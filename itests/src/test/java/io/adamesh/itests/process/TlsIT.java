package io.adamesh.itests.process;

import static io.adamesh.itests.process.NodeProcess.eventually;
import static io.adamesh.itests.process.Web.command;
import static io.adamesh.itests.process.Web.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.adamesh.adatcp.client.AdatcpClient;
import io.adamesh.deck.tls.TlsFiles;
import io.adamesh.deck.tls.TlsNeeds;
import io.adamesh.itests.support.Client;
import io.adamesh.itests.support.Decks;
import io.adamesh.itests.support.Ports;
import io.adamesh.itests.support.Program;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.PKCS8Generator;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JceOpenSSLPKCS8EncryptorBuilder;
import org.junit.jupiter.api.Test;

/** One node's life with TLS: its first certificates, their renewal, and an update of the driver. */
class TlsIT {
  private static final String DRIVER = "adamesh:type=Driver,name=SSL";
  private static final String PHRASE = "words that open the key";
  private static final String DECK =
      """
      NODE SECURE
      DRIVER SSL API=OES,SERVERID=%d,SSLCAFIL=Y,SSLVRF=2,TRACE=Y
      """;

  private final int port = Ports.free();
  private final List<String> secrets = new ArrayList<>(List.of(PHRASE));

  @Test
  void shouldRenewCertificatesAndUpdateTheDriverAndShowNoSecret() throws Exception {
    try (var node = new NodeProcess(DECK.formatted(port) + Decks.DATABASE)) {
      Files.writeString(node.file("etc/saf.parms"), "GWSTYP=many\n");
      assertThat(node.run("adamesh", "check").output()).contains("ssl/NETPC:0:", "saf.parms:1:");
      Files.delete(node.file("etc/saf.parms"));
      assertThat(node.run("adamesh", "certs").output()).contains("CN=SECURE");
      encrypt(node.file("etc/ssl/NETPK"));
      node.start().awaitHealthy();

      try (Client client = connect(node)) {
        long isn = client.store("T0000001");
        renew(node);
        assertThat(node.web.ask(read(DRIVER, "CertificateDaysLeft"))).isEqualTo("9");
        client.commit();
        assertThat(client.staffNumber(isn)).isEqualTo("T0000001");

        long undone = client.store("T0000002");
        showEverything(node);
        Program update = node.run("client", "-r", "5", "bundle:update io.adamesh.driver.ssl");
        assertThat(update.exitCode()).as(update.output()).isZero();
        assertThatIOException().isThrownBy(client::commit);
        eventually()
            .untilAsserted(
                () -> {
                  try (Client next = connect(node)) {
                    assertThat(next.responseToRead(undone)).isEqualTo(Client.NO_SUCH_RECORD);
                  }
                });
      }
      String ssl = node.file("etc/ssl/clients/CLIENT").toString();
      assertThat(
              node.run("adamesh", "read", "adatcps://localhost:" + port, "12.11", "--ssl", ssl)
                  .output())
          .contains("T0000001");

      node.terminate();
      assertThat(node.log()).contains("AMH0212W");
      try (var logs = Files.walk(node.file("data/log"))) {
        for (Path log : logs.filter(Files::isRegularFile).toList()) {
          assertThat(log).content(ISO_8859_1).doesNotContain(secrets);
        }
      }
    }
  }

  private void renew(NodeProcess node) throws Exception {
    node.run("adamesh", "certs", "--nodes", "SECURE", "--days", "9");
    encrypt(node.file("etc/ssl/nodes/SECURE/NETPK"));
    for (String name : List.of("NETPK", "NETPC")) {
      Files.copy(
          node.file("etc/ssl/nodes/SECURE/" + name),
          node.file("etc/ssl/" + name),
          REPLACE_EXISTING);
    }
    Files.writeString(node.file("etc/ssl/NETPSW"), PHRASE + " not");
    assertThat(node.web.askAs("admin", NodeProcess.PASSWORD, command("RELOAD")).text())
        .contains("ssl/NETPSW:1: this pass phrase does not open")
        .doesNotContain(secrets);
    Files.writeString(node.file("etc/ssl/NETPSW"), PHRASE);
    assertThat(node.web.ask(command("RELOAD"))).contains("RELOAD IS DONE", "CN=SECURE expires at");
  }

  private void showEverything(NodeProcess node) throws Exception {
    for (String line : List.of("SNAP", "SSL # SNAP", "SSL # TRACE", "SSL * SNAP", "SSL # SHOW")) {
      assertThat(node.web.ask(command(line))).doesNotContain(secrets);
    }
    assertThat(node.web.ask(Map.of("type", "read", "mbean", "adamesh:*")))
        .contains("SSLVRF")
        .doesNotContain(secrets);
  }

  private Client connect(NodeProcess node) throws IOException {
    var files = TlsFiles.read(node.file("etc/ssl/clients/CLIENT"), "", TlsNeeds.TO_DIAL);
    return new Client(
        AdatcpClient.connect(
            "127.0.0.1", port, Duration.ofSeconds(60), files.material().newContext()));
  }

  /** Puts the key under the pass phrase, and notes its lines before and after as secrets. */
  private void encrypt(Path key) throws Exception {
    noteLinesOf(key);
    var plain =
        (PrivateKeyInfo) new PEMParser(new StringReader(Files.readString(key))).readObject();
    var cipher =
        new JceOpenSSLPKCS8EncryptorBuilder(PKCS8Generator.AES_256_CBC)
            .setProvider(new BouncyCastleProvider())
            .setPassword(PHRASE.toCharArray());
    try (var writer = new JcaPEMWriter(Files.newBufferedWriter(key))) {
      writer.writeObject(new PKCS8Generator(plain, cipher.build()));
    }
    Files.writeString(key.resolveSibling("NETPSW"), PHRASE + "\0");
    noteLinesOf(key);
  }

  private void noteLinesOf(Path key) throws IOException {
    Files.readAllLines(key).stream()
        .filter(line -> line.matches("[\\w+/=]{20,}"))
        .forEach(secrets::add);
  }
}
