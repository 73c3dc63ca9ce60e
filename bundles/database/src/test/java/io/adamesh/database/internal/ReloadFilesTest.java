package io.adamesh.database.internal;

import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.L2;
import static io.adamesh.api.call.CommandCode.L3;
import static io.adamesh.api.call.CommandCode.N1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.operator.CommandException;
import io.adamesh.database.internal.call.DatabaseTarget;
import io.adamesh.deck.Configuration.Prepared;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RELOAD with files that come, go and grow in a database that stays open. */
class ReloadFilesTest {
  private static final String DECK =
      "DATABASE 12 TT=60,TNA=600\nFILE 12.1 FDT=people.fdt,LOAD=people.jsonl";
  private static final String WITH_PETS = DECK + "\nFILE 12.2 FDT=pets.fdt,LOAD=pets.csv";
  private static final String PETS = "1,PN,6,A,DE,UQ\n1,OW,4,A,DE,NU\n";
  private static final String OWNED = PETS + "RO=REFINT(OW,1,ID/DC)";
  private static final String GROWN = Rig.FDT.replace("1,AG,2,U", "1,ZZ,1,A\n1,AG,2,U,DE");

  @TempDir Path folder;
  private Rig rig;

  @BeforeEach
  void open() {
    rig = Rig.people(folder, "");
    rig.events.clear();
  }

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void shouldAddAndRemoveAFileWhileWorkOnAnotherGoesOn() {
    Client anna = rig.client();
    RequestBuilder pass = anna.read(L2, "", 0, "ID.").set(Acbx.COMMAND_ID, "PASS");
    assertThat(anna.call(pass).text()).isEqualTo("P001");
    anna.update(4, "AG.", "77").ok();
    pets(PETS, "REX,P001\nTOM,P002");

    rig.reload(WITH_PETS);
    Client ben = rig.client();
    assertThat(pet(ben, 2).text()).isEqualTo("TOM   ");
    assertThat(storePet(ben, "BO    P001").isn()).isEqualTo(3);
    ben.backOut();
    rig.reload(DECK);

    assertThat(pet(ben, 2).code()).isEqualTo("17/5");
    assertThat(ben.canHold(4)).isFalse();
    assertThat(anna.call(pass).text()).isEqualTo("P002");
    anna.commit();
    assertThat(ben.get(4, "AG.").text()).isEqualTo("77");
    assertThat(rig.events).isEmpty();

    rig.reload(WITH_PETS);
    assertThat(pet(ben, 2).text()).isEqualTo("TOM   ");
    assertThat(storePet(ben, "BO    P001").isn()).isEqualTo(4);
  }

  @Test
  void shouldLetOthersCommitWhileANewFileIsPreparedAndUnseen() {
    pets(PETS, "REX,P001");
    Client anna = rig.client();

    Prepared prepared = rig.prepare(WITH_PETS);
    anna.update(1, "AG.", "31").ok();
    anna.commit();

    assertThat(pet(anna, 1).code()).isEqualTo("17/5");
    assertThat(rig.targets.get(12).explain(2).text()).startsWith("answers 17/5");
    prepared.commit();
    assertThat(pet(anna, 1).text()).isEqualTo("REX   ");
  }

