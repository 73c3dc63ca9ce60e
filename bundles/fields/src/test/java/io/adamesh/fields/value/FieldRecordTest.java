package io.adamesh.fields.value;

import static io.adamesh.fields.Fixtures.fdt;
import static io.adamesh.fields.Fixtures.hex;
import static io.adamesh.fields.Fixtures.record;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.Fixtures;
import io.adamesh.fields.fdt.Fdt;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldRecordTest {
  @Test
  void shouldKeepItsStoredFormAndReadItAfterFieldsWereAdded() {
    Fdt old = fdt("1,AA,4,A\n1,AB,2,P,MU\n1,AC,1,A");
    byte[] stored =
        RecordMaps.fromMap(old, Map.of("AA", "x  ", "AB", List.of(-1, 0)), Encoding.DEFAULT)
            .toStored();
    assertThat(stored).isEqualTo(hex("01 'AA' 01 'x' 'AB' 04 02 01ff 00"));

    FieldRecord record = FieldRecord.fromStored(fdt("1,NW,1,U,NC\n" + old), stored);
    assertThat(RecordMaps.toMap(record, Encoding.DEFAULT))
        .hasToString("{NW=null, AA=x, AB=[-1, 0], AC=}");
  }

  @Test
  void shouldCopyALargeValueOnceHoweverOftenItIsRead() {
    Fdt fdt = fdt("1,AA,4,A\n1,LB,0,A,LB,NB,NU");
    byte[] stored =
        RecordMaps.fromMap(fdt, Map.of("AA", "x", "LB", "y".repeat(100_000)), Encoding.DEFAULT)
            .toStored();
    FieldRecord record = FieldRecord.fromStored(fdt, stored);

    assertThat(record.get(fdt.field("LB"))).hasSize(100_000).isSameAs(record.get(fdt.field("LB")));
    assertThat(record.toStored()).isEqualTo(stored);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "03|version 3",
        "02 'ACME'|damaged",
        "01 'ID' 05 'x'|damaged",
        "01 'ZZ' 00|not of this FDT",
        "01 'I'|damaged"
      })
  void shouldRefuseBytesThatItCannotRead(String stored, String cause) {
    assertThatThrownBy(() -> FieldRecord.fromStored(Fixtures.ORDERS, hex(stored)))
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      ID | 1234567 | field ID: the value has 7 bytes, but only 6 fit
      ID | Ω       | field ID: ISO-8859-1 has no character U+03A9
      PK | 1.5     | field PK: '1.5' is not a whole number
      PK | 100000  | field PK: 100000 does not fit in 3 bytes of format P
      BI | -1      | field BI: -1 does not fit in 2 bytes of format B
      FX | 32768   | field FX: 32768 does not fit in 2 bytes of format F
      GF | 1f      | field GF: '1f' is not a number
      GF | 1e39    | field GF: 1.0E39 does not fit in 4 bytes of format G
      DT | 20300230000000 | field DT: 20300230000000 is not a valid DATETIME
      PA | x       | field PA: it belongs inside the periodic group PG
      PG | x       | field PG: a periodic group must be an array of objects
      GR | x       | field GR: a group has no value: name its fields
      ZZ | x       | field ZZ: the file has no such field
      """)
  void shouldExplainABadValue(String name, String text, String message) {
    assertThatThrownBy(() -> record(Map.of(name, text))).hasMessage(message);
  }

  @Test
  void shouldKeepOccurrencesInPlaceButCloseGapsInSuppressedValues() {
    FieldRecord record =
        record(
            Map.of(
                "MU",
                List.of("", "a", " ", "b"),
                "PG",
                List.of(Map.of(), Map.of("PA", "x"), Map.of("PB", 0))));
    Map<String, Object> map = RecordMaps.toMap(record, Encoding.DEFAULT);
    assertThat(map.get("MU")).hasToString("[a, b]");
    assertThat(map.get("PG")).hasToString("[{PA=, PB=0, PM=[]}, {PA=x, PB=0, PM=[]}]");
  }

  @Test
  void shouldCallAStoredFloatOfTheWrongLengthDamaged() {
    FieldRecord record =
        FieldRecord.fromStored(Fdt.parse("test", "1,FL,8,G"), new byte[] {1, 'F', 'L', 2, 7, 7});

    assertThatThrownBy(() -> RecordMaps.toMap(record, Encoding.DEFAULT))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("the stored record is damaged: a value of format G has 2 bytes");
  }
}
