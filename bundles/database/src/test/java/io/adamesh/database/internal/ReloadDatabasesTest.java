package io.adamesh.database.internal;

import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.L2;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.deck.Configuration.Prepared;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RELOAD with databases that come, go, move or get other parameters. */
class ReloadDatabasesTest {
  private static final String FILE = "\nFILE 12.1 FDT=people.fdt,LOAD=people.jsonl";
  private static final String DECK = "DATABASE 12 TT=60,TNA=600" + FILE;
  private static final String SECOND = "\nDATABASE 13\nFILE 13.1 FDT=people.fdt,LOAD=people.jsonl";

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
  void shouldTouchNothingForAnUnchangedDatabaseOrForSet() {
    Client anna = rig.client();
    anna.update(1, "AG.", "31").ok();

    rig.reload("* a comment moves the lines\n" + DECK);
    Rig.write(folder, "people.fdt", Rig.FDT + "1,ZZ,1,A");
    rig.set(DECK + SECOND);

    assertThat(rig.events).isEmpty();
    assertThat(anna.get(1, "ZZ.").code()).startsWith("41");
    assertThat(rig.client().canHold(1)).isFalse();
    anna.commit();
  }

  @Test
  void shouldOpenANewDatabaseAtCommitAndCloseARemovedOneAtRetire() {
    Prepared adding = rig.prepare(DECK + SECOND);
    assertThat(rig.events).isEmpty();
    adding.commit();
    assertThat(rig.events).containsExactly("add 13", "up DATABASE 13");
    assertThat(rig.command("FILES", "13")).anyMatch(line -> line.contains("13.1"));
    Client anna = second();
    anna.update(1, "AG.", "99").ok();
    anna.commit();

    rig.prepare(DECK).abandon();
    Prepared removing = rig.prepare(DECK);
    anna.get(1, "AG.").ok();
    removing.retire();
    assertThat(rig.targets).containsOnlyKeys(12);
    removing.commit();
    assertThatThrownBy(() -> rig.command("FILES", "13"))
        .hasMessageContaining("no embedded database 13");

    rig.reload(DECK + SECOND);
    assertThat(second().get(1, "AG.").text()).isEqualTo("99");
  }

  @Test
  void shouldLeaveNoStoreOfANewDatabaseThatIsRefused() throws IOException, SQLException {
    List<String> before = stores();
    Rig.write(folder, "bad.csv", "AG\nold\n");

    rig.prepare(DECK + SECOND).abandon();
    assertThatThrownBy(
            () ->
                rig.reload(DECK + SECOND + "\nDATABASE 14\nFILE 14.1 FDT=people.fdt,LOAD=bad.csv"))
        .isInstanceOf(CommandException.class)
        .hasMessageContainingAll("text.deck:6: DATABASE 14", "bad.csv:2: field AG");

    assertThat(stores()).isEqualTo(before);
    assertThat(rig.events).isEmpty();
  }

  @Test
  void shouldRefuseTheStoreOfAnotherNodeAndKeepOneThatWasThere() {
    try (Rig other = new Rig(folder, SECOND)) {
      assertThatThrownBy(() -> rig.reload(DECK + SECOND))
          .isInstanceOf(CommandException.class)
          .hasMessageFindingMatch("is already open|is in use by another node");
      Client anna = other.client();
      anna.update(2, "AG.", "99").ok();
      anna.commit();
    }
    rig.prepare(DECK + SECOND).abandon();
    rig.reload(DECK + SECOND);
    assertThat(second().get(2, "AG.").text()).isEqualTo("99");
  }

