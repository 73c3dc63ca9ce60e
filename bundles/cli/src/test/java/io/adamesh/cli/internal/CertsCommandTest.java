package io.adamesh.cli.internal;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CertsCommandTest {
  @TempDir Path etc;
  private Path ssl;

  @BeforeEach
  void writeDeck() throws IOException {
    ssl = etc.resolve("ssl");
    Files.writeString(etc.resolve("a.deck"), "NODE EDGE\nDRIVER SSL SSLVRF=2\nDRIVER TCPI TLS=Y\n");
  }

  private Run check() {
    return Run.of("check", etc.toString());
  }

  @Test
  void shouldMakeWhatTheDeckNeeds() throws IOException {
    assertThat(check().out().lines())
        .containsExactly(
            "ssl/NETPC:0: the file does not exist",
            "ssl/NETPK:0: the file does not exist",
            "ssl/NETCAF:0: the file does not exist");

    assertThat(Run.of("certs", ssl.toString()).out()).contains("CN=EDGE", "CN=CLIENT");

    assertThat(check())
        .returns(0, Run::status)
        .extracting(Run::out)
        .asString()
        .contains("0 warnings");
    assertThat(Files.getPosixFilePermissions(ssl.resolve("NETPK")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  @Test
  void shouldAddToTheSameCaAndOverwriteNothing() throws IOException {
    Run.of("certs", ssl.toString());
    String key = Files.readString(ssl.resolve("NETPK"));

    assertThat(Run.of("certs", ssl.toString(), "--nodes", "DATA").out())
        .contains("Kept", "CN=DATA");

    assertThat(ssl.resolve("NETPK")).hasContent(key);
    assertThat(ssl.resolve("nodes/DATA/NETCAF")).hasSameTextualContentAs(ssl.resolve("NETCAF"));
  }

  @Test
  void shouldHaveCheckFindAWrongKeyAndANearEnd() throws IOException {
    Run.of("certs", ssl.toString(), "--days", "5");
    assertThat(check().out()).contains("ssl/NETPC:1: warning: the certificate CN=EDGE expires at");

    Files.copy(ssl.resolve("clients/CLIENT/NETPK"), ssl.resolve("NETPK"), REPLACE_EXISTING);

    assertThat(check().status()).isEqualTo(1);
    assertThat(check().out()).startsWith("ssl/NETPK:1: this key does not belong");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--clients ../up", "--server a,b", "--hosts a/b", "--days 0", "second"})
  void shouldMakeNothingForBadUsage(String words) {
    Run run = Run.of(("certs|" + ssl + "|" + words.replace(' ', '|')).split("\\|"));

    assertThat(run.status()).isEqualTo(2);
    assertThat(ssl).doesNotExist();
  }
}
