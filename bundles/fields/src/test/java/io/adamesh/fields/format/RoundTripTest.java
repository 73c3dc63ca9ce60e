package io.adamesh.fields.format;

import static io.adamesh.fields.Fixtures.fdt;
import static io.adamesh.fields.Fixtures.forSeeds;
import static io.adamesh.fields.Fixtures.randomValue;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.Fixtures;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.value.FieldRecord;
import io.adamesh.fields.value.RecordMaps;
import io.adamesh.fields.value.Values;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RoundTripTest {
  private static final List<Encoding> ENCODINGS =
      List.of(
          Encoding.DEFAULT,
          Encoding.DEFAULT.withOrder(ByteOrder.BIG_ENDIAN),
          Fixtures.EBCDIC,
          Fixtures.EBCDIC.withMainframeRanges());
  private static final List<String> KINDS =
      List.of(
          "9,A", "0,A", "0,A,LA", "0,A,LB", "10,W", "0,W,LA", "3,B", "126,B", "0,B", "5,B,HF",
          "1,F", "8,F", "4,G", "8,G", "1,P", "15,P", "0,P", "1,U", "29,U");

  @Test
  void shouldGetBackEveryRecordThroughEveryForm() {
    forSeeds(
        500,
        random -> {
          Encoding encoding = ENCODINGS.get(random.nextInt(ENCODINGS.size()));
          Fdt fdt = randomFdt(random);
          FieldRecord record = randomRecord(fdt, random, encoding);
          FieldRecord stored = FieldRecord.fromStored(fdt, record.toStored());
          assertThat(RecordMaps.toMap(stored, encoding))
              .isEqualTo(RecordMaps.toMap(record, encoding));

          Projection projection = Projection.of(fdt, List.of());
          ByteBuffer reply = read(projection.formatBuffer(), stored, encoding);
          assertThat(RecordMaps.toMap(projection.decode(reply, encoding), encoding))
              .isEqualTo(RecordMaps.toMap(record, encoding));
          assertThat(reply.remaining()).isZero();

          String explicit = everyValueOf(record);
          assertThat(
                  compile(fdt, explicit, encoding)
                      .store(read(explicit, stored, encoding), encoding, Fixtures.SYSTEM))
              .isEqualTo(record);

          Map<String, Object> map = RecordMaps.toMap(record, encoding);
          assertThat(RecordMaps.toMap(RecordMaps.fromMap(fdt, map, encoding), encoding))
              .isEqualTo(map);
        });
  }

  private static Fdt randomFdt(Random random) {
    StringBuilder text = new StringBuilder();
    for (char name = 'A'; name < 'M'; name++) {
      boolean periodic = name >= 'I';
      List<String> options =
          periodic
              ? List.of("", ",NU", ",MU", ",MU,NU")
              : List.of("", ",NU", ",MU", ",MU,NU", ",NC");
      text.append(name == 'I' ? "1,PG,PE\n" : "")
          .append(periodic ? "2,A" : "1,A")
          .append(name)
          .append(',')
          .append(KINDS.get(random.nextInt(KINDS.size())))
          .append(options.get(random.nextInt(options.size())))
          .append('\n');
    }
    return fdt(text.toString());
  }

  private static FieldRecord randomRecord(Fdt fdt, Random random, Encoding encoding) {
    FieldRecord record = FieldRecord.empty(fdt);
    for (Field field : Projection.of(fdt, List.of()).fields()) {
      for (int occurrence = random.nextInt(field.has(Option.PE) ? 4 : 2);
          occurrence > 0;
          occurrence--) {
        record.set(
            field,
            occurrence,
            Stream.generate(() -> Values.parse(field, randomValue(field, random), encoding))
                .limit(field.has(Option.MU) ? random.nextInt(4) : 1)
                .toList());
      }
    }
    return record;
  }

  private static String everyValueOf(FieldRecord record) {
    StringJoiner text = new StringJoiner(",", "", ".");
    for (Field field : Projection.of(record.fdt(), List.of()).fields()) {
      for (int occurrence = 1; occurrence <= record.occurrences(field); occurrence++) {
        int count = record.values(field, occurrence).size();
        String indexes = field.has(Option.MU) ? "1-" + count : "";
        if (count > 0) {
          text.add(
              field.name()
                  + (field.has(Option.PE)
                      ? occurrence + (indexes.isEmpty() ? "" : "(" + indexes + ")")
                      : indexes));
        }
      }
    }
    return text.toString();
  }

  private static FormatBuffer compile(Fdt fdt, String text, Encoding encoding) {
    return FormatBuffer.compile(fdt, text.getBytes(encoding.charset()), encoding);
  }

  private static ByteBuffer read(String format, FieldRecord record, Encoding encoding) {
    ByteBuffer out = ByteBuffer.allocate(1 << 16);
    compile(record.fdt(), format, encoding).read(record, out, encoding);
    return out.flip();
  }
}
