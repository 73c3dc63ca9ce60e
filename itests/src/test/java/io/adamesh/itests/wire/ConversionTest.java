package io.adamesh.itests.wire;

import static io.adamesh.itests.wire.Speaker.HOST;
import static io.adamesh.itests.wire.Speaker.PC;
import static io.adamesh.itests.wire.Speaking.bufferOf;
import static io.adamesh.itests.wire.Speaking.outcomeOf;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.call.Stage;
import io.adamesh.api.operator.OperatorCommand;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Clients of one architecture with database 12, which is EBCDIC and big-endian. Database 13 is
 * neither.
 */
class ConversionTest {
  private static final String FDT =
      """
      1,AA,4,A,DE
      1,AV,0,A,NU
      1,NV,4,A,NV
      1,UN,3,U,DE
      1,BI,2,B
      1,FL,4,G
      1,LO,0,A,LB,NB,NU
      1,MU,2,F,MU,NU
      1,w1,8,W,NU
      SB=UN(1,3),BI(1,2)
      PH=PHON(AA)
      CO=COLLATING(w1,'de')
      """;
  private static final Speaker UTF8 = PC.naming("UTF-8", ",ACODE=1208");

  @RegisterExtension final Bench bench = new Bench();
  @TempDir Path folder;
  private ConvertingNode converting;
  private TestNode node;

  private String[] deck(String database) {
    String file = ".11 FDT='" + folder.resolve("a.fdt") + "'";
    return new String[] {
      "ADARUN TARGETID=102",
      "NODE DATA",
      TestNode.TCPX,
      TestNode.TCPI + ",ACCEPTUI=Y",
      "DATABASE 12 " + database,
      "FILE 12" + file,
      "DATABASE 13",
      "FILE 13" + file
    };
  }

  private void start(String database) throws Exception {
    Files.writeString(folder.resolve("a.fdt"), FDT);
    converting = new ConvertingNode(bench, folder, deck(database));
    node = converting.node;
  }

  private void start() throws Exception {
    start("ENCODING=IBM037,BYTEORDER=BIG");
  }

  private Speaking open(Speaker speaker) throws IOException {
    return bench.keep(new Speaking(node, 12, speaker));
  }

  private OperatorCommand databaseCommand(String word) {
    return converting.databaseCommands.stream()
        .filter(each -> each.spellings().get(0).equals(word))
        .findFirst()
        .orElseThrow();
  }

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  private static void storeAll(Speaking session, String... keys) throws IOException {
    for (String key : keys) {
      assertThat(outcomeOf(session.store("AA.", key))).isEqualTo("0");
    }
  }

  @Test
  void shouldSortAsAMainframeDoesAndSaySoOnOpen() throws Exception {
    start();
    Speaking pc = open(PC);
    storeAll(pc, "1111", "AAAA", "aaaa");
    RequestBuilder next =
        pc.request(CommandCode.L3, "AA.", 4).set(Acbx.COMMAND_ID, -1).set(Acbx.ADDITIONS_1, "AA");
    List<String> order = new ArrayList<>();
    for (Message reply = pc.call(next); reply.response() == 0; reply = pc.call(next)) {
      order.add(pc.text(reply));
      next.set(Acbx.COMMAND_ID, reply.get(Acbx.COMMAND_ID))
          .control()
          .setBytes(Acbx.ADDITIONS_1, reply.bytes(Acbx.ADDITIONS_1));
    }

    assertThat(order).containsExactly("aaaa", "AAAA", "1111");
    assertThat(pc.opened.get(Acbx.ISN_LOWER_LIMIT)).isEqualTo(0x24020000L);
    assertThat(
            pc.text(
                pc.call(
                    pc.request(CommandCode.L9, "AA.", 4)
                        .set(Acbx.COMMAND_ID, "HIST")
                        .set(Acbx.ADDITIONS_1, "AA"))))
        .isEqualTo("aaaa");
  }

  @Test
  void shouldNoteARangeThatOnlyTheOtherOrderMakesEmpty() throws Exception {
    start();
    Speaking pc = open(PC);
    storeAll(pc, "A9  ", "Ab  ", "B   ");

    assertThat(pc.find("AA,1,S,AA,1.", "0Z".getBytes(ISO_8859_1))).isEmpty();
    assertThat(pc.find("AA,1,S,AA,1.", "ZA".getBytes(ISO_8859_1))).isEmpty();
    assertThat(pc.find("AA,1,S,AA,2.", hex("41 41 FF")))
        .as("the high value stays")
        .containsExactly(1, 2);

    assertThat(node.attribute("Ues", "EmptyRanges")).isEqualTo(1L);
    assertThat(node.command("DISPLAY ERRORS"))
        .contains("the range on field AA is empty only because");
  }

