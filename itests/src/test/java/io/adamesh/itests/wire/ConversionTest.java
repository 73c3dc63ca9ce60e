package io.adamesh.itests.wire;

import static io.adamesh.itests.wire.Speaker.HOST;
import static io.adamesh.itests.wire.Speaker.PC;
import static io.adamesh.itests.wire.Speaking.bufferOf;
import static io.adamesh.itests.wire.Speaking.outcomeOf;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.operator.OperatorCommand;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Clients of one architecture with database 12, which is EBCDIC and big-endian. Database 13 is
 * neither.
 */
class ConversionTest extends ConvertedDatabases {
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
}
