package io.adamesh.fields.search;

import static io.adamesh.fields.Fixtures.ascii;
import static io.adamesh.fields.Fixtures.forSeeds;
import static io.adamesh.fields.Fixtures.hex;
import static io.adamesh.fields.Fixtures.mutate;
import static io.adamesh.fields.Fixtures.record;
import static io.adamesh.fields.Fixtures.response;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.Fixtures;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.value.FieldRecord;
import io.adamesh.fields.value.Values;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchBufferTest {
  private final IndexKeys keys = new IndexKeys(Encoding.DEFAULT, (descriptor, record) -> List.of());
  private final List<FieldRecord> file =
      List.of(
          record(
              Map.of(
                  "ID",
                  "a",
                  "NA",
                  "Meyer",
                  "PK",
                  -5,
                  "UN",
                  1,
                  "BI",
                  258,
                  "MU",
                  List.of("x", "z"),
                  "PG",
                  List.of(Map.of("PA", "p"), Map.of("PA", "q")))),
          record(
              Map.of(
                  "ID",
                  "b",
                  "NA",
                  "Maier",
                  "PK",
                  0,
                  "UN",
                  2,
                  "WT",
                  "Äpfel",
                  "MU",
                  List.of("y"),
                  "PG",
                  List.of(Map.of("PA", "q")))),
          record(Map.of("ID", "c", "PK", 7, "UN", 120, "VA", "v", "NC", 0, "DT", 20300102000000L)));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      ID,1.                        | 'b' | b
      ID , 9 , A , NE .            | 'b        ' | ac
      ID,7,GE.                     | 'b     x' | c
      PK,1.                        | 0b | b
      PK,4,F,LT.                   | 00000000 | a
      PK,1,U,GT,S,PK,9,U,LE.       | 75 '999999999' | bc
      ID,1,S,ID,1.                 | 'ca' | ""
      ID,1,S,ID,1,N,ID,1.          | 'acb' | ac
      ID,1,S,ID,1,N,ID,1,S,ID,1,O,ID,1. | 'acabb' | bc
      MU,1,S,MU,1,N,MU,1.          | 'xyx' | b
      NA,1,LE.                     | 'Z' | ab
      VA.                          | 02 ' ' | ab
      NC.                          | '00' | c
      PA,1.                        | 'q' | ab
      PA2,1,O,PA3,1.               | 'qq' | a
      ID,1,R,ID,1,D,UN,1.          | 'ab9' | a
      ID,1,O,ID,1,D,UN,1.          | 'ab2' | b
      ID,1,R,ID,1,Y,UN,1.          | 'ab2' | b
      S1.                          | 'Me' 0201 00005b | a
      S1.                          | 'Ma' 0000 00000b | b
      S1,2,S,S1,3.                 | 'MaMa' ff | ""
      S1,1,GE.                     | 'M' | ab
      S3.                          | 00 '21' | c
      PH,4.                        | 'mair' | ab
      CO,6,A.                      | 'aepfel' | b
      DT,8,U,E(DATE).              | '20300102' | c
      """)
  void shouldFind(String text, String values, String expected) {
    assertThat(found(compile(text).search(ByteBuffer.wrap(hex(values)), Encoding.DEFAULT)))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ID | 60/1
      1D. | 60/2
      ID NA. | 60/5
      ID,6,XX. | 60/8
      (TOOLONG). | 60/3
      ZZ. | 61/9
      GR. | 61/9
      ID1. | 61/9
      ID,O,NA. | 61/9
      ID,S,NA. | 61/8
      ID,N,ID. | 61/8
      ID,S,ID,S,ID. | 61/8
      (A),S,ID. | 61/8
      ID,LT,S,ID. | 61/2
      PH,GE. | 61/2
      IDS. | 61/9
      NCS,A. | 61/9
      NCS,NE. | 61/2
      NCS,S,NC. | 61/8
      NCS. | 52/0
      ID,D,NA. | 62/0
      PK. | 52/0
      PK,A. | 55/0
      """)
  void shouldRefuse(String text, String expected) {
    assertThat(
            response(
                () -> compile(text).search(ByteBuffer.wrap(ascii("abcdefg")), Encoding.DEFAULT)))
        .isEqualTo(expected);
  }

  @Test
  void shouldNameSavedListsByTheirBytes() {
    assertThat(compile("(AB),D,(\1)\0\0).").search(ByteBuffer.allocate(0), Encoding.DEFAULT))
        .isEqualTo(
            new Search.And(
                List.of(new Search.SavedList(0x41422020), new Search.SavedList(0x01290000))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ID,1.|false|bc",
        "ID,1.|true|ab",
        "ID,1,EQ.|false|b",
        "ID,1,LT.|false|a",
        "ID,1,S,ID,1.|true|bc"
      })
  void shouldBoundAPass(String text, boolean descending, String expected) {
    assertThat(
            found(compile(text).pass(ByteBuffer.wrap(ascii("bc")), Encoding.DEFAULT, descending)))
        .isEqualTo(expected);
  }

  @Test
  void shouldRefuseAPassOverTwoFields() {
    assertThat(
            response(
                () ->
                    compile("ID,1,D,NA,1.")
                        .pass(ByteBuffer.wrap(ascii("ab")), Encoding.DEFAULT, false)))
        .isEqualTo("61/9");
  }

  @Test
  void shouldFoldRangesAsASetOfNumbersWould() {
    forSeeds(
        1000,
        random -> {
          StringJoiner text = new StringJoiner(",O,", "", ".");
          StringBuilder values = new StringBuilder();
          Set<Integer> expected = new HashSet<>();
          for (int left = 1 + random.nextInt(3); left > 0; left--) {
            int[] ends = random.ints(4, 0, 10).toArray();
            text.add("UN,1,GT,S,UN,1,N,UN,1,S,UN,1,LT");
            Arrays.stream(ends).forEach(values::append);
            IntStream.rangeClosed(ends[0] + 1, ends[1])
                .filter(n -> n < ends[2] || n >= ends[3])
                .forEach(expected::add);
          }
          Search.Term term =
              (Search.Term)
                  compile(text.toString())
                      .search(ByteBuffer.wrap(ascii(values.toString())), Encoding.DEFAULT);
          for (int n = 0; n < 10; n++) {
            byte[] key = keys.of(term.field(), record(Map.of("UN", n))).get(0).bytes();
            assertThat(term.ranges())
                .filteredOn(range -> range.contains(key))
                .hasSize(expected.contains(n) ? 1 : 0);
          }
        });
  }

  @Test
  void shouldAnswerAnyTextWithASearchOrAResponse() {
    String sound =
        "ID,1,A,GE,S,ID,2,LT,N,ID,O,ID,0,D,(AB),R,PA1,NE,Y,S1,3,B,D,S3,4,U,R,CO,2,R,PH,D,DT,8,E(DATE),R,HY.";
    forSeeds(
        20_000,
        random -> {
          String text = mutate(sound, random);
          ByteBuffer values = ByteBuffer.wrap(ascii("0".repeat(random.nextInt(150))));
          assertThat(response(() -> found(compile(text).search(values, Encoding.DEFAULT))))
              .as(text)
              .matches("0|(52|55|60|61|62)/\\d+");
        });
  }

  private static SearchBuffer compile(String text) {
    return SearchBuffer.compile(Fixtures.ORDERS, ascii(text), Encoding.DEFAULT);
  }

  private String found(Search search) {
    Field id = Fixtures.ORDERS.field("ID");
    return file.stream()
        .filter(each -> matches(search, each))
        .map(each -> Values.toText(id, each.get(id), Encoding.DEFAULT))
        .collect(Collectors.joining());
  }

  private boolean matches(Search search, FieldRecord record) {
    if (search instanceof Search.And and) {
      return and.operands().stream().allMatch(operand -> matches(operand, record));
    }
    if (search instanceof Search.Or or) {
      return or.operands().stream().anyMatch(operand -> matches(operand, record));
    }
    return search instanceof Search.Term term && term.matches(record, keys);
  }
}