  @Test
  void shouldRefuseWhatHasNoMappingOrNoRoomAndNameTheField() throws Exception {
    start();
    TestNode edge = bench.node(Pair.deck("", NodeLinkTest.linkTo(node.nodePort)));
    edge.awaitTarget(12);
    Speaking utf8 = bench.keep(new Speaking(edge, 12, UTF8));
    storeAll(open(PC), "ääää");

    assertThat(outcomeOf(utf8.store("AA.", "€ "))).isEqualTo("55/0 AA");
    assertThat(outcomeOf(utf8.store("AA.", hex("C3 28 20 20")))).isEqualTo("55/0 AA");
    assertThat(outcomeOf(utf8.read(1, "AA.", 100))).isEqualTo("55/1 AA");
    assertThat(utf8.text(utf8.read(1, "AA,8,AA,3.", 100))).isEqualTo("äääää ");
    assertThat(outcomeOf(utf8.read(1, "AA,0.", 8))).isEqualTo("53/0");
    assertThat(outcomeOf(utf8.store("UN.", hex("30 F1 32"))))
        .as("an EBCDIC digit is none in ASCII")
        .isEqualTo("52/0 UN");
    assertThat(outcomeOf(utf8.read(1, "ZZ.", 8))).isEqualTo("41/4 ZZ");
    assertThat(outcomeOf(utf8.read(1, "C.", 80))).isEqualTo("229/0");
    assertThat(outcomeOf(utf8.read(2, "AA.", 8))).as("nothing was stored").isEqualTo("113/0");
    assertThat(outcomeOf(utf8.call(utf8.request(CommandCode.L1, "AA.", 4).file(12, 99))))
        .isEqualTo("17/5");
    assertThat(edge.command("DISPLAY ERRORS")).contains("field AA: IBM037 has no character U+20AC");
    assertThat(node.attribute("Ues,name=12", "Failed")).isEqualTo(6L);
  }

  @Test
  void shouldKeepAHighValueHighestInEveryUpperBound() throws Exception {
    start();
    Speaking pc = open(PC);
    storeAll(pc, "AAAA", "ZZZZ", "9999", "ÿÿÿÿ");
    byte[] high = hex("FFFFFFFF");

    assertThat(pc.find("AA,LE.", high)).containsExactly(1, 2, 3, 4);
    assertThat(pc.find("AA,LT.", high)).containsExactly(1, 2, 3, 4);
    assertThat(pc.find("AA,GT.", hex("5AFFFFFF"))).containsExactly(3);
    assertThat(pc.find("AA.", high)).as("a value, and no bound").containsExactly(4);
    assertThat(
            pc.text(
                pc.call(
                    pc.request(CommandCode.L3, "AA.", 4)
                        .set(Acbx.COMMAND_ID, "DOWN")
                        .set(Acbx.OPTIONS, " D")
                        .set(Acbx.ADDITIONS_1, "AA")
                        .input('S', "AA.")
                        .input('V', high))))
        .isEqualTo("9999");
    assertThat(node.attribute("Ues", "EmptyRanges")).isEqualTo(0L);
  }

  @Test
  void shouldKeepTheSignOfANumberAsTextAndInsideAnUnpackedSuperdescriptor() throws Exception {
    start();
    Speaking pc = open(PC);
    pc.store("UN,BI.", hex("303172 0201"));

    assertThat(pc.text(pc.read(1, "UN,4,A.", 99))).isEqualTo("1r  ");
    assertThat(open(HOST).text(open(HOST).read(1, "UN,4,A.", 99))).isEqualTo("1K  ");
    assertThat(bufferOf(pc.read(1, "SB,6,U.", 99), 'R')).isEqualTo(hex("30 303172 0102"));
    assertThat(pc.find("SB,6,U.", hex("30 303172 0102"))).containsExactly(1);
  }

  @Test
  void shouldStoreAnyCharacterOfAWideFieldThatComesUnderFormatA() throws Exception {
    start();
    Speaking pc = open(PC);

    assertThat(outcomeOf(pc.store("w1,8,A,AA.", "Ωmega  NODE".getBytes(UTF_8)))).isEqualTo("0");
    assertThat(outcomeOf(pc.store("w1,3,A.", "Zoë"))).isEqualTo("0");
    assertThat(bufferOf(pc.read(1, "w1,AA.", 99), 'R')).isEqualTo("Ωmega  NODE".getBytes(UTF_8));
    assertThat(pc.find("w1,4,A.", "Zoë".getBytes(UTF_8))).containsExactly(2);
    assertThat(open(UTF8).find("w1,6,A.", "Ωmega".getBytes(UTF_8))).containsExactly(1);
  }