  @Test
  void shouldApplyAnFdtThatOnlyAddsAndCloseOnlyItsFile() {
    pets(PETS, "REX,P001");
    rig.reload(WITH_PETS);
    Client anna = rig.client();
    Client ben = rig.client();
    storePet(ben, "BO    P001").ok();
    RequestBuilder byName =
        anna.read(L3, "", 0, "ID.").set(Acbx.ADDITIONS_1, "NA").set(Acbx.COMMAND_ID, "NAME");
    byte[] continued = anna.call(byName).ok().message().bytes(Acbx.ADDITIONS_1);
    byName.control().setBytes(Acbx.ADDITIONS_1, continued);
    Rig.write(folder, "people.fdt", GROWN);

    Prepared prepared = rig.prepare(WITH_PETS);
    assertThat(anna.get(1, "ID.").code()).isEqualTo("48/2");
    assertThat(prepared.changes()).containsExactly("The FDT of FILE 12.1 has changed");
    assertThat(rig.targets.get(12).explain(1).text()).startsWith("answers 48/2");
    assertThat(rig.targets.get(12).explain(2).text()).containsIgnoringCase(Engine.CURRENT.name());
    storePet(ben, "JO    P001").ok();
    prepared.commit();

    ben.commit();
    assertThat(pet(anna, 3).text()).isEqualTo("JO    ");
    assertThat(anna.call(byName).text()).isEqualTo("P001");
    assertThat(
            anna.call(
                    anna.read(L3, "", 0, "ZZ,AG.")
                        .set(Acbx.ADDITIONS_1, "AG")
                        .set(Acbx.COMMAND_ID, "AGES"))
                .text())
        .isEqualTo(" 25");
    assertThat(anna.store("ID,ZZ.", "P005z").isn()).isEqualTo(5);
  }

  @Test
  void shouldLeaveNoTraceWhenAbandoned() throws SQLException {
    List<String> before = contents();
    pets(OWNED, "REX,P001");
    Rig.write(folder, "people.fdt", GROWN);

    rig.prepare(WITH_PETS).abandon();

    assertThat(contents()).isEqualTo(before);
    assertThat(rig.events).isEmpty();
    assertThat(rig.client().get(1, "ZZ.").code()).startsWith("41");
    rig.reload(WITH_PETS);
    assertThat(rig.client().find("AG.", "30")).containsExactly(1, 4);
  }

