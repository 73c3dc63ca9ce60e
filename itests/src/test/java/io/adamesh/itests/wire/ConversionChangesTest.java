package io.adamesh.itests.wire;

import static io.adamesh.itests.wire.Speaker.HOST;
import static io.adamesh.itests.wire.Speaker.PC;
import static io.adamesh.itests.wire.Speaking.bufferOf;
import static io.adamesh.itests.wire.Speaking.outcomeOf;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Stage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Conversion beside the rest of a node: stops, reloads, gateways, exits and commands. */
class ConversionChangesTest extends ConvertedDatabases {
  @Test
  void shouldRefuseWhileItIsStoppedAndRememberTheOpenAfterwards() throws Exception {
    start();
    Speaking pc = open(PC);
    Speaking german = open(HOST.naming("IBM273", ",ACODE=273"));
    Speaking host = open(HOST);
    storeAll(pc, "Ä@[]");

    converting.close();
    assertThat(outcomeOf(pc.read(1, "AA.", 4))).isEqualTo("228/0");
    assertThat(outcomeOf(german.read(1, "AA.", 4))).isEqualTo("228/0");
    assertThat(host.text(host.read(1, "AA.", 4))).isEqualTo("Ä@[]");

    converting.startUes();
    assertThat(german.text(german.read(1, "AA.", 4))).isEqualTo("Ä@[]");
  }

  @Test
  void shouldFollowTheFdtAndKeepTheStoresEncodingOverAReload() throws Exception {
    start();
    Speaking pc = open(PC);
    storeAll(pc, "AAAA");
    pc.call(pc.request(CommandCode.ET));
    assertThat(pc.text(pc.read(1, "AA-AV.", 99))).isEqualTo("AAAA\2 ");

    Files.writeString(folder.resolve("a.fdt"), FDT.replace("1,AV", "1,AB,2,U\n1,AV"));
    node.command("RELOAD");
    assertThat(pc.text(pc.read(1, "AA-AV.", 99))).isEqualTo("AAAA00\2 ");
    assertThat(node.attribute("Ues", "FdtsFetched")).isEqualTo(2L);

    node.edit(deck("ENCODING=IBM273,BYTEORDER=BIG"));
    assertThat(node.refusalOf("RELOAD")).contains("holds text in IBM037");
    node.edit(deck("ENCODING=IBM037"));
    node.command("RELOAD");
    Bench.eventually(
        () -> assertThat(open(PC).opened.get(Acbx.ISN_LOWER_LIMIT)).isEqualTo(0x25020000L));
  }

  @Test
  void shouldConvertForARealServerUnlessItDoesSoItself() throws Exception {
    start();
    String url = " URL=adatcp://127.0.0.1:" + node.clientPort + ",REMOTEID=12";
    TestNode gateway =
        new ConvertingNode(
                bench,
                folder,
                "NODE GATE",
                TestNode.TCPX,
                "DATABASE 20" + url + ",ENCODING=37,BYTEORDER=BIG,FLOAT=IEEE",
                "DATABASE 21" + url)
            .node;
    Speaking converted = bench.keep(new Speaking(gateway, 20, PC));
    storeAll(converted, "ab12");
    assertThat(converted.text(converted.read(1, "AA,MU1-N.", 4))).isEqualTo("ab12");
    assertThat(node.attribute("Ues", "Converted")).isEqualTo(0L);

    Speaking untouched = bench.keep(new Speaking(gateway, 21, PC));
    assertThat(untouched.text(untouched.read(1, "AA.", 4))).isEqualTo("ab12");
    assertThat(node.attribute("Ues", "Converted")).isEqualTo(2L);
    assertThat(gateway.command("UES CONVERSIONS"))
        .contains("TARGET 20 CONVERTED=3 PASSED=0", "TARGET 21 CONVERTED=0 PASSED=2");
    assertThat(gateway.command("EXPLAIN 20")).contains("IBM037, big-endian");
  }

  @Test
  void shouldShowExitsTheDatabasesArchitecture() throws Exception {
    start();
    List<String> seen = new CopyOnWriteArrayList<>();
    Speaking pc = open(PC);
    storeAll(pc, "AAAA");
    node.runtime
        .core()
        .addFilter(
            new Filter() {
              @Override
              public Stage stage() {
                return Stage.EXIT;
              }

              @Override
              public void onCall(Call call) {
                seen.add(HexFormat.of().formatHex(call.request().bufferBytes(0)));
                call.proceed();
              }

              @Override
              public void onReply(Call call) {
                seen.add(HexFormat.of().formatHex(call.reply().bufferBytes(1)));
                call.proceed();
              }
            });

    assertThat(pc.text(pc.read(1, "AA.", 4))).isEqualTo("AAAA");
    assertThat(seen).containsExactly("c1c14b", "c1c1c1c1");
  }

  @Test
  void shouldTakeASitesTableAtAReloadAndKeepItAfterAFault() throws Exception {
    start();
    Path table = Files.createDirectories(node.deckFile().resolveSibling("ues")).resolve("ASC2EBC");
    byte[] latin = new byte[256];
    IntStream.range(0, 256).forEach(code -> latin[code] = (byte) code);
    String digits = HexFormat.of().formatHex(new String(latin, ISO_8859_1).getBytes("IBM500"));
    Files.writeString(table, digits.replaceAll("(.{32})", "         DC    X'$1'  remark\n"));
    assertThat(node.command("RELOAD")).contains("translation tables have changed");
    Files.writeString(table, digits.replace("c1c2", "c2c1"));
    assertThat(node.refusalOf("RELOAD")).contains("ues/ASC2EBC:1", "X'41' is 'A'");

    storeAll(open(PC), "[!]A");
    storeAll(open(PC.naming("ISO-8859-1", ",ACODE=819")), "[!]A");
    Speaking host = open(HOST);
    assertThat(bufferOf(host.read(1, "AA.", 4), 'R')).isEqualTo(hex("4A 4F 5A C1"));
    assertThat(bufferOf(host.read(2, "AA.", 4), 'R')).isEqualTo(hex("BA 5A BB C1"));
    assertThat(node.command("UES TABLE ASC2EBC")).contains("THE SITE'S OWN", "2. 40 4F 7F");
  }

  @Test
  void shouldAnswerOperators() throws Exception {
    start();

    assertThat(node.command("UES ENCODINGS 114")).containsPattern("IBM01141 +1141 +EBCDIC +SINGLE");
    assertThat(node.command("UES CONVERT UTF-8 IBM273 Grüße 1")).contains("X'C799D0A18540F1'");
    assertThat(node.command("UES CONVERT 37 819 X'C1F1'")).contains("X'4131' 'A1'");
    assertThat(node.command("UES TABLE 1252 37")).contains("8. -- --");
    assertThat(node.refusalOf("UES CONVERT UTF-8 37 €")).contains("55", "U+20AC");
    assertThat(node.refusalOf("UES TABLE KLINGON")).contains("no known code page");
  }
}