  @Test
  void shouldIgnoreBuffersThatTheDatabaseWouldNotLookAt() throws Exception {
    start();
    Speaking pc = open(PC);
    storeAll(pc, "AAAA", "BBBB");
    pc.call(
        pc.request(CommandCode.S1)
            .set(Acbx.COMMAND_ID, "LIST")
            .input('S', "AA,1,GE.")
            .input('V', "A")
            .output('I', 4));

    Message more =
        pc.call(
            pc.request(CommandCode.S1)
                .set(Acbx.COMMAND_ID, "LIST")
                .input('S', "AA,1,GE.")
                .output('I', 4));
    assertThat(bufferOf(more, 'I')).isEqualTo(hex("02000000"));
    assertThat(pc.call(pc.request(CommandCode.L1, "junk", 4).set(Acbx.OPTIONS, " F")).get(Acbx.ISN))
        .isEqualTo(3);
  }

  @Test
  void shouldPointAtAMistakeAsTheDatabaseDoes() throws Exception {
    start();
    Speaking pc = open(PC);
    Message format = pc.read(1, "AA,ZZ.", 9);
    Message search = pc.call(pc.request(CommandCode.S1).input('S', "AA,D,ZZ.").input('V', "AAAA"));

    assertThat(List.of(format, search))
        .map(
            reply ->
                outcomeOf(reply)
                    + " "
                    + reply.letter(Acbx.ERROR_BUFFER_TYPE, 0)
                    + reply.get(Acbx.ERROR_OFFSET))
        .containsExactly("41/4 ZZ F3", "61/9 ZZ S5");
    assertThat(outcomeOf(pc.call(pc.request(CommandCode.S1).input('S', "AA.").input('V', "A"))))
        .isEqualTo("62/0 AA");
  }

  @Test
  void shouldTakeTheCodePageOfAnOpenWhoseEtDataIsCutShort() throws Exception {
    start();
    Speaking pc = open(PC);
    pc.call(pc.request(CommandCode.OP).set(Acbx.ADDITIONS_1, "ME").input('R', "UPD."));
    storeAll(pc, "ä   ");
    pc.call(pc.request(CommandCode.CL).set(Acbx.OPTIONS, " E").input('R', "x".repeat(99)));

    assertThat(
            pc.call(
                    pc.request(CommandCode.OP)
                        .set(Acbx.ADDITIONS_1, "ME")
                        .set(Acbx.OPTIONS, " E")
                        .input('R', "ACODE=1208."))
                .response())
        .isEqualTo(2);
    assertThat(bufferOf(pc.read(1, "AA.", 4), 'R')).isEqualTo("ä  ".getBytes(UTF_8));
  }

  @Test
  void shouldConvertTheStartOfALongValueInAMixedPageUnlessItShifts() throws Exception {
    start("BYTEORDER=BIG,ENCODING=IBM939");
    Speaking utf8 = open(UTF8);
    utf8.store("LO(1,5).", "Hello");
    utf8.store("LO,6.", "日本");

    assertThat(utf8.text(utf8.read(1, "LO(1,6),LO,*.", 99))).isEqualTo("Hello Hello");
    assertThat(outcomeOf(utf8.read(2, "LO(1,6).", 99))).isEqualTo("55/1 LO");
    assertThat(outcomeOf(utf8.read(2, "LO(2,2).", 99))).isEqualTo("55/1 LO");
  }

  @ParameterizedTest
  @CsvSource({"13, 12", "12, 13"})
  void shouldKeepTheBytesOfNvFieldsFromAnUnloadToALoad(int from, int to) throws Exception {
    start();
    Speaking source = bench.keep(new Speaking(node, from, PC));
    source.store("AA,NV.", "textghij");
    source.call(source.request(CommandCode.CL));
    Path unloaded = folder.resolve("moved.csv");
    databaseCommand("UNLOAD").handler().run(from + ".11 " + unloaded);
    databaseCommand("LOAD").handler().run(to + ".11 " + unloaded);

    Speaking target = bench.keep(new Speaking(node, to, PC));
    assertThat(target.text(target.read(1, "AA,NV.", 8))).isEqualTo("textghij");
  }

