package io.adamesh.database.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.api.operator.CommandException;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.WriteSet;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.value.FieldRecord;
import io.adamesh.fields.value.Values;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnloadTest extends PeopleFixture {
  private static final String EVERY_KIND =
      """
      1,AA,20,A
      1,AB,20,W,NU
      1,AC,0,A,LB,NB,NU
      1,AD,20,A,NC
      1,AE,5,P,NC
      1,AF,4,G
      1,AG,8,G
      1,AH,20,B
      1,AI,20,A,MU
      1,AJ,8,F,MU,NU
      1,AK,20,A,NU,SY=OPUSER
      1,PG,PE
      2,PA,20,A
      2,PB,3,U,NU
      2,PC,20,A,MU
      """;
  private static final List<String> PIECES =
      List.of(
          "'", "\"", "=", "+", "-", "@", "\t", "\r", "\n", ",", ";", " ", "{hex:", "}", "é", "1",
          "\u001A");

  @ParameterizedTest
  @ValueSource(strings = {"csv", "jsonl"})
  void shouldLoadBackEveryKindOfValue(String ending) throws IOException {
    long seed = Long.getLong("adamesh.seed", 1);
    Random random = new Random(seed);
    Fdt fdt = Fdt.parse("kinds", EVERY_KIND);
    Encoding encoding = Encoding.DEFAULT;
    List<FieldRecord> records =
        Stream.generate(() -> randomRecord(fdt, random, encoding)).limit(500).toList();
    Path home = Files.createDirectory(folder.resolve("kinds"));
    Rig.write(home, "kinds.fdt", EVERY_KIND);
    String deck = "DATABASE 12\nFILE 12.1 FDT=kinds.fdt\nFILE 12.2 FDT=kinds.fdt";
    new Rig(home, deck).close();
    try (Store store = Rig.store(home);
        Store.Batch batch = store.begin()) {
      WriteSet changes = new WriteSet();
      for (int i = 0; i < records.size(); i++) {
        changes.storedRecords.put(new WriteSet.RecordId(1, 2L * i + 1), records.get(i).toStored());
      }
      batch.write(changes);
      batch.commit();
    }

    try (Rig kinds = new Rig(home, deck)) {
      kinds.command("UNLOAD", "12.1 out." + ending);
      kinds.command("LOAD", "12.2 out." + ending);
    } catch (CommandException e) {
      throw new AssertionError("seed " + seed, e);
    }

    try (Store store = Rig.store(home)) {
      for (int i = 0; i < records.size(); i++) {
        assertThat(store.record(2, 2L * i + 1))
            .as("seed %d", seed)
            .isEqualTo(records.get(i).toStored());
      }
    }
  }

  @Test
  void shouldKeepFormulasAsTextAndNumbersAsNumbers() {
    Rig.write(folder, "sums.fdt", "1,TX,9,A\n1,NR,2,P");
    Rig.write(folder, "sums.jsonl", "{\"TX\":\"=1+1\",\"NR\":-5}{\"TX\":\"-5\"}{\"TX\":\"'tis\"}");
    restart("\nFILE 12.2 FDT=sums.fdt,LOAD=sums.jsonl");

    rig.command("UNLOAD", "12.2 sums.CSV");

    assertThat(folder.resolve("sums.CSV")).hasContent("ISN,TX,NR\n1,'=1+1,-5\n2,'-5,0\n3,'tis,0");
  }

  @Test
  void shouldWriteOnlyCommittedDataAndNeverOverwrite() {
    anna.update(1, "NA.", "UNSURE").ok();
    rig.command("UNLOAD", "12.1 out.jsonl");
    anna.commit();

    assertThatThrownBy(() -> rig.command("UNLOAD", "12.1 out.jsonl"))
        .hasMessageContaining("exists already");
    assertThatThrownBy(() -> rig.command("UNLOAD", "12.1 out.txt"))
        .hasMessageContaining(".csv or .jsonl");
    assertThat(folder.resolve("out.jsonl")).content().hasLineCount(4).doesNotContain("UNSURE");
    assertThat(folder).isDirectoryNotContaining("glob:**.partial");
  }

  private static FieldRecord randomRecord(Fdt fdt, Random random, Encoding encoding) {
    FieldRecord record = FieldRecord.empty(fdt);
    for (Field field : fdt.fields()) {
      int occurrences = field.isGroup() ? 0 : field.has(Option.PE) ? 3 : 1;
      for (int occurrence = 1; occurrence <= occurrences; occurrence++) {
        record.set(
            field,
            occurrence,
            Stream.generate(() -> randomValue(field, random, encoding))
                .limit(random.nextInt(field.has(Option.MU) ? 4 : 2))
                .toList());
      }
    }
    return record;
  }

  private static byte[] randomValue(Field field, Random random, Encoding encoding) {
    if (field.format() == Format.A && random.nextInt(3) == 0) {
      byte[] bytes = new byte[random.nextInt(6)];
      random.nextBytes(bytes);
      return Values.fit(field, bytes, encoding);
    }
    Object value =
        switch (field.format()) {
          case A, W ->
              random
                  .ints(random.nextInt(4), 0, PIECES.size())
                  .mapToObj(PIECES::get)
                  .collect(Collectors.joining());
          case G ->
              random.nextInt(9) == 0
                  ? Double.NEGATIVE_INFINITY
                  : random.nextGaussian() * Math.pow(10, random.nextInt(-30, 30));
          case B -> new BigInteger(160, random);
          case F -> random.nextLong();
          default -> random.nextInt(-2, 3);
        };
    return Values.parse(field, value.toString(), encoding);
  }
}