  @Test
  void shouldChangeParametersInPlace() {
    List<Attribute> attributes = rig.targets.get(12).attributes();
    Client anna = rig.client();
    anna.delete(2).ok();

    rig.reload("DATABASE 12 NAME=STAFF,TT=5,TNA=20,LOCAL=Y,SAF=Y" + FILE + ",REUSE=Y");

    assertThat(rig.events)
        .containsExactly(
            "announce "
                + new TargetInfo(
                    12,
                    /* local= */ true,
                    /* secured= */ true,
                    /* database= */ true,
                    "ISO-8859-1"));
    assertThat(attributes).map(Attribute::assignment).contains("NAME=STAFF", "TT=5", "LOCAL=Y");
    rig.pass(Duration.ofSeconds(10));
    anna.commit();
    assertThat(anna.store("ID.", "P005").isn()).isEqualTo(2);
    rig.pass(Duration.ofSeconds(6));
    assertThat(anna.code(ET)).isEqualTo("9/2");
    anna.call(anna.read(L2, "", 0, "ID.").set(Acbx.COMMAND_ID, "PASS")).ok();
    rig.pass(Duration.ofSeconds(21));
    assertThat(anna.get(1, "ID.").code()).isEqualTo("9/3");
  }

  @Test
  void shouldTryADatabaseAgainWhoseIdWasTaken() {
    rig.takenIds.add(13);
    rig.reload(DECK + SECOND);
    assertThat(rig.problems()).containsExactly("another node has target 13");

    rig.takenIds.clear();
    rig.reload(DECK + SECOND);

    assertThat(rig.problems()).isEmpty();
    assertThat(second().get(1, "ID.").text()).isEqualTo("P001");
  }

  @Test
  void shouldLetADatabaseThatIsDownBlockOnlyItsOwnFaultyEdits() {
    rig.close();
    Rig.write(folder, "other.fdt", "1,BB,1,A");
    String faulty = "DATABASE 12\nFILE 12.1 FDT=other.fdt";
    rig = new Rig(folder, faulty);

    rig.reload(faulty + SECOND);
    assertThat(rig.targets).containsOnlyKeys(13);
    await().until(() -> rig.command("FILES", "").toString().contains("more than add"));
    Rig.write(folder, "other.fdt", "1,AA,1,A");
    assertThatThrownBy(() -> rig.reload(faulty + SECOND)).hasMessageContaining("more than add");

    Rig.write(folder, "other.fdt", Rig.FDT);
    rig.reload(faulty + SECOND);
    assertThat(rig.client().get(1, "ID.").text()).isEqualTo("P001");
  }

  @Test
  void shouldKeepTheOldStoreIfAnotherUrlCannotBeReached() throws IOException {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    String deck = "DATABASE 12 URL=jdbc:postgresql://127.0.0.1:" + port + "/x?password=hush" + FILE;

    assertThatThrownBy(() -> rig.reload(deck))
        .isInstanceOf(CommandException.class)
        .hasMessageContaining("cannot open schema")
        .hasMessageNotContaining("hush");

    assertThat(rig.events).isEmpty();
    rig.client().get(1, "ID.").ok();
  }

  @ParameterizedTest
  @CsvSource({"&connectTimeout=9,99", "_other,30"})
  @Tag("postgresql")
  void shouldReopenUnderAnotherUrlOfTheSameStoreOrOfAnother(String ending, String age) {
    Client anna = rig.client();
    anna.update(1, "AG.", "99").ok();
    anna.commit();
    Rig.write(folder, "people.fdt", Rig.FDT + "1,ZZ,1,A,DE");

    rig.reload("DATABASE 12 URL=" + Engine.url(folder, 12) + ending + FILE);

    assertThat(rig.events).containsSubsequence("remove 12", "add 12", "up DATABASE 12");
    assertThat(rig.client().get(1, "AG,ZZ.").text()).isEqualTo(age + " ");
  }

  private Client second() {
    return new Client(rig.targets.get(13), Architecture.LITTLE_ASCII);
  }

  private List<String> stores() throws IOException, SQLException {
    if (Engine.CURRENT == Engine.POSTGRESQL) {
      return Rig.sql(folder, "SELECT nspname FROM pg_namespace ORDER BY 1");
    }
    try (Stream<Path> files = Files.list(folder.resolve("store"))) {
      return files.map(Path::toString).sorted().toList();
    }
  }
}