  @Test
  void shouldRemoveWhatACrashLeftOfAPreparation() throws SQLException {
    List<String> before = contents();
    pets(PETS, "REX,P001");
    Rig.write(folder, "people.fdt", GROWN);
    Prepared prepared = rig.prepare(WITH_PETS);
    assertThat(contents()).isNotEqualTo(before);

    // Frees the store with no clearing up, and lets the rig close.
    rig.targets.values().forEach(target -> ((DatabaseTarget) target).store().close());
    prepared.abandon();
    rig.close();
    assertThat(contents()).isNotEqualTo(before);
    rig = Rig.people(folder, "");

    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void shouldOpenAgainWithTheEditsIfTheStoreIsLostJustBeforeTheCommit() {
    pets(PETS, "REX,P001");
    Prepared prepared = rig.prepare(WITH_PETS);

    ((DatabaseTarget) rig.targets.get(12)).store().close();
    prepared.commit();

    await().until(() -> rig.events.contains("up DATABASE 12"));
    assertThat(pet(rig.client(), 1).text()).isEqualTo("REX   ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,AG,3,U|REX,P001|text.deck:3|AG changed from 1,AG,2,U to 1,AG,3,U",
        "1,AG,2,U,DE,UQ|REX,P001|text.deck:3|ISN 4: field AG: it is unique",
        "1,AG,2,U~HY,20,A=HYPER(1,AG)|REX,P001|text.deck:3|hyperdescriptor HY needs exit 1",
        "1,AG,2,U,DE|REX,P001~REX,P002|pets.csv:3|field PN: it is unique",
        "1,AG,2,U,DE|REX,P001~TOM,P009|pets.csv:3|constraint RO finds no such ID"
      })
  void shouldRefuseByNameAndChangeNothing(String age, String rows, String place, String cause)
      throws SQLException {
    List<String> before = contents();
    String[] lines = age.split("~", -1);
    Rig.write(
        folder,
        "people.fdt",
        Rig.FDT.replace("1,AG,2,U", lines[0]) + (lines.length > 1 ? lines[1] : ""));
    pets(OWNED, rows.replace('~', '\n'));

    assertThatThrownBy(() -> rig.reload(WITH_PETS.replace("TT=60", "LOCAL=Y")))
        .isInstanceOf(CommandException.class)
        .hasMessageContainingAll(place, cause);

    assertThat(contents()).isEqualTo(before);
    assertThat(rig.events).isEmpty();
    assertThat(rig.client().update(1, "AG.", "31").code()).isEqualTo("0");
  }

  @Test
  void shouldUndoALongLoadThatFailsInItsLastLine() throws SQLException {
    List<String> before = contents();
    pets(
        PETS,
        IntStream.range(0, 12_000).mapToObj(n -> n + ",P001\n").collect(Collectors.joining())
            + "7,P002");

    assertThatThrownBy(() -> rig.reload(WITH_PETS)).hasMessageContaining("pets.csv:12002");

    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void shouldEnforceANewFilesConstraintOnTheFileThatWasThere() {
    pets(OWNED, "REX,P001\nTOM,P002");
    rig.reload(WITH_PETS);
    Client anna = rig.client();

    anna.delete(1).ok();
    anna.commit();
    assertThat(pet(anna, 1).code()).isEqualTo("113");

    assertThatThrownBy(() -> rig.reload("DATABASE 12\nFILE 12.2 FDT=pets.fdt"))
        .hasMessageContaining("its primary file 1 has no FILE statement");
    rig.reload(DECK);
    assertThat(anna.delete(2).code()).startsWith("196");
  }

  @Test
  void shouldWaitForATransactionOnTheFileAndRefuseIfItStaysOpen() {
    Client anna = rig.client();
    anna.update(1, "AG.", "55").ok();
    Rig.write(folder, "people.fdt", GROWN);

    assertThatThrownBy(() -> rig.reload(DECK))
        .isInstanceOf(CommandException.class)
        .hasMessageContainingAll("DATABASE 12", "is in the way of the files 1;");
    anna.update(2, "AG.", "55").ok();

    CompletableFuture<Void> reload = CompletableFuture.runAsync(() -> rig.reload(DECK));
    await().until(() -> rig.targets.get(12).explain(1).isRefusal());
    anna.commit();
    assertThat(reload).succeedsWithin(Duration.ofSeconds(20));
    assertThat(anna.find("AG.", "55")).containsExactly(1, 2);
  }

  @Test
  void shouldRefuseWhileALoadIsUnderWayOnlyWhatTouchesItsDatabase() {
    Client anna = rig.client();
    anna.update(1, "AG.", "55").ok();
    Rig.write(folder, "more.csv", "ID\nP005\n");
    CompletableFuture<List<String>> load =
        CompletableFuture.supplyAsync(() -> rig.command("LOAD", "12.1 more.csv"));
    await().until(() -> rig.targets.get(12).explain(1).isRefusal());

    rig.reload(DECK);
    for (String deck : List.of("DATABASE 12", "")) {
      assertThatThrownBy(() -> rig.reload(deck)).hasMessageContaining("busy with another utility");
    }

    anna.commit();
    assertThat(load).succeedsWithin(Duration.ofSeconds(20));
    assertThat(anna.get(5, "ID.").text()).isEqualTo("P005");
  }

  private void pets(String fdt, String rows) {
    Rig.write(folder, "pets.fdt", fdt);
    Rig.write(folder, "pets.csv", "PN,OW\n" + rows + "\n");
  }

  private static Reply pet(Client client, long isn) {
    return client.call(client.read(L1, "", isn, "PN.").file(Rig.DATABASE, 2));
  }

  private static Reply storePet(Client client, String values) {
    return client.call(client.write(N1, "", 0, "PN,OW.", values).file(Rig.DATABASE, 2));
  }

  private List<String> contents() throws SQLException {
    List<String> rows = new ArrayList<>();
    for (String table : List.of("files", "records", "index_keys")) {
      rows.addAll(Rig.sql(folder, "SELECT * FROM " + table + " ORDER BY 1"));
    }
    return rows;
  }
}
