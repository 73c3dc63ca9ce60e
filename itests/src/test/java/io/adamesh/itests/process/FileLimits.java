package io.adamesh.itests.process;

import static io.adamesh.itests.process.LimitedNode.MIB;
import static io.adamesh.itests.process.Web.command;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Files and commands that are too large. RELOAD refuses them, and the old configuration stays. */
abstract class FileLimits {
  private final LimitedNode node;
  private final List<Path> written = new ArrayList<>();

  FileLimits(LimitedNode node) {
    this.node = node;
  }

  @AfterEach
  void removeFiles() throws IOException {
    for (Path file : written) {
      Files.deleteIfExists(file);
    }
  }

  @Test
  void shouldRefuseAFileOfAHundredMegabytes() throws Exception {
    for (String name : List.of("more.deck", "dbmapping.txt", "saf.parms", "security/rules")) {
      try (RandomAccessFile file = new RandomAccessFile(write(name, "").toFile(), "rw")) {
        file.setLength(100L * MIB);
      }
      assertThat(node.reload()).contains(name, "16 MiB");
      removeFiles();
    }
  }

  @Test
  void shouldRefuseAFileOfTooManyLines() throws Exception {
    write("security/rules", "*\n".repeat(7 * MIB));

    assertThat(node.reload()).contains("security/rules", "1000000 lines");
  }

  @Test
  void shouldRefuseTooManyStatements() throws Exception {
    write("more.deck", lines(200_000, n -> "CONTROL BATCH.J" + n + " IDLE=600"));
    assertThat(node.reload())
        .contains("more.deck:50001: ", "50,000 statements")
        .doesNotContain("NODE");

    write("more.deck", lines(20_000, n -> "LINK L" + n + " TCPX ADJHOST=127.0.0.1"));
    assertThat(node.reload()).contains("more.deck:", "12,000 DRIVER, LINK, DATABASE and FILE");
  }

  @Test
  void shouldRefuseMoreFieldsThanTheHeapHolds() throws Exception {
    write("wide.fdt", lines(200, n -> "1,%c%d,8,A".formatted('F' + n / 10, n % 10)));
    write("more.deck", lines(5000, n -> "FILE 12." + (100 + n) + " FDT=wide.fdt"));

    assertThat(node.reload()).contains("more.deck:", "field definitions with this JAVA_MAX_MEM");
  }

  @Test
  void shouldRefuseMoreRulesThanTheHeapHolds() throws Exception {
    String names = IntStream.range(0, 1000).mapToObj(n -> "U" + n).collect(Collectors.joining(" "));
    write(
        "security/rules",
        "ADDGROUP G\n"
            + lines(1000, n -> "ADDUSER (" + names.replace("U", "U" + n + "#") + ") DFLTGRP(G)"));

    assertThat(node.reload()).contains("security/rules:", "JAVA_MAX_MEM");
  }

  @Test
  void shouldRefuseAnFdtOfEndlessFaults() throws Exception {
    write("bad.fdt", "1\n".repeat(900_000));
    write("more.deck", "FILE 12.3 FDT=bad.fdt");

    assertThat(node.reload()).contains("bad.fdt:", "100,000 lines");
  }

  @Test
  void shouldRefuseALineThatNeverEnds() throws Exception {
    assertThat(load("endless.csv", "LB\n" + "x".repeat(70 * MIB))).contains(":2", "characters");
    assertThat(load("cells.csv", "LB\n" + "x,".repeat(7 * MIB))).contains(":2", "500,000 values");
    assertThat(load("items.jsonl", "{\"LB\":[" + "1,".repeat(7 * MIB)))
        .contains(":1", "500,000 values");
  }

  @Test
  void shouldRefuseACommandThatIsTooLong() throws Exception {
    Web.Answer answer =
        node.process.web.askAs("admin", NodeProcess.PASSWORD, command("D " + "T".repeat(100_000)));

    assertThat(answer.text()).contains("4000");
    try (Socket socket = node.socket(node.process.httpPort)) {
      String head =
          "POST /hawtio/jolokia HTTP/1.1\r\nHost: node\r\nContent-Length: 200000000\r\n\r\n{";
      socket.getOutputStream().write(head.getBytes(US_ASCII));
      assertThat(socket.getInputStream().readNBytes(12)).asString().isEqualTo("HTTP/1.1 413");
    }
  }

  private String load(String name, String content) throws Exception {
    write(name, content);
    write("more.deck", "FILE 12.3 FDT=large.fdt,LOAD=" + name);
    return node.reload();
  }

  private Path write(String name, String content) throws IOException {
    Path file = node.process.file("etc/" + name);
    Files.createDirectories(file.getParent());
    written.add(file);
    return Files.writeString(file, content);
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }
}