  @Test
  void shouldSubstituteOnlyIfAsked() throws Exception {
    start("ENCODING=IBM037,BYTEORDER=BIG,SUBSTITUTE='?'");
    storeAll(open(UTF8), "a€");
    storeAll(open(PC.naming("windows-1252", ",ACODE=1252")), "€b€c");
    Speaking pc = open(PC);

    assertThat(pc.text(pc.read(1, "AA.", 4)) + pc.text(pc.read(2, "AA.", 4))).isEqualTo("a?  ?b?c");
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        37, 273, 277, 278, 280, 284, 285, 297, 500, 1047, 1140, 1141, 1142, 1143, 1144, 1145, 1146,
        1147, 1148, 1149
      })
  void shouldGiveEveryByteBackAsItWas(int page) throws Exception {
    start("ENCODING=UTF-8");
    Speaking host = open(HOST.naming("IBM037", ",ACODE=" + page));
    byte[] all = new byte[260];
    IntStream.range(0, 256).forEach(code -> all[4 + code] = (byte) code);
    ByteBuffer.wrap(all).putInt(all.length);

    assertThat(outcomeOf(host.store("LO,0.", all))).isEqualTo("0");
    assertThat(bufferOf(host.read(1, "LO,0.", 260), 'R')).isEqualTo(all);
  }

  @ParameterizedTest
  @CsvSource({
    "IBM930, A日本1, 08 C1 0E 45 62 45 66 0F F1",
    "IBM939, a日1, 06 81 0E 45 62 0F F1",
    "IBM424, אב, 02 41 42",
    "IBM037, '\n\u0085', 02 25 15"
  })
  void shouldStoreAsIbmDefinesThePages(String page, String text, String stored) throws Exception {
    start("BYTEORDER=BIG,ENCODING=" + page);
    Speaking utf8 = open(UTF8);
    byte[] expected = hex(stored);
    expected[0]++;

    assertThat(outcomeOf(utf8.store("AV,0.", UTF8.value('A', 0, text)))).isEqualTo("0");
    assertThat(bufferOf(open(HOST).read(1, "AV,0.", 99), 'R')).isEqualTo(expected);
    assertThat(bufferOf(utf8.read(1, "AV,0.", 99), 'R')).isEqualTo(UTF8.value('A', 0, text));
  }

  @Test
  void shouldLeaveNvAloneAndConvertBinarySuperdescriptorsAndLongValues() throws Exception {
    start();
    Speaking pc = open(PC);
    Speaking host = open(HOST);
    assertThat(
            outcomeOf(
                pc.store(
                    "NV,UN,BI,LOL,LO,*,w1.",
                    hex("41424344 303172 0201 03000000 616263 C3A4202020202020"))))
        .isEqualTo("0");

    assertThat(bufferOf(host.read(1, "NV,SB,LOL,LO(2,4),w1,2.", 99), 'R'))
        .isEqualTo(hex("41424344 F0F1D20102 00000003 82834040 C3A4"));
    assertThat(bufferOf(pc.read(1, "SB,SB,5,A,LO,0,LO,*.", 99), 'R'))
        .isEqualTo(hex("0201723130 3031720201 07000000616263 616263"));
    assertThat(pc.find("SB.", hex("0201723130"))).containsExactly(1);
  }

  @Test
  void shouldTakeTheDataArchitectureFromArcUntilTheNextOpen() throws Exception {
    start();
    Speaking pc = open(PC.naming("IBM037", ",ARC=2"));
    assertThat(outcomeOf(pc.store("AA,UN,BI,FL.", hex("C1C2C3C4 F0F1C2 0102 C276A000"))))
        .isEqualTo("0");
    assertThat(outcomeOf(pc.store("FL.", hex("7FFFFFFF")))).isEqualTo("55/0 FL");
    pc.call(pc.request(CommandCode.CL));

    assertThat(bufferOf(pc.read(1, "AA,UN,BI,FL.", 99), 'R'))
        .isEqualTo(hex("41424344 303132 0201 0040EDC2"));
    assertThat(outcomeOf(open(PC.naming("", ",ACODE=9999")).opened)).isEqualTo("228/0");
    assertThat(outcomeOf(open(PC.naming("", ",ARC=X")).opened)).isEqualTo("50/0");
  }

  @ParameterizedTest
  @ValueSource(strings = {" X", " S", "  "})
  void shouldListFieldsAsADatabaseOfTheClientsOwnKindWould(String options) throws Exception {
    start();
    List<byte[]> lists = new ArrayList<>();
    for (Speaker speaker : List.of(PC, HOST)) {
      for (int database : List.of(12, 13)) {
        Speaking session = bench.keep(new Speaking(node, database, speaker));
        byte[] list =
            bufferOf(
                session.call(
                    session.request(CommandCode.LF).set(Acbx.OPTIONS, options).output('R', 4096)),
                'R');
        Arrays.fill(list, 8, options.equals(" X") ? 16 : 8, (byte) 0);
        lists.add(list);
      }
    }

    assertThat(lists.get(0)).isEqualTo(lists.get(1)).isNotEqualTo(lists.get(2));
    assertThat(lists.get(2)).isEqualTo(lists.get(3));
  }

  @ParameterizedTest
  @ValueSource(ints = {21, 50, 1000})
  void shouldLoseNoRecordOfAMultifetchThatGrows(int room) throws Exception {
    start();
    Speaking pc = open(PC);
    for (int i = 0; i < 9; i++) {
      pc.store("AV,8,MU1-2.", ("ÄÖÜäöüß" + i + "\1\0\2\0").getBytes(ISO_8859_1));
    }
    Speaking utf8 = open(UTF8);
    RequestBuilder next =
        utf8.request(CommandCode.L2, "AV,0,MU1-N.", room)
            .set(Acbx.COMMAND_ID, "PASS")
            .set(Acbx.OPTIONS, "M")
            .output('M', 404);
    List<String> seen = new ArrayList<>();
    for (Message reply = utf8.call(next); reply.response() != 3; reply = utf8.call(next)) {
      ByteBuffer entries = ByteBuffer.wrap(bufferOf(reply, 'M')).order(ByteOrder.LITTLE_ENDIAN);
      for (int entry = 0, at = 0;
          entry < entries.getInt(0);
          at += entries.getInt(4 + 16 * entry++)) {
        seen.add(
            entries.getInt(12 + 16 * entry)
                + new String(bufferOf(reply, 'R'), at, entries.getInt(4 + 16 * entry), UTF_8));
      }
      assertThat(reply.get(Acbx.ISN_LOWER_LIMIT)).isZero();
    }

    assertThat(seen)
        .isEqualTo(
            IntStream.range(0, 9).mapToObj(i -> (i + 1) + "\20ÄÖÜäöüß" + i + "\1\0\2\0").toList());
  }

  @Test
  void shouldKeepCommandIdsUserIdsAndPasswordsApart() throws Exception {
    start();
    Speaking pc = open(PC);
    storeAll(pc, "AAAA", "BBBB");
    Message list =
        pc.call(
            pc.request(CommandCode.S1)
                .set(Acbx.COMMAND_ID, "@@@@")
                .set(Acbx.OPTIONS, "H")
                .input('S', "AA,1,GT.")
                .input('V', "B"));
    assertThat(list.get(Acbx.ISN_QUANTITY)).isOne();
    assertThat(pc.find("(@@@@).", new byte[0])).containsExactly(2);
    pc.call(pc.request(CommandCode.CL));
    pc.call(pc.request(CommandCode.OP).set(Acbx.ADDITIONS_1, "A#1").input('R', "UPD."));
    pc.call(pc.request(CommandCode.ET).set(Acbx.OPTIONS, " E").input('R', "restart"));
    OperatorCommand adascr = databaseCommand("ADASCR");
    adascr.handler().run("12 PROTECT=11,ACCESS=1,UPDATE=1");
    adascr.handler().run("12 INSERT=PW$1,FILE=11,ACCESS=1,UPDATE=1");

    Speaking host = open(HOST);
    Message data = host.call(host.request(CommandCode.RE).set(Acbx.OPTIONS, "A").output('R', 7));
    assertThat(host.text(data) + new String(data.bytes(Acbx.ADDITIONS_1), "IBM037"))
        .isEqualTo("restartA#1     ");
    assertThat(
            pc.text(
                pc.call(
                    pc.request(CommandCode.L1, "AA.", 4)
                        .set(Acbx.ISN, 1)
                        .set(Acbx.ADDITIONS_3, "PW$1"))))
        .isEqualTo("AAAA");
    assertThat(
            outcomeOf(
                pc.call(
                    pc.request(CommandCode.L1, "AA.", 4)
                        .set(Acbx.ISN, 1)
                        .set(Acbx.ADDITIONS_3, "PW#1"))))
        .isEqualTo("201/0");
  }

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
