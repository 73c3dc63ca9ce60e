package io.adamesh.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest {
  @TempDir Path etc;

  @Test
  void shouldPrintWarningsAndASummary() throws IOException {
    Files.writeString(etc.resolve("a.deck"), "ADARUN NC=1,SVC=251\nNODE A\nDRIVER TCPX\n");

    assertThat(Run.of("check", etc.toString()))
        .isEqualTo(
            new Run(
                0,
                """
                a.deck:1: warning: NC=1 is outside 20 to 32767; 20 is used
                Without effect: ADARUN SVC
                OK: node A, 1 driver, 0 links, 0 databases, 0 files, 1 warning
                """,
                ""));
  }

  @Test
  void shouldPrintOnlyFaultsOnStandardOutput() throws IOException {
    Files.writeString(etc.resolve("a.deck"), "ADARUN NC=1\nNODE A REPLYTIME=3\nLINK L TCPI\n");

    Run run = Run.of("check", etc.toString());

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out().lines())
        .containsExactly(
            "a.deck:2: REPLYTIME is not a parameter of NODE; did you mean REPLYTIM?",
            "a.deck:3: LINK L names the driver TCPI, which no DRIVER statement defines");
    assertThat(run.err()).contains("warning", "2 faults");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "frob",
        "check a b",
        "read",
        "read 127.0.0.1:1 1.1",
        "read adatcp://127.0.0.1:70000 1.1",
        "read adatcp://127.0.0.1:1 11",
        "read adatcp://127.0.0.1:1 1.1 --limit",
        "read adatcp://127.0.0.1:1 1.1 --csv",
        "read adatcp://127.0.0.1:1 1.1 --desc",
        "read adatcp://127.0.0.1:1 1.1 --isn 0",
        "read adatcp://127.0.0.1:1 1.1 --isn 1 --by AA",
        "find adatcp://127.0.0.1:1 1.1",
        "find adatcp://127.0.0.1:1 1.1 AA=1 --desc"
      })
  void shouldExplainBadUsage(String line) {
    Run run = Run.of(line.split(" "));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).startsWith("adamesh: ").contains("Usage:");
  }
}
