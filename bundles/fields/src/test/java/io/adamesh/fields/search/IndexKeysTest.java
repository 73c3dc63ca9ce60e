package io.adamesh.fields.search;

import static io.adamesh.fields.Fixtures.ascii;
import static io.adamesh.fields.Fixtures.fdt;
import static io.adamesh.fields.Fixtures.forSeeds;
import static io.adamesh.fields.Fixtures.randomValue;
import static io.adamesh.fields.Fixtures.record;
import static io.adamesh.fields.Fixtures.response;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.Fixtures;
import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.format.DescriptorFormat;
import io.adamesh.fields.format.FormatBuffer;
import io.adamesh.fields.value.FieldRecord;
import io.adamesh.fields.value.RecordMaps;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IndexKeysTest {
  private final IndexKeys keys =
      new IndexKeys(
          Encoding.DEFAULT,
          (descriptor, record) ->
              List.of(List.of(record.get(descriptor.parents().get(0)), new byte[] {7})));

  @ParameterizedTest
  @ValueSource(strings = {"4,A", "6,W", "126,B", "2,B", "8,F", "8,G", "15,P", "2,U"})
  void shouldSortKeysAsTheirValuesWhateverIsAppended(String kind) {
    Fdt fdt = fdt("1,AA," + kind + ",DE");
    Field field = fdt.field("AA");
    forSeeds(
        2000,
        random -> {
          Encoding encoding = random.nextBoolean() ? Encoding.DEFAULT : Fixtures.EBCDIC;
          String left = randomValue(field, random);
          String right = randomValue(field, random);
          FieldRecord record = RecordMaps.fromMap(fdt, Map.of("AA", left), encoding);
          byte[] leftKey = onlyKey(record, encoding);
          byte[] rightKey =
              onlyKey(RecordMaps.fromMap(fdt, Map.of("AA", right), encoding), encoding);
          int order = Integer.signum(compare(field, left, right, encoding));
          byte[] entry =
              ByteBuffer.allocate(leftKey.length + Integer.BYTES)
                  .put(leftKey)
                  .putInt(random.nextInt())
                  .array();

          assertThat(Integer.signum(Arrays.compareUnsigned(leftKey, rightKey))).isEqualTo(order);
          assertThat(KeyRange.of(rightKey).contains(entry)).isEqualTo(order == 0);
          assertThat(KeyRange.ALL.contains(entry)).isTrue();

          ByteBuffer fromKey = ByteBuffer.allocate(field.length());
          ByteBuffer fromRecord = ByteBuffer.allocate(field.length());
          DescriptorFormat.compile(fdt, "AA.".getBytes(encoding.charset()), encoding)
              .read(entry, fromKey, encoding);
          FormatBuffer.compile(fdt, "AA.".getBytes(encoding.charset()), encoding)
              .read(record, fromRecord, encoding);
          assertThat(fromKey.array()).isEqualTo(fromRecord.array());
        });
  }

  @Test
  void shouldLeaveOutSuppressedAndNullValuesOnly() {
    FieldRecord empty = record(Map.of());
    assertThat(Fixtures.ORDERS.descriptors())
        .filteredOn(descriptor -> !keys.of(descriptor, empty).isEmpty())
        .extracting(Definition::name)
        .containsExactly("ID", "PK", "S3", "CO", "HY");
    assertThat(of("NC", Map.of("NC", 0))).hasSize(1);
  }

  @Test
  void shouldGiveAKeyForEachDistinctValueAndOccurrence() {
    Map<String, ?> values =
        Map.of(
            "MU",
            List.of("b", "a", "b"),
            "UN",
            5,
            "PG",
            List.of(
                Map.of("PA", "x", "PM", List.of(1, 2)),
                Map.of("PM", List.of(3)),
                Map.of("PA", "x", "PM", List.of(1))));
    assertThat(listed("MU", values)).containsExactly("a /0", "b /0");
    assertThat(listed("PA", values)).containsExactly("x /1", "x /3");
    assertThat(listed("S2", values)).containsExactly("x 1/1", "x 1/3", "x 2/1");
    assertThat(listed("HY", values)).containsExactly("05/0", "07/0");
  }

  @Test
  void shouldCollateAndMatchBySound() {
    assertThat(of("CO", Map.of("WT", "Müller"))).isEqualTo(of("CO", Map.of("WT", "mueller")));
    assertThat(
            Stream.of("ad", "Äb", "Af", "b", "Z")
                .map(name -> of("CO", Map.of("WT", name)).get(0))
                .toList())
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(of("PH", Map.of("NA", "Meyer")))
        .isEqualTo(of("PH", Map.of("NA", "MAIER")))
        .isNotEqualTo(of("PH", Map.of("NA", "Miller")));
  }

  @Test
  void shouldRefuseOrCutAValueThatIsTooLongForTheIndex() {
    assertThat(response(() -> of("LA", Map.of("LA", "x".repeat(1145))))).isEqualTo("56/0");
    Fdt cutting = fdt("1,AA,0,A,LA,DE,TR");
    assertThat(
            onlyKey(
                RecordMaps.fromMap(cutting, Map.of("AA", "x".repeat(5000)), Encoding.DEFAULT),
                Encoding.DEFAULT))
        .isEqualTo(
            onlyKey(
                RecordMaps.fromMap(cutting, Map.of("AA", "x".repeat(1144)), Encoding.DEFAULT),
                Encoding.DEFAULT));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"UN.|41/7", ".|41/7", "ID,NA.|41/7", "MUC.|41/7", "PH.|41/24", "ZZ.|41/4"})
  void shouldListTheValuesOfOneDescriptorOnly(String format, String expected) {
    assertThat(
            response(
                () -> DescriptorFormat.compile(Fixtures.ORDERS, ascii(format), Encoding.DEFAULT)))
        .isEqualTo(expected);
  }

  private List<IndexKey> of(String name, Map<String, ?> values) {
    return keys.of(Fixtures.ORDERS.find(name), record(values));
  }

  private List<String> listed(String name, Map<String, ?> values) {
    DescriptorFormat format =
        DescriptorFormat.compile(Fixtures.ORDERS, ascii(name + "."), Encoding.DEFAULT);
    return of(name, values).stream()
        .map(
            key -> {
              ByteBuffer out = ByteBuffer.allocate(format.layout().length());
              format.read(key.bytes(), out, Encoding.DEFAULT);
              return new String(out.array(), StandardCharsets.ISO_8859_1) + "/" + key.occurrence();
            })
        .toList();
  }

  private static byte[] onlyKey(FieldRecord record, Encoding encoding) {
    return new IndexKeys(encoding, HyperExit.NONE)
        .of(record.fdt().field("AA"), record)
        .get(0)
        .bytes();
  }

  private static int compare(Field field, String left, String right, Encoding encoding) {
    if (!field.format().isText()) {
      return new BigDecimal(left.isEmpty() ? "0" : left)
          .compareTo(new BigDecimal(right.isEmpty() ? "0" : right));
    }
    Charset charset = field.format() == Format.W ? StandardCharsets.UTF_8 : encoding.charset();
    String padding = " ".repeat(field.length());
    return Arrays.compareUnsigned(
        (left + padding).getBytes(charset),
        0,
        field.length(),
        (right + padding).getBytes(charset),
        0,
        field.length());
  }
}
