package io.adamesh.database.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.operator.CommandException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BackupTest extends PeopleFixture {
  private static final String DECK = "DATABASE 12\nFILE 12.1 FDT=../people.fdt";

  @Test
  void shouldSaveOneInstantUnderWriters() throws IOException {
    Rig.write(
        folder,
        "filler.csv",
        IntStream.range(0, 5000)
            .mapToObj("%04d"::formatted)
            .collect(Collectors.joining("\n", "ID\n", "")));
    rig.command("LOAD", "12.1 filler.csv");
    AtomicBoolean running = new AtomicBoolean(true);
    CompletableFuture<?> writers =
        CompletableFuture.allOf(writePairs(anna, 1, running), writePairs(ben, 2, running));
    await().until(() -> rig.statistic("Commits") > 10);
    IntStream.range(0, 4).forEach(round -> rig.command("BACKUP", "12 " + round + ".bak"));
    running.set(false);
    writers.join();

    try (Rig fresh = new Rig(Files.createDirectory(folder.resolve("fresh")), DECK)) {
      for (int round = 0; round < 4; round++) {
        fresh.command("RESTORE", "12 ../" + round + ".bak");
        Client client = fresh.client();
        for (int isn = 1; isn <= 2; isn++) {
          String name = client.get(isn, "NA.").text();
          assertThat(client.find("NA.", name)).contains(isn, isn + 5000);
        }
      }
    }
  }

  @Test
  void shouldBringBackRecordsTopIsnAndEtDataAndBackOutUsers() {
    anna.call(anna.open("", "UPD.").set(Acbx.ADDITIONS_1, "PAYROLL1")).ok();
    anna.delete(anna.store("ID.", "GONE").isn()).ok();
    anna.call(anna.request(CommandCode.ET, " E", 0).input('R', "step 1")).ok();
    rig.command("BACKUP", "12 a.bak");
    anna.delete(2).ok();
    anna.call(anna.request(CommandCode.ET, " E", 0).input('R', "step 2")).ok();
    anna.update(1, "NA.", "UNSURE").ok();
    CompletableFuture<Reply> waiting = ben.start(ben.request(CommandCode.HI, "", 1));
    rig.awaitStatistic("Waiters", 1);

    rig.command("RESTORE", "12 a.bak");

    assertThat(Client.await(waiting).code()).isEqualTo("9/9103");
    assertThat(anna.code(CommandCode.ET)).isEqualTo("9/9103");
    assertThat(
            anna.call(
                    anna.request(CommandCode.RE, "I", 0)
                        .set(Acbx.ADDITIONS_1, "PAYROLL1")
                        .output('R', 6))
                .text())
        .isEqualTo("step 1");
    assertThat(anna.find("NA,S,NA.", "ADAMS MILLER")).containsExactly(1, 2, 3);
    assertThat(anna.store("ID.", "NEXT").isn()).isEqualTo(6);
  }

  @Test
  void shouldRefuseEveryCutOrFlippedByteAndTroubleNobody() throws IOException {
    rig.command("BACKUP", "12 a.bak");
    byte[] good = Files.readAllBytes(folder.resolve("a.bak"));
    anna.delete(2).ok();

    for (int i = 0; i < good.length; i++) {
      byte[] flipped = good.clone();
      flipped[i] ^= 2;
      for (byte[] bad : List.of(flipped, Arrays.copyOf(good, i))) {
        Files.write(folder.resolve("bad.bak"), bad);
        assertThatThrownBy(() -> rig.command("RESTORE", "12 bad.bak"))
            .hasMessageMatching(
                ".*bad.bak: it (is damaged|is cut|is no backup|has backup format).*");
      }
    }

    anna.commit();
    assertThat(anna.find("ID,GE.", "    ")).containsExactly(1, 3, 4);
  }

  /** As a later release might write it: the checksum is right. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,AG,2,U|1,AG,2,Q|its file 1 has an FDT that this version of Adamesh cannot read: line:3",
        "FILE 00001|ROLE 00001|its security definition 1 is not one that this version",
        "FILE 00001|FILE 0001=|its security definition 1 is not one that this version",
        "\\x04FILE|xFILE|its security definition 1 is not one that this version",
        "(?s)\\x00(?=\\x00\\x01....1,ID)|z|its file 7995393 has a number, top ISN or owner length"
      })
  void shouldRefuseABackupThatItCannotServeAndChangeNothing(String old, String edit, String cause)
      throws Exception {
    rig.command("ADASCR", "12 PROTECT=1,ACCESS=0,UPDATE=1");
    rig.command("BACKUP", "12 a.bak");
    rig.command("ADASCR", "12 REMOVE=1");
    anna.delete(4).ok();
    anna.commit();
    String good = Files.readString(folder.resolve("a.bak"), ISO_8859_1);
    byte[] body =
        good.substring(0, good.length() - 32).replaceFirst(old, edit).getBytes(ISO_8859_1);
    Path later = Files.write(folder.resolve("later.bak"), body);
    Files.write(
        later, MessageDigest.getInstance("SHA-256").digest(body), StandardOpenOption.APPEND);

    assertThatThrownBy(() -> rig.command("RESTORE", "12 later.bak"))
        .isInstanceOf(CommandException.class)
        .hasMessageContaining(cause);

    assertThat(anna.find("ID,GE.", "    ")).containsExactly(1, 2, 3);
  }

  @Test
  void shouldChangeNothingIfTheRecordsDoNotFitTheFdt() {
    rig.command("BACKUP", "12 a.bak");
    anna.delete(4).ok();
    anna.commit();
    Rig.write(folder, "people.fdt", Rig.FDT.replace("1,AG,2,U", "1,AG,2,U,DE,UQ"));

    assertThatThrownBy(() -> rig.command("RESTORE", "12 a.bak"))
        .hasMessageContaining("file 1, ISN 4: field AG: it is unique");

    assertThat(rig.client().find("ID,GE.", "    ")).containsExactly(1, 2, 3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void shouldRestoreADatabaseThatCouldNotBeOpened(boolean damaged) throws IOException {
    rig.command("BACKUP", "12 a.bak");
    Path home = Files.createDirectory(folder.resolve("down"));
    if (damaged) {
      Rig.write(
          Files.createDirectory(home.resolve("store")), "db12.sqlite", "rubbish".repeat(1000));
    }
    try (Rig down = new Rig(home, DECK + ",LOAD=../people.fdt")) {
      assertThat(down.problems()).isNotEmpty();

      down.command("RESTORE", "12 ../a.bak");

      assertThat(down.problems()).isEmpty();
      assertThat(down.client().find("NA.", "MILLER")).containsExactly(1, 3);
    }
  }

  @Test
  @Tag("postgresql")
  void shouldMoveADatabaseFromSqliteToPostgres() throws IOException {
    // A statement that starts with a blank is left on SQLite by either engine.
    try (Rig old =
        new Rig(
            Files.createDirectory(folder.resolve("old")), " " + DECK + ",LOAD=../people.jsonl")) {
      old.command("BACKUP", "12 ../a.bak");
    }
    assertThat(folder.resolve("old/store/db12.sqlite")).exists();
    Path home = Files.createDirectory(folder.resolve("moved"));
    try (Rig moved = new Rig(home, DECK)) {
      moved.command("RESTORE", "12 ../a.bak");

      assertThat(moved.client().find("NA.", "MILLER")).containsExactly(1, 3);
    }
  }

  /** Each transaction gives a new name to two records that are far apart. */
  private static CompletableFuture<Void> writePairs(Client client, int isn, AtomicBoolean running) {
    return CompletableFuture.runAsync(
        () -> {
          for (int round = 0; running.get(); round++) {
            client.update(isn, "NA.", "%06d".formatted(round)).ok();
            client.update(isn + 5000, "NA.", "%06d".formatted(round)).ok();
            client.commit();
          }
        },
        task -> new Thread(task).start());
  }
}
