package io.adamesh.database.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoadTest extends PeopleFixture {
  private static final int SEVERAL_BATCHES = 12_000;

  @Test
  void shouldAppendKeepIsnsAndAnnounceTheChange() {
    long version = rig.announcements(1);
    anna.call(anna.read(CommandCode.L2, "", 0, "ID.").set(Acbx.COMMAND_ID, "PASS")).ok();
    Rig.write(folder, "More People.csv", "ISN,ID,NA\n,P005,MILLER\n20,P006,NEW\n");

    assertThat(rig.command("LOAD", "12 1 'More People.csv'").get(0)).contains("loaded 2 records");

    assertThat(rig.announcements(1)).isGreaterThan(version);
    assertThat(
            anna.call(anna.read(CommandCode.L2, "", 0, "ID.").set(Acbx.COMMAND_ID, "PASS")).isn())
        .isEqualTo(2);
    assertThat(anna.find("NA.", "MILLER")).containsExactly(1, 3, 5);
    assertThat(anna.store("ID.", "P007").isn()).isEqualTo(21);
    assertThat(rig.command("FILES", "").get(2)).matches("12\\.1 +6 +21 .*open");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ",P001,1|field ID: it is unique",
        ",LAST,old|field AG",
        "2,LAST,1|ISN: an earlier record"
      })
  void shouldUndoEveryBatchAfterAFault(String lastLine, String cause) {
    anna.delete(3).ok();
    anna.commit();
    Rig.write(folder, "bad.csv", "ISN,ID,AG\n3,HOLE,1\n" + manyLines() + lastLine);

    assertThatThrownBy(() -> rig.command("LOAD", "12.1 bad.csv"))
        .hasMessageContaining("bad.csv:" + (SEVERAL_BATCHES + 3) + ": " + cause);

    assertThat(anna.find("ID,GE.", "    ")).containsExactly(1, 2, 4);
    assertThat(anna.find("AG,GE.", "00")).containsExactly(1, 2, 4);
    assertThat(anna.store("ID.", "HOLE").isn()).isEqualTo(5);
  }

  @Test
  void shouldUndoAtTheNextStartALoadThatWasCutOff() {
    Rig.write(folder, "big.csv", "ISN,ID,AG\n" + manyLines(200_000));
    CompletableFuture<?> load =
        CompletableFuture.runAsync(() -> rig.command("LOAD", "12.1 big.csv"));
    await()
        .pollInterval(Duration.ofMillis(2))
        .until(() -> rig.command("FILES", "12").get(2).matches("12\\.1 +\\d{4,} .*"));
    assertThat(anna.get(1, "ID.").code()).isEqualTo("48/2");

    restart("");

    assertThatThrownBy(load::join).hasMessageContaining("stopped");
    assertThat(anna.find("ID,GE.", "    ")).containsExactly(1, 2, 3, 4);
    assertThat(anna.find("AG,GE.", "00")).containsExactly(1, 2, 3, 4);
  }

  @Test
  void shouldLetATransactionOnTheFileEndFirst() {
    anna.store("ID.", "P005").ok();
    Rig.write(folder, "more.csv", "ID\nP005\n");
    CompletableFuture<?> load =
        CompletableFuture.runAsync(() -> rig.command("LOAD", "12.1 more.csv"));
    await().until(() -> ben.get(1, "ID.").code().equals("48/2"));

    anna.commit();

    assertThatThrownBy(load::join).hasMessageContaining("more.csv:2: field ID: it is unique");
    assertThat(ben.get(5, "ID.").text()).isEqualTo("P005");
  }

  @Test
  void shouldEnforceConstraints() {
    Rig.write(folder, "pets.fdt", "1,OW,4,A,DE\nRC=REFINT(OW,1,ID/DX,UX)");
    restart("\nFILE 12.2 FDT=pets.fdt");
    Rig.write(folder, "bad.csv", "OW\nP001\nP009\n");
    Rig.write(folder, "good.csv", "OW\nP002\n");

    assertThatThrownBy(() -> rig.command("LOAD", "12.2 bad.csv"))
        .hasMessageContaining("bad.csv:3: field OW: the referential constraint RC");
    rig.command("LOAD", "12.2 good.csv");

    anna.delete(1).ok();
    assertThat(anna.delete(2).code()).startsWith("196");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "windows-1252|`ID;NA;AG\r~P9;Zoë;7\r~;;\r~\u001A`",
        "UTF-16LE|`id\tna\tag\r~P9\tZoë\t7\r~`",
        "UTF-8|`ID,NA,AG~P9,Zoe\u0308,7`",
        "UTF-16BE|`\uFEFFsep=;~ID;NA;AG~P9;Zoë;7~\u001A`",
        "UTF-8|`\"Staff, as of May~,,~ ID , NA , AG ,~P9, Zoë, 7,~`",
        "windows-1252|`{\"id\":\"P9\",\"NA\":\"Zoë\",\"AG\":7}\r~\r~\u001A`"
      })
  void shouldReadFilesAsPeopleSaveThem(String charset, String text) throws IOException {
    Files.writeString(folder.resolve("saved"), text.replace('~', '\n'), Charset.forName(charset));

    assertThat(rig.command("LOAD", "12.1 saved").get(0)).contains("loaded 1 record into");

    assertThat(anna.get(5, "ID,NA,AG.").text()).isEqualTo("P9  Zoë   07");
  }

  @Test
  void shouldTakeAnUnquotedInfinityOnlyForAFloat() {
    Rig.write(folder, "floats.fdt", "1,GF,4,G\n1,AG,2,U");
    restart("\nFILE 12.2 FDT=floats.fdt");
    Rig.write(folder, "good.jsonl", "{\"GF\":-Infinity}");
    Rig.write(folder, "bad.jsonl", "{\"AG\":NaN}");

    rig.command("LOAD", "12.2 good.jsonl");

    assertThat(anna.call(anna.read(CommandCode.L1, "", 1, "GF.").file(12, 2)).numbers('R'))
        .containsExactly(Float.floatToIntBits(Float.NEGATIVE_INFINITY));
    assertThatThrownBy(() -> rig.command("LOAD", "12.2 bad.jsonl"))
        .hasMessageContaining("bad.jsonl:1: field AG: 'NaN' is not a whole number");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ID,BI~P9,1.000|:2: field BI: the point in 1.000",
        "Title~~ID,AG~P9,old|:4: field AG",
        "P8,1~ID,AG~P9,1|line 2 seems to be the header",
        "ID,NA~P9,a~ID,NA|:3: the header stands here a second time",
        "ID,NA~P9,a,b|:2: the line has 3 values",
        "ID,AG~P9,{hex:01}|:2: field AG: only A and W"
      })
  void shouldNotGuess(String text, String cause) {
    Rig.write(folder, "odd.csv", text.replace('~', '\n'));

    assertThatThrownBy(() -> rig.command("LOAD", "12.1 odd.csv")).hasMessageContaining(cause);
  }

  private static String manyLines() {
    return manyLines(SEVERAL_BATCHES);
  }

  /** The ISNs have gaps, and the IDs no capitals, unlike those of the fixture. */
  private static String manyLines(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> (10 + i + i / 3) + "," + Integer.toString(i, Character.MAX_RADIX) + ",1\n")
        .collect(Collectors.joining());
  }
}
