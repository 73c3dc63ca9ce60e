package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.N1;
import static io.adamesh.itests.wire.Bench.eventually;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Logs, traces, snaps and the form of messages. */
class DiagnosisTest {
  @RegisterExtension final Bench bench = new Bench();

  private static void store(Client client, String record) throws IOException {
    client.call(client.store(record.getBytes(ISO_8859_1)));
  }

  private static void awaitPrinted(List<String> file, String text) {
    eventually(() -> assertThat(file).anyMatch(line -> line.contains(text)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "LOG=ON;SET LOG=OFF",
        "LOGDON TCPX;LOGDOFF TCPX",
        "LOGDON TCPI;LOGDOFF TCPI",
        "LOGLON (NONE*, TCPX.*);LOGLOFF ALL",
        "LOGLON ALL;LOGLOFF OUT,TCPX*",
        "TCPI OUT LOGLON OUT;TCPI * LOGLOFF",
        "LOGTON 181, 12;LOGTOFF (12)"
      })
  void shouldLogOnlyWhileChosen(String on, String off) throws IOException {
    TestNode edge = new Pair(bench).edge;
    Client client = bench.client(edge);

    store(client, "BEFORE");
    edge.command(on);
    store(client, "DURING");
    edge.command(off);
    store(client, "AFTER");
    edge.command("LOG=SHORT");
    client.outcomeOf(L1);

    awaitPrinted(edge.ddprint, "REPLY L1");
    assertThat(String.join("\n", edge.ddprint))
        .contains("CALL N1 of session 1 target 12 file 11", "DURING", "REPLY N1")
        .doesNotContain("BEFORE", "AFTER");
    assertThat(edge.ddprint.get(edge.ddprint.size() - 2))
        .as("SHORT has no buffers")
        .contains("CALL L1");
  }

  @Test
  void shouldKeepPasswordsCipherCodesAndSecurityBuffersOutOfTheLog() throws IOException {
    TestNode edge = new Pair(bench, "LOG=FULL", "").edge;
    Client client = bench.client(edge);

    client.call(
        client
            .store("PLAIN".getBytes(ISO_8859_1))
            .set(Acbx.ADDITIONS_3, "HUSH3")
            .set(Acbx.ADDITIONS_4, "HUSH4")
            .input('Z', "HUSHZ"));

    awaitPrinted(edge.ddprint, "REPLY N1");
    assertThat(String.join("\n", edge.ddprint))
        .contains("PLAIN", "Z buffer, 5 bytes, 0 shown")
        .doesNotContain(
            "HUSH", HexFormat.of().withUpperCase().formatHex("HUSH".getBytes(ISO_8859_1)));
  }

  @Test
  void shouldLogToABufferThatWrapsAround() throws IOException {
    TestNode edge = new Pair(bench, "LOG=ON,LOGBUF=ON,LOGBUFSZ=8K", "").edge;
    Client client = bench.client(edge);
    for (int number = 0; number < 20; number++) {
      store(client, "RECORD" + number + "X");
    }

    eventually(
        () -> {
          edge.netprnt.clear();
          assertThat(edge.command("SNAP LOGBUF")).doesNotContain("RECORD").endsWith("TO NETPRNT");
          assertThat(String.join("\n", edge.netprnt))
              .contains("RECORD19X")
              .doesNotContain("RECORD0X");
        });
    assertThat(edge.ddprint).isEmpty();
    assertThat(edge.command("D LOGGING"))
        .contains("LOG=FULL; CALLS ARE LOGGED TO THE LOG BUFFER", "LINKS LOGGED: NONE");
  }

  @Test
  void shouldSuggestTheNameThatWasMeant() throws IOException {
    TestNode edge = new Pair(bench, "", "").edge;

    assertThat(edge.command("SET TRACE=(MIAN,TCPI)").lines())
        .containsExactly(
            "AMH0907I: TRACE=(MIAN,TCPI)",
            "AMH0101W: MIAN is no area, and no driver of the deck; did you mean MAIN?");
    assertThat(edge.refusalOf("SNAP CURMSG")).endsWith("did you mean CURRMSG?");
    assertThat(edge.refusalOf("SUSPEND OTU")).endsWith("did you mean OUT?");
    assertThat(edge.refusalOf("PROBE DAAT")).endsWith("did you mean DATA?");
  }

  @Test
  void shouldTraceTheAreasThatAreOn() throws IOException {
    TestNode edge = new Pair(bench, "TRACE=ALL,TROFF=(MAIN,BPM,TQM,LNK,RQM),NTRACE=3", "").edge;
    Client client = bench.client(edge);
    client.outcomeOf(N1);
    assertThat(edge.command("SNAP TRACE")).contains("0 ENTRIES");
    assertThat(edge.command("TCPI OUT TRACE")).contains("LINK OUT SENT");

    edge.command("SET TRON=RQM");
    client.outcomeOf(N1);
    client.outcomeOf(L1);
    edge.command("SET TROFF=RQM");
    client.outcomeOf(N1);

    assertThat(edge.command("SNAP TRACE").lines().filter(line -> line.contains(" RQM ")))
        .map(line -> line.replaceAll(".* RQM (\\w+ \\w+).*", "$1"))
        .containsExactly("REPLY N1", "CALL L1", "REPLY L1");
  }

  @Test
  void shouldSnapToDdprintWhileNetprntIsClosed() throws IOException {
    TestNode node = bench.node("NODE ONE");

    node.command("CLOSE NETPRNT");
    assertThat(node.command("SNAP MAIN"))
        .contains("NODE ONE (00001)", "GRACE=10")
        .endsWith("TO DDPRINT");
    assertThat(node.netprnt).isEmpty();
    node.command("OPEN NETPRNT");
    node.command("SNAP MYBLK,BPH");

    assertThat(node.ddprint)
        .anyMatch(line -> line.contains("SNAP OF MAIN"))
        .noneMatch(line -> line.contains("BPH"));
    assertThat(node.netprnt).anyMatch(line -> line.contains("SNAP OF BPH"));
  }

  @Test
  void shouldSnapTheChosenAreasAtAChosenMessageAndAtDump() throws IOException {
    TestNode node = bench.node("NODE ONE", TestNode.TCPX);
    node.command("SET SNAPERR=(NET0108,AMH0110),DUMP=(BLOCKS,NONE,LINKAREA)");

    bench.client(node).outcomeOf(L1);

    awaitPrinted(node.netprnt, "SNAP FOR MESSAGE AMH0110W");
    awaitPrinted(node.netprnt, "STATISTICS OF LINK TCPX.7F000001");
    assertThat(node.netprnt).noneMatch(line -> line.contains("SNAP OF MAIN"));
    assertThat(node.command("SET SNAPERR")).isEqualTo("AMH0907I: SNAPERR=OFF");

    node.command("SET DUMP=BLOCKS");
    assertThat(node.command("DUMP")).endsWith("NET0999I: NODE ONE IS ENDING");
    assertThat(node.netprnt).anyMatch(line -> line.contains("SNAP OF MAIN"));
    assertThat(node.ends).hasValue(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "MSGFORM=L;NET0172I Verify target",
        "MSGFORM=N;NET0172 ONE Verify target",
        "MSGFORM=M;NET0172I ONE Verify target",
        "MSGFORM=I;NET0172 00001 Verify target",
        "MSGFORM=J,UCMSG=Y;NET0172I 00001 VERIFY TARGET"
      })
  void shouldGiveMessagesTheChosenForm(String settings, String start) throws IOException {
    TestNode node = bench.node("NODE ONE");

    node.command(settings);

    assertThat(node.command("VERIFY 9")).startsWith(start);
  }
}
