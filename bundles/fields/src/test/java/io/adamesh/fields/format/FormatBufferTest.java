package io.adamesh.fields.format;

import static io.adamesh.fields.Fixtures.ascii;
import static io.adamesh.fields.Fixtures.fdt;
import static io.adamesh.fields.Fixtures.forSeeds;
import static io.adamesh.fields.Fixtures.hex;
import static io.adamesh.fields.Fixtures.mutate;
import static io.adamesh.fields.Fixtures.record;
import static io.adamesh.fields.Fixtures.response;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.Fixtures;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.value.FieldRecord;
import io.adamesh.fields.value.RecordMaps;
import io.adamesh.fields.value.SystemValues;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatBufferTest {
  private final FieldRecord sample =
      record(
          Map.ofEntries(
              Map.entry("ID", "K1"),
              Map.entry("NA", "Meyer"),
              Map.entry("WT", "aä"),
              Map.entry("PK", -1234),
              Map.entry("UN", 123),
              Map.entry("BI", 258),
              Map.entry("HB", 258),
              Map.entry("FX", -2),
              Map.entry("GF", 1.5),
              Map.entry("LA", "long"),
              Map.entry("LB", "0123456 "),
              Map.entry("MU", List.of("a", "b")),
              Map.entry("DT", 20300701100000L),
              Map.entry(
                  "PG",
                  List.of(
                      Map.of("PA", "p", "PB", 1, "PM", List.of(1, 2)),
                      Map.of("PA", "q", "PM", List.of(3))))));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      .                       | ""
      ID , ID,1 ,ID,3,W.junk  | 'K1    KK1 '
      GR.                     | 'Meyer   a' c3a4 '     '
      WT,2,WT,2,A.            | 'a aä'
      PK-FX.                  | 01234d '123' 0201 0102 feff
      PK,5,U,PK,2,F,UN,4,A,UN,0,P,HB,4,F. | '0123' 74 2efb '123 ' 03123c 02010000
      GF,GF,8.                | 0000c03f 000000000000f83f
      VA,ID,0,LA,LB.          | 02' ' 03'K1' 0600'long' 0c000000'0123456 '
      LBL,LB,*,LAL,2,U.       | 08000000 '0123456 04'
      LB(2,3),LB(0,1),LB(7,4),LB(99,1). | '12306    '
      MUC,MU1-N,MU2-3,MUN.    | 02 'a b b   b '
      MU,MU,MU,MKC,4,MK1-N,MKN. | 'a b   ' 00000000 '0'
      PGC,PA1-N,PB1-3,PAN,PS1-N. | 02 'p q ' 001c000c000c 'q ' 001c000c
      PM1-NC,PM1-N(1-N),PM1-2(1-2),PM1(N),PM2. | 0201 '123' '1230' '23'
      NC,NCS.                 | '00' ffff
      2X,'a,.',ID,2,3X.       | '  a,.K1   '
      S1,S21-N(1-N),S3,S3,A.  | 'Me' 0201 01234d 'p 1p 2q 3' 02'21' '12'02
      DT,8,E(DATE),DT,4,B,E(UNIXTIME),DT,6,E(NATDATE). | '20300701' a004cb71 '741623'
      (UN=1,2)NA,(ID='K1') ID,2,(UN>0)UN. | 'K1'
      """)
  void shouldRead(String format, String expected) {
    assertThat(read(format, sample, Encoding.DEFAULT)).isEqualTo(hex(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      ID | 40/1
      ID,,NA. | 40/2
      'abc | 40/3
      ''. | 40/4
      ID NA. | 40/5
      ID,6,Q. | 40/8
      PM1(x). | 40/11
      ID,99999999999. | 40/12
      LB(1,0). | 40/13
      (UN<5)ID. | 40/0
      0X. | 41/1
      ZZ. | 41/4
      ID1. | 41/6
      PA. | 41/6
      PG1. | 41/6
      MU3-2. | 41/6
      NC-MK. | 41/6
      IDL. | 41/11
      ID,*. | 41/11
      PH. | 41/24
      ID(1,2). | 41/32
      FX,3. | 41/0
      GR,5. | 41/0
      IDS. | 41/0
      MU65535. | 45/0
      ID,2000000000. | 53/0
      PK,2. | 55/0
      PK,2,B. | 55/0
      UN,2,A. | 55/0
      ID,4,U. | 55/0
      FX,4,G. | 55/0
      NC. | 55/10
      """)
  void shouldRefuseToRead(String format, String expected) {
    assertThat(response(() -> read(format, sample, Encoding.DEFAULT))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      PK,UN.             | 00000b '01'72 ffff | PK,UN. | 00000c '01'72
      2X,MUC,'ab',ID,9.  | 'xx' 09 'xxnew      ' | ID,MUC. | 'new   ' 02
      MU1-2,MU9.         | '  c d ' | MUC,MU1-N. | 02 'c d '
      MK3.               | '7' | MK1-N. | '007'
      MUN,MUN,PAN,PBN.   | 'c d r ' 005f | MU1-N,PGC,PA3,PB3. | 'a b c d ' 03 'r ' 005c
      PA1,PS1,PM1(1-2).  | '  ' 000c '00' | PGC,PA2. | 02 'q '
      VA,LA,ID,2,P.      | 03'ab' 0300'c' 042c | VA,LA,ID. | 03'ab' 0300'c' '42    '
      LB(3,2).           | 'xy' | LB,0. | 08000000 '01xy'
      LB(3,2,2).         | 'xy' | LB,8. | '01xy456 '
      LA(7,1).           | 'x' | LA. | 0900 'long  x'
      LBL,LB,*,UN.       | 02000000 'ab' '007' | LB,3,UN. | 'ab 007'
      NC.                | '00' | NCS,NC. | 0000 '00'
      NC,NCS.            | '??' ffff | NCS. | ffff
      WT,2,A.            | c385 | WT,2. | c385
      WT,1,A,ID,2,W.     | c5 c385 | WT,2,ID,1. | c385 c5
      DT,8,E(DATE).      | '20311224' | DT. | '20311224000000'
      """)
  void shouldUpdate(String format, String recordBuffer, String check, String expected) {
    byte[] before = sample.toStored();
    assertThat(read(check, update(format, recordBuffer, Encoding.DEFAULT), Encoding.DEFAULT))
        .isEqualTo(hex(expected));
    assertThat(sample.toStored()).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      NA,GR.      | 'aaaaaaaabbbbbbbbcccccccc' | 44/1
      MU1-2,MU2.  | 'aabbcc' | 44/1
      (UN=1)ID.   | 'aaaaaa' | 44/1
      MU1-N.      | 'aa' | 44/0
      S1.         | 'aaaaaaa' | 44/0
      C.          | 01 | 44/0
      LB,*.       | 'a' | 44/0
      PM1-20(65534). | '11111111111111111111' | 45/0
      UN.         | '0-5' | 52/0
      PK.         | 000011 | 52/0
      WT,1.       | ff | 52/0
      VA.         | 00 | 52/0
      NCS.        | 0100 | 52/0
      ID.         | 'short' | 53/0
      LB.         | ffffffff | 53/0
      UN,4.       | '1000' | 55/0
      UN,3,A.     | '100' | 55/0
      ID,7.       | 'toolong' | 55/1
      LB(99999999,1). | 'x' | 55/1
      DT.         | '20301301000000' | 55/21
      """)
  void shouldRefuseToUpdate(String format, String recordBuffer, String expected) {
    assertThat(response(() -> update(format, recordBuffer, Encoding.DEFAULT))).isEqualTo(expected);
  }

  @Test
  void shouldPlaceAFaultAndLeaveTheBufferWhereItWas() {
    ByteBuffer small = ByteBuffer.allocate(10).position(2);
    assertThatThrownBy(() -> compile("ID,NA.").read(sample, small, Encoding.DEFAULT))
        .hasMessage("field NA: 8 bytes are needed, but 2 are left (record buffer, offset 6)");
    assertThat(small.position()).isEqualTo(2);
    assertThatThrownBy(() -> compile("ID,ZZ."))
        .hasMessage("field ZZ: the file has no such field (format buffer, offset 3)");
  }

  @Test
  void shouldReadSegmentsFromAPosition() {
    FormatBuffer format = compile("LB(*,5).");
    ByteBuffer out = ByteBuffer.allocate(format.segmentLength());
    format.read(sample, out, Encoding.DEFAULT, 5);
    assertThat(out.array()).isEqualTo(ascii("56   "));
    assertThat(format.isPastEnd(sample, 7)).isFalse();
    assertThat(format.isPastEnd(sample, 8)).isTrue();
  }

  @Test
  void shouldReadTheStoredFormAsTheCompressedRecord() {
    assertThat(read("C.", sample, Encoding.DEFAULT)).isEqualTo(sample.toStored());
  }

  @Test
  void shouldSpeakEbcdicAndTheMainframesRanges() {
    Encoding mainframe = Fixtures.EBCDIC.withMainframeRanges();
    FieldRecord record =
        RecordMaps.fromMap(
            Fixtures.ORDERS, Map.of("ID", "A1", "WT", "a", "UN", -12, "BI", 258), mainframe);
    assertThat(read("ID,3,WT,2,UN,BI,1X,MU1-N.", record, mainframe))
        .isEqualTo(hex("c1f140 6120 f0f1d2 0102 40 4040"));
  }

  @Test
  void shouldPassTimesInTheSessionsZone() {
    Encoding paris = Encoding.DEFAULT.withZone(ZoneId.of("Europe/Paris"));
    assertThat(read("DT,DTD.", sample, paris)).isEqualTo(hex("'20300701120000' 100e"));
    assertThat(read("DT.", update("DT,DTD.", "'20301027023000' 100e", paris), Encoding.DEFAULT))
        .isEqualTo(ascii("20301027003000"));
    assertThat(read("DT.", update("DT,DTD.", "'20301027023000' 0000", paris), Encoding.DEFAULT))
        .isEqualTo(ascii("20301027013000"));
    assertThat(response(() -> update("DT.", "'20300331023000'", paris))).isEqualTo("55/21");
  }

  @Test
  void shouldFillSystemFieldsAndRequireNotNullOnes() {
    Fdt fdt =
        fdt(
            "1,AA,1,A,NC,NN\n1,AB,1,A\n1,TC,8,U,DT=E(DATE),SY=TIME,CR\n1,TU,20,U,MU,DT=E(TIMESTAMP),SY=TIME\n1,JN,7,A,SY=JOBNAME");
    SystemValues later =
        new SystemValues(Instant.parse("2031-01-02T03:04:05.000006Z"), kind -> "later");
    FormatBuffer all = FormatBuffer.compile(fdt, ascii("AA,AB,JN,1."), Encoding.DEFAULT);
    FieldRecord created =
        all.store(ByteBuffer.wrap(ascii("abc")), Encoding.DEFAULT, Fixtures.SYSTEM);
    assertThat(RecordMaps.toMap(created, Encoding.DEFAULT))
        .hasToString("{AA=a, AB=b, TC=20300607, TU=[], JN=JOBNAME}");

    FieldRecord exchanged =
        FormatBuffer.compile(fdt, ascii("AA."), Encoding.DEFAULT)
            .exchange(created, ByteBuffer.wrap(ascii("x")), Encoding.DEFAULT, later);
    assertThat(RecordMaps.toMap(exchanged, Encoding.DEFAULT))
        .hasToString("{AA=x, AB=, TC=20300607, TU=[20310102030405000006], JN=later}");
    assertThat(
            response(
                () ->
                    FormatBuffer.compile(fdt, new byte[0], Encoding.DEFAULT)
                        .store(ByteBuffer.allocate(0), Encoding.DEFAULT, later)))
        .isEqualTo("52/0");
  }

  @Test
  void shouldAnswerAnyTextAndBytesWithValuesOrAResponse() {
    List<String> sound =
        List.of(
            "ID,3,A,GR,PK-FX,2X,'ab',NCS,NC,DT,8,U,E(DATE),DTD.",
            "MUC,4,B,MU1-2,MUN,PS1,PM1-2C,PM1(1-2),PM2(N).",
            "LBL,4,LB,*,LA(1,2,2),VA,0,W,GF,0,FX,0,BI,0,P.",
            "S1,9,A,S21(1),S3,4,B,LB(*,4),PA1-N.",
            "(UN>=-12)ID,(NA NE 'x')PK.");
    forSeeds(
        20_000,
        random -> {
          String text = mutate(sound.get(random.nextInt(sound.size())), random);
          ByteBuffer buffer = ByteBuffer.allocate(200);
          assertThat(response(() -> compile(text).read(sample, buffer, Encoding.DEFAULT)))
              .as(text)
              .matches("0|(40|41|45|52|53|55)/\\d+");
          buffer.put(random.nextInt(40), (byte) random.nextInt()).rewind();
          assertThat(
                  response(
                      () ->
                          compile(text).update(sample, buffer, Encoding.DEFAULT, Fixtures.SYSTEM)))
              .as(text)
              .matches("0|(40|41|44|45|52|53|55)/\\d+");
        });
  }

  private static FormatBuffer compile(String text) {
    return FormatBuffer.compile(Fixtures.ORDERS, ascii(text), Encoding.DEFAULT);
  }

  private FieldRecord update(String format, String recordBuffer, Encoding encoding) {
    return compile(format)
        .update(sample, ByteBuffer.wrap(hex(recordBuffer)), encoding, Fixtures.SYSTEM);
  }

  private static byte[] read(String format, FieldRecord record, Encoding encoding) {
    ByteBuffer out = ByteBuffer.allocate(500);
    FormatBuffer.compile(Fixtures.ORDERS, format.getBytes(encoding.charset()), encoding)
        .read(FieldRecord.fromStored(Fixtures.ORDERS, record.toStored()), out, encoding);
    return Arrays.copyOf(out.array(), out.position());
  }
}
