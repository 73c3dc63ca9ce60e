package io.adamesh.itests.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.adatcp.client.AdatcpClient;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.itests.support.Decks;
import io.adamesh.itests.support.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** An operator protects a file of a real node, over SSH and Jolokia. */
class DatabaseSecurityIT {
  private static final String BUNDLES = "org.apache.karaf:type=bundle,name=root";
  private static final String PASSWORD = "HUSH42";
  private static final String CODE = "Kq7w-Zx9";
  private static final String NAME = "WINIFRED";

  private final int clientPort = Ports.free();

  @Test
  void shouldKeepAFileSecretThroughACrashAndWriteNoSecretAnywhere() throws Exception {
    try (NodeProcess node =
        new NodeProcess(Decks.single(clientPort) + "FILE 12.13 FDT=pay.fdt,CIPHER=Y\n")) {
      Files.writeString(node.file("etc/pay.fdt"), "1,NA,8,A,DE\n");
      Files.writeString(node.file("etc/pay.csv"), "NA\n" + NAME + "\n");
      node.start().awaitHealthy();
      assertThat(console(node, "ada:load 12.13 pay.csv CIPER=" + CODE)).contains("CIPHER=code");
      assertThat(console(node, "ada:load 12.13 pay.csv CIPHER=" + CODE))
          .contains("loaded 1 record into");
      assertThat(console(node, "ada:adascr 12 \"INSERT=FIRST,FILE=(11,13),ACCESS=1\""))
          .contains("AMH0630I");
      node.web.ask(Web.exec("adamesh:type=Database", "adascr", "12 PROTECT=13,ACCESS=1"));
      node.web.ask(Web.command("ADASCR 12 CHANGE=(FIRST," + PASSWORD + ")"));
      assertThat(console(node, "net:f 'ADASCR 12 DELETE=" + PASSWORD + ",FILE=11'"))
          .contains("AMH0630I");
      node.web.ask(Web.command("BACKUP 12 all.bak"));
      Files.delete(node.file("etc/pay.csv"));

      node.close();
      node.start().awaitHealthy();

      assertThat(read("FIRST", CODE)).isEqualTo("201/0");
      assertThat(read(PASSWORD, "GUESS")).isEqualTo("200/9107");
      assertThat(read(PASSWORD, CODE)).isEqualTo(NAME);
      assertThat(node.log()).contains("gave the command ADASCR ********");
      try (Stream<Path> files = Files.walk(node.file(""))) {
        for (Path file : files.filter(DatabaseSecurityIT::mayHaveBeenWritten).toList()) {
          String content = Files.readString(file, ISO_8859_1);
          assertThat(Stream.of(PASSWORD, CODE, NAME).filter(content::contains))
              .as("in %s", file)
              .isEmpty();
        }
      }
    }
  }

  @Test
  void shouldLetAdasafDecideOnCommandsAndSupplyTheSecrets() throws Exception {
    String deck =
        "NODE GUARDED\nDRIVER TCPX SERVERID=%d\nDATABASE 12 SAF=Y\nFILE 12.13 FDT=pay.fdt,CIPHER=Y\n";
    try (NodeProcess node = new NodeProcess(deck.formatted(clientPort))) {
      Files.writeString(node.file("etc/pay.fdt"), "1,NA,8,A,DE\n");
      Files.writeString(node.file("etc/pay.csv"), "NA\n" + NAME + "\n");
      Files.writeString(node.file("etc/saf.parms"), "REMOTE=NODE\nPASSWORD=Y\nCIPHER=Y\n");
      Files.writeString(
          Files.createDirectories(node.file("etc/security")).resolve("rules"),
          """
          SETROPTS CLASSACT(ADASEC)
          ADDUSER (ADAMESH ADMIN)
          RDEFINE ADASEC (LOD00012.SVC249 SCR00012.SVC249) UACC(READ)
          RDEFINE ADASEC SAV00012.SVC249 UACC(NONE)
          RDEFINE ADASEC CMD00012.FIL00013 UACC(READ) DATA('P=SESAME,C=12345678')
          """);
      node.start().awaitHealthy();

      node.web.ask(Web.command("LOAD 12.13 pay.csv CIPHER=12345678"));
      node.web.ask(Web.command("ADASCR 12 PROTECT=13,ACCESS=1"));
      assertThat(read("", "")).isEqualTo("201/0");
      node.web.ask(Web.command("ADASCR 12 INSERT=SESAME,FILE=13,ACCESS=1"));
      assertThat(read("", "")).isEqualTo(NAME);
      assertThat(console(node, "ada:backup 12 all.bak")).contains("AMH0720E");
      assertThat(node.file("etc/all.bak")).doesNotExist();

      node.web.ask(Web.exec(BUNDLES, "stop", "io.adamesh.adasaf"));
      assertThat(console(node, "ada:adascr 12 PFILES")).contains("AMH0633E");
      node.web.ask(Web.exec(BUNDLES, "start", "io.adamesh.adasaf"));
      NodeProcess.eventually()
          .untilAsserted(
              () -> assertThat(node.web.ask(Web.command("ADASCR 12 PFILES"))).contains("File 13"));
    }
  }

  private static boolean mayHaveBeenWritten(Path file) {
    return Files.isRegularFile(file) && !file.toString().endsWith(".jar");
  }

  private static String console(NodeProcess node, String command) throws Exception {
    return node.run("client", "-r", "5", command).output();
  }

  private String read(String password, String code) throws IOException {
    try (AdatcpClient client =
        AdatcpClient.connect("127.0.0.1", clientPort, Duration.ofSeconds(60))) {
      Message reply =
          client.call(
              RequestBuilder.of(CommandCode.L1)
                  .file(12, 13)
                  .set(Acbx.ISN, 1)
                  .set(Acbx.ADDITIONS_3, password)
                  .set(Acbx.ADDITIONS_4, code)
                  .input('F', "NA.")
                  .output('R', NAME.length()));
      return reply.response() == 0
          ? new String(reply.bufferBytes(reply.findBuffer('R', 0)), ISO_8859_1)
          : reply.response() + "/" + reply.subcode();
    }
  }
}
