package io.adamesh.database.internal;

import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.L2;
import static io.adamesh.api.call.CommandCode.L3;
import static io.adamesh.api.call.CommandCode.L9;
import static io.adamesh.api.call.CommandCode.LF;
import static io.adamesh.api.call.CommandCode.RC;
import static io.adamesh.api.call.CommandCode.S1;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.database.internal.data.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadTest extends PeopleFixture {
  private static final long NEW_ID = 0xFFFF_FFFFL;
  private static final int ROOM_FOR_TEN = 164;

  @ParameterizedTest
  @CsvSource({"I,2,3", "I,0,1", "J,2,1", "J,99999999999,4", "X,3,3"})
  void shouldFindTheRecordThatTheOptionAsksFor(String option, long isn, long found) {
    anna.delete(2).ok();
    assertThat(anna.call(anna.read(L1, " " + option, isn, "ID.")).isn()).isEqualTo(found);
  }

  @Test
  void shouldTellMissingRecordsFromTheEnd() {
    assertThat(anna.get(0, "ID.").code()).isEqualTo("113");
    assertThat(anna.get((1L << 32) + 1, "ID.").code()).isEqualTo("113");
    assertThat(anna.code(anna.read(L1, " I", 5, "ID."))).isEqualTo("3");
    assertThat(anna.code(anna.read(L1, " I", -1, "ID."))).isEqualTo("3");
    assertThat(anna.code(anna.read(L1, " K", 3, "ID.").set(Acbx.ISN_QUANTITY, 2))).isEqualTo("3");
    assertThat(anna.call(anna.read(L1, " F", 0, ".")).isn()).isEqualTo(5);
  }

  @Test
  void shouldRefuseWhatItCannotServe() {
    assertThat(anna.code(anna.read(L1, "", 1, "ID.").file(12, 2))).isEqualTo("17/5");
    assertThat(anna.code(anna.read(L1, "", 1, "ID.").file(12, 0))).isEqualTo("17/4");
    assertThat(anna.code(anna.read(L1, "M", 1, "ID."))).isEqualTo("22/15");
    assertThat(anna.code(anna.read(L1, "MI", 1, "ID.").output('M', 19))).isEqualTo("53/2");
    assertThat(anna.code(anna.read(L1, "", 1, "ID.").set(Acbx.COMMAND, "S5"))).isEqualTo("22/1");
    assertThat(anna.code(anna.read(L2, "", 0, "ID."))).isEqualTo("20");
    assertThat(anna.code(anna.read(L2, "", 9, "ID.").set(Acbx.COMMAND_ID, "A"))).isEqualTo("23");
    assertThat(anna.code(logical("", "AG"))).isEqualTo("28");
    assertThat(anna.code(values("", "AG"))).isEqualTo("57");
    assertThat(anna.code(values("", "NA").input('S', "CT.").input('V', "OSL"))).isEqualTo("43");
    assertThat(anna.code(anna.request(LF, " X", 0).output('R', 20))).isEqualTo("53");
    Reply unknownField = anna.get(1, "ID,QQ.");
    assertThat(unknownField.code()).isEqualTo("41/4");
    assertThat(unknownField.message().bytes(Acbx.ERROR_FIELD)).asString().isEqualTo("QQ");
  }

  @Test
  void shouldServeEachByteOrderAndRefuseWhatNeedsConversion() {
    Client big = rig.client(new Architecture(true, false, Architecture.IEEE, "ISO-8859-1"));
    assertThat(big.get(1, "BI.").bytes('R')).containsExactly(1, 2);
    assertThat(anna.get(1, "BI.").bytes('R')).containsExactly(2, 1);
    assertThat(big.find("NA.", "MILLER")).containsExactly(1, 3);
    assertThat(big.call(big.open("", ".")).message().get(Acbx.ISN_LOWER_LIMIT))
        .isEqualTo(0x20020000);

    Client ebcdic = rig.client(new Architecture(true, true, Architecture.IEEE, "IBM037"));
    Client vax = rig.client(new Architecture(false, false, 2, "ISO-8859-1"));
    assertThat(List.of(ebcdic.code(L1), vax.code(L1))).containsOnly("228");
  }

  @Test
  void shouldFillEachRecordBufferFromItsOwnFormatBuffer() {
    Message reply =
        anna.call(anna.read(L1, "", 2, "ID.").input('F', "NA.").output('R', 6)).message();
    assertThat(reply.bufferBytes(reply.findBuffer('R', 0))).asString().isEqualTo("P002");
    assertThat(reply.bufferBytes(reply.findBuffer('R', 1))).asString().isEqualTo("ADAMS ");
  }

  @Test
  void shouldFillABatchAsFarAsLimitBuffersAndFrameAllow() {
    assertThat(anna.call(fetch("ID.", 99, ROOM_FOR_TEN)).fetched()).containsExactly(1, 2, 3, 4);
    assertThat(anna.call(fetch("ID.", 11, ROOM_FOR_TEN)).text()).isEqualTo("P001P002");
    assertThat(anna.call(fetch("ID.", 99, 52)).fetched()).containsExactly(1, 2, 3);
    assertThat(anna.call(fetch("ID.", 99, 52).set(Acbx.ISN_LOWER_LIMIT, 1)).fetched())
        .containsExactly(1);
    assertThat(anna.call(fetch(".", 0, 36)).numbers('M'))
        .containsExactly(2, 0, 0, 1, 0, 0, 0, 2, 0);
    assertThat(anna.code(fetch("ID.", 3, 36))).isEqualTo("53");

    Reply large = anna.call(fetch("LB(1,400000).", Long.MAX_VALUE, Long.MAX_VALUE));
    assertThat(large.fetched()).containsExactly(1, 2);
    assertThat(large.message().frame().writerIndex()).isLessThanOrEqualTo(Rig.MAX_FRAME_BYTES);
  }

  @Test
  void shouldKeepThePlaceOfASequenceWhateverTheIsnAndAfterAFailure() {
    assertThat(anna.call(physical(1, 4)).isn()).isEqualTo(2);
    assertThat(anna.code(physical(0, 3))).isEqualTo("53");
    ben.delete(3).ok();
    ben.store("ID.", "P005").ok();
    assertThat(anna.call(physical(99, 4)).isn()).isEqualTo(4);
    assertThat(anna.call(physical(1, 4)).isn()).isEqualTo(5);
    assertThat(anna.code(physical(0, 4))).isEqualTo("3");
    assertThat(anna.call(physical(0, 4)).isn()).isEqualTo(1);
    assertThat(anna.code(logical("", "NA"))).isEqualTo("21/3");
    anna.call(anna.request(RC, "I", 0)).ok();
    assertThat(anna.call(physical(0, 4)).isn()).isEqualTo(2);
    anna.call(anna.request(RC, "", 0).set(Acbx.COMMAND_ID, "PASS")).ok();
    assertThat(anna.call(physical(0, 4)).isn()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A|NA|.|-|0|[2, 1, 3, 4]",
        "D|NA|.|-|0|[4, 3, 1, 2]",
        "A|NA|NA,EQ.|MILLER|0|[1, 3]",
        "V|NA|NA,1.|B|0|[1, 3, 4]",
        "D|NA|NA,1.|N|0|[3, 1, 2]",
        "A|NA|NA.|MILLER|1|[3, 4]",
        "D|NA|NA.|MILLER|3|[1, 2]",
        "A|NA|NA,5.|BAKER|3|[1, 3, 4]",
        "D|NA|NA,5.|NOVAK|1|[3, 1, 2]",
        "A|NA|NA,5,GT.|ADAMS|2|[1, 3, 4]",
        "A|CT|.|-|2|[4, 1]",
        "A|NA|NA,LT.|MILLER|0|[2]",
        "A|NA|NA,NE.|MILLER|0|[2, 4]",
        "A|NA|NA,5,GT,S,NA,1,LE.|ADAMSN|0|[1, 3]",
        "A|CT|.|-|0|[2, 4, 1]",
        "A|LG|.|-|0|[1, 1, 4, 3]",
        "A|CU|.|-|0|[1, 3, 3]",
        "D|CU|.|-|0|[3, 3, 1]"
      })
  void shouldReadByDescriptorSinglyAndInBatches(
      String option, String descriptor, String search, String values, long isn, String expected) {
    UnaryOperator<RequestBuilder> bounded =
        request -> request.set(Acbx.ISN, isn).input('S', search).input('V', values);
    RequestBuilder batch =
        bounded.apply(logical("M" + option, descriptor)).output('M', ROOM_FOR_TEN);
    assertThat(anna.call(batch).fetched()).hasToString(expected);

    List<Long> singly = new ArrayList<>();
    RequestBuilder next = bounded.apply(logical(" " + option, descriptor));
    for (Reply reply = anna.call(next); !reply.code().equals("3"); reply = anna.call(next)) {
      singly.add(reply.isn());
      next.control().setBytes(Acbx.ADDITIONS_1, reply.message().bytes(Acbx.ADDITIONS_1));
    }
    assertThat(singly).hasToString(expected);
    assertThat(anna.code(next)).isEqualTo("21/1");
  }

  @Test
  void shouldNotGoOnInAnotherFile() {
    Rig.write(folder, "other.fdt", Rig.FDT);
    restart("\nFILE 12.2 FDT=other.fdt");
    anna.call(physical(0, 4)).ok();
    anna.call(values("", "NA")).ok();
    RequestBuilder byName = logical("", "NA").set(Acbx.COMMAND_ID, "NAME");
    byName
        .control()
        .setBytes(Acbx.ADDITIONS_1, anna.call(byName).message().bytes(Acbx.ADDITIONS_1));
    anna.call(anna.search(S1, "", "NA.", "MILLER").set(Acbx.COMMAND_ID, "LIST")).ok();
    RequestBuilder nextHit = anna.read(L1, " N", 0, "ID.").set(Acbx.COMMAND_ID, "LIST");

    assertThat(
            Stream.of(physical(0, 4), values("", "NA"), byName, nextHit)
                .map(request -> anna.code(request.file(12, 2))))
        .containsExactly("18", "18", "18", "21/7");
    assertThat(anna.call(physical(0, 4)).isn()).isEqualTo(2);
  }

  @Test
  void shouldGoOnByValueWhenRecordsChangeBetweenCalls() {
    RequestBuilder next = logical("", "NA");
    next.control().setBytes(Acbx.ADDITIONS_1, anna.call(next).message().bytes(Acbx.ADDITIONS_1));
    ben.delete(2).ok();
    ben.update(4, "NA.", "BAKER ").ok();
    assertThat(anna.call(next).isn()).isEqualTo(4);
    ben.backOut();
    assertThat(Stream.generate(() -> anna.call(next).isn()).limit(3)).containsExactly(1L, 3L, 4L);
  }

  @ParameterizedTest
  @CsvSource({"A,'EUR 1 1;EUR 2 2;USD 1 1'", "D,'USD 1 1;EUR 2 2;EUR 1 1'"})
  void shouldCountEachValueAndOccurrence(String option, String expected) {
    List<String> entries = new ArrayList<>();
    RequestBuilder next = values(" " + option, "CU");
    for (Reply reply = anna.call(next); !reply.code().equals("3"); reply = anna.call(next)) {
      entries.add(reply.text() + " " + reply.isn() + " " + reply.quantity());
    }
    assertThat(String.join(";", entries)).isEqualTo(expected);
  }

  @Test
  void shouldCountUncommittedRecords() {
    ben.update(1, "CT.", "OSL").ok();
    Reply reply = anna.call(values("MA", "CT").output('M', ROOM_FOR_TEN));
    assertThat(reply.text()).isEqualTo("OSL");
    assertThat(reply.numbers('M')).containsExactly(1, 3, 0, 0, 3);
  }

  @Test
  void shouldDropOnlyGeneratedCommandIdsAndSaySo() {
    anna.call(physical(0, 4)).ok();
    RequestBuilder abandoned = physical(0, 4).set(Acbx.COMMAND_ID, NEW_ID);
    long oldest = anna.call(abandoned).message().get(Acbx.COMMAND_ID);
    for (int i = 0; i < Limits.COMMAND_IDS_PER_USER; i++) {
      anna.call(abandoned).ok();
    }
    assertThat(anna.code(physical(1, 4).set(Acbx.COMMAND_ID, oldest))).isEqualTo("21/1");
    assertThat(anna.call(physical(0, 4)).isn()).isEqualTo(2);

    for (int i = 1; i < Limits.COMMAND_IDS_PER_USER; i++) {
      anna.call(physical(0, 4).set(Acbx.COMMAND_ID, "%04d".formatted(i))).ok();
    }
    assertThat(anna.code(abandoned)).isEqualTo("46");
  }

  private RequestBuilder fetch(String format, long recordRoom, long directoryRoom) {
    return anna.request(L1, "MI", 0)
        .input('F', format)
        .output('R', recordRoom)
        .output('M', directoryRoom);
  }

  private RequestBuilder physical(long isn, int room) {
    return anna.request(L2, "", isn)
        .set(Acbx.COMMAND_ID, "PASS")
        .input('F', "ID.")
        .output('R', room);
  }

  private RequestBuilder logical(String options, String descriptor) {
    return anna.read(L3, options, 0, "ID.")
        .set(Acbx.COMMAND_ID, "PASS")
        .set(Acbx.ADDITIONS_1, descriptor);
  }

  private RequestBuilder values(String options, String descriptor) {
    return anna.read(L9, options, 0, descriptor + ".")
        .set(Acbx.COMMAND_ID, "VALS")
        .set(Acbx.ADDITIONS_1, descriptor);
  }
}
