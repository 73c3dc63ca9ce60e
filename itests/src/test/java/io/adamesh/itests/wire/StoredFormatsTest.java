package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.L3;
import static io.adamesh.api.call.CommandCode.N1;
import static io.adamesh.api.call.CommandCode.RE;
import static io.adamesh.api.call.CommandCode.S1;
import static io.adamesh.itests.wire.StoredDatabase.CIPHERED;
import static io.adamesh.itests.wire.StoredDatabase.CODE;
import static io.adamesh.itests.wire.StoredDatabase.HALF_LOADED;
import static io.adamesh.itests.wire.StoredDatabase.MULTICLIENT;
import static io.adamesh.itests.wire.StoredDatabase.PASSWORD;
import static io.adamesh.itests.wire.StoredDatabase.PLAIN;
import static io.adamesh.itests.wire.StoredDatabase.PROTECTED;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.itests.support.PostgresServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Opens what earlier code stored. Each set of fixtures is named for the commit that wrote it. */
class StoredFormatsTest {
  private static final Path FIXTURES =
      Path.of(System.getProperty("adamesh.root"), "itests", "stored");

  @RegisterExtension final Bench bench = new Bench();
  @TempDir Path folder;

  static List<Path> sets() throws IOException {
    return filesIn(FIXTURES);
  }

  @ParameterizedTest
  @MethodSource("sets")
  void shouldOpenAStoreInSqlite(Path set) throws Exception {
    Path store = copy(set.resolve("database.sqlite"), folder.resolve("store/db12.sqlite"));
    assertThat(
            StoredVersions.query(
                store, "SELECT count(*) FROM records WHERE id >> 32 = " + HALF_LOADED))
        .containsExactly("2");

    checkContent(new StoredDatabase(bench, folder, ""));

    assertThat(StoredVersions.query(store, "SELECT command || ' ' || data FROM journal"))
        .containsExactly("C5 a note");
  }

  @ParameterizedTest
  @MethodSource("sets")
  void shouldOpenAStoreInPostgresql(Path set) throws Exception {
    PostgresServer server = bench.keep(new PostgresServer());
    try (var connection = DriverManager.getConnection(server.url());
        var statement = connection.createStatement()) {
      statement.execute(Files.readString(set.resolve("postgresql.sql")));
    }

    checkContent(new StoredDatabase(bench, folder, "URL=" + server.url()));
  }

  @ParameterizedTest
  @MethodSource("sets")
  void shouldRestoreABackup(Path set) throws Exception {
    StoredDatabase database = new StoredDatabase(bench, folder, "");

    database.command("RESTORE", "12 '" + set.resolve("backup.bak") + "'");

    checkContent(database);
  }

  @ParameterizedTest
  @MethodSource("sets")
  void shouldEndPreparedTransactionsAsTheLogSays(Path set) throws Exception {
    copy(set.resolve("log.sqlite"), folder.resolve("edge/atm/log.sqlite"));
    for (int id : Bank.DATABASES) {
      copy(set.resolve("prepared" + id + ".sqlite"), folder.resolve("store/db" + id + ".sqlite"));
    }

    Bank bank = new Bank(bench, folder);

    Bench.eventually(() -> assertThat(bank.count("InDoubt")).isZero());
    People user = bank.client();
    Bench.eventually(
        () -> {
          assertThat(namesIn(12, user))
              .containsExactly("3 ADDED ", "2 FORCED", "1 NEW   ", "OLD   ");
          assertThat(namesIn(13, user)).containsExactly("3 ADDED ", "2 FORCED", "OLD   ");
        });
    assertThat(etDataOf("ANNA", user)).isEqualTo("in doubt");
    assertThat(bank.count("Suspect")).isOne();
    assertThat(bank.edge.command("ATM SUSPECT")).contains("FORCED_COMMIT");
  }

  @ParameterizedTest
  @MethodSource("sets")
  void shouldReadStoredControls(Path set) throws Exception {
    CoordinatedNode node =
        new CoordinatedNode(bench, "", Pair.deck("", "CONTROL BATCH.*DEFAULT IDLE=60"));
    node.close();
    copy(set.resolve("controls"), node.store.resolve("coordinator/controls"));

    node.startBundle();

    assertThat(
            node.command("EXPORT CONTROLS").lines().filter(line -> line.contains("CONTROL BATCH")))
        .map(line -> line.substring(line.indexOf("CONTROL BATCH")))
        .containsExactlyInAnyOrder(
            "CONTROL BATCH.*DEFAULT IDLE=90",
            "CONTROL BATCH.PAY***** AFP=N,IDLE=600,RETRY=(148,0,10,1)");
    assertThat(node.command("DISPLAY HISTORY"))
        .contains(
            "ADD BATCH.PAY*****", "ADD BATCH.GONE", "PURGE BATCH.GONE", "MODIFY BATCH.*DEFAULT");
  }

  @Test
  void shouldHaveAFixtureOfEachVersionThatIsWrittenToday() throws Exception {
    Set<String> kept = new HashSet<>();
    for (Path set : sets()) {
      Path copies = folder.resolve("kept").resolve(set.getFileName());
      for (Path file : filesIn(set)) {
        copy(file, copies.resolve(file.getFileName()));
      }
      kept.addAll(StoredVersions.in(copies));
    }

    new FixtureWriter(folder.resolve("work"), folder.resolve("today")).writeFiles();

    assertThat(StoredVersions.in(folder.resolve("today")))
        .as("what is stored today; docs/developing.md tells how to add fixtures")
        .isNotEmpty()
        .isSubsetOf(kept);
  }

  @Test
  @EnabledIfSystemProperty(named = "adamesh.fixtures", matches = ".+")
  void shouldWriteANewSet() throws Exception {
    Path set = FIXTURES.resolve(System.getProperty("adamesh.fixtures"));
    assertThat(set).as("a set is never written again").doesNotExist();
    FixtureWriter writer = new FixtureWriter(folder, set);
    writer.writeFiles();
    writer.writeDump(bench.keep(new PostgresServer()));
  }

  private static void checkContent(StoredDatabase database) throws IOException {
    for (int file : StoredDatabase.RECORDS.keySet()) {
      assertThat(database.unload(file)).isEqualTo(StoredDatabase.RECORDS.get(file));
    }
    assertThat(database.unload(HALF_LOADED)).isEmpty();
    People ben = database.open("BEN");
    assertThat(etDataOf("ANNA", ben)).isEqualTo("restart at 7");
    checkIndexes(ben);
    checkProtections(database, ben);
    assertThat(ben.ok(ben.request(N1).input('F', "ID.").input('R', "NEXT")).get(Acbx.ISN))
        .as("after the highest ISN, which was deleted")
        .isEqualTo(10);
  }

  private static void checkIndexes(People user) throws IOException {
    List<String> orders = new ArrayList<>();
    for (String descriptor :
        List.of("ID", "WI", "BI", "FI", "GI", "PA", "UN", "MV", "CU", "SB", "SP", "CO")) {
      orders.add(
          descriptor
              + " "
              + inOrderOf(descriptor, read(user, PLAIN, 0), user)
                  .toString()
                  .replaceAll(" [A-C]0.0", ""));
    }
    assertThat(orders)
        .containsExactly(
            "ID [1, 2, 5]",
            "WI [5, 1, 2]",
            "BI [5, 2, 1]",
            "FI [1, 5, 2]",
            "GI [2, 5, 1]",
            "PA [1, 2, 5]",
            "UN [5, 1]",
            "MV [1, 1, 2]",
            "CU [5, 1, 1]",
            "SB [5, 2, 1]",
            "SP [2, 1, 5]",
            "CO [2, 5, 1]");
    // An order alone would not show that keys are made in another way today.
    for (String search :
        List.of(
            "ID.=A030",
            "WI,4.=Bonn",
            "BI,3,U.=258",
            "FI,5,U.=70000",
            "GI,8.=\0\0\0\0\0\0\4@",
            "PA,1,U.=5",
            "UN,1.=9",
            "MV.=FR",
            "CU.=CHF",
            "SB.=20",
            "SP.=MIA030",
            "CO,5.=arhus",
            "PH,5.=LOKKE")) {
      String[] buffers = search.split("=", -1);
      RequestBuilder find =
          user.request(S1)
              .input('F', ".")
              .output('R', 0)
              .input('S', buffers[0])
              .input('V', buffers[1]);
      assertThat(user.ok(find).get(Acbx.ISN_QUANTITY)).as(search).isEqualTo(1);
    }
  }

  private static void checkProtections(StoredDatabase database, People ben) throws IOException {
    assertThat(inOrderOf("ID", read(ben, CIPHERED, 0).set(Acbx.ADDITIONS_4, CODE), ben))
        .containsExactly("2 PAY1", "1 PAY2");
    assertThat(People.text(ben.call(read(ben, CIPHERED, 1).set(Acbx.ADDITIONS_4, "GUESS"))))
        .isEqualTo("200/9107");
    assertThat(inOrderOf("ID", read(ben, MULTICLIENT, 0), ben)).containsExactly("2 SAME");
    assertThat(inOrderOf("ID", read(ben, PROTECTED, 0).set(Acbx.ADDITIONS_3, PASSWORD), ben))
        .containsExactly("1 OPEN");
    assertThat(People.text(ben.call(read(ben, PROTECTED, 1)))).isEqualTo("201/0");
    assertThat(String.join("\n", database.command("ADASCR", "12 EXPORT")).lines().skip(1))
        .containsExactly(
            "PROTECT=15,ACCESS=1,UPDATE=5",
            "PROTECT=15,FIELD=ID,ACCESS=2,UPDATE=6",
            "INSERT=<password-1>,FILE=15,ACCESS=2,UPDATE=3",
            "SECURITY_BY_VALUE=<password-1>,FILE=15,ACCESS_CRITERION,SEARCH_BUFFER='ID.',VALUE_BUFFER='OPEN'",
            "OWNER='BOLT',USERID='BEN'");
  }

  private static RequestBuilder read(People user, int file, long isn) {
    return user.request(L1).file(12, file).set(Acbx.ISN, isn).input('F', "ID.").output('R', 4);
  }

  /** Makes a read an L3, and gives the ISN and the record of each step. */
  private static List<String> inOrderOf(String descriptor, RequestBuilder read, People user)
      throws IOException {
    read.set(Acbx.COMMAND, L3.name())
        .set(Acbx.COMMAND_ID, "PASS")
        .set(Acbx.ADDITIONS_1, descriptor);
    List<String> steps = new ArrayList<>();
    Message reply = user.call(read);
    for (; reply.response() == 0; reply = user.call(read)) {
      steps.add(reply.get(Acbx.ISN) + " " + People.text(reply));
      read.control().setBytes(Acbx.ADDITIONS_1, reply.bytes(Acbx.ADDITIONS_1));
    }
    assertThat(People.outcome(reply)).as("the end of " + descriptor).isEqualTo("3/0");
    return steps;
  }

  /** A bank stores a record OLD whenever it starts, at an ISN that depends on recovery's pace. */
  private static Stream<String> namesIn(int database, People user) throws IOException {
    return inOrderOf("NA", user.name(0).file(database, 11), user).stream()
        .map(step -> step.replaceFirst("\\d+ OLD", "OLD"));
  }

  private static String etDataOf(String userId, People user) throws IOException {
    return People.text(
        user.ok(
            user.request(RE)
                .set(Acbx.OPTIONS, "I")
                .set(Acbx.ADDITIONS_1, userId)
                .output('R', 100)));
  }

  private static Path copy(Path fixture, Path place) throws IOException {
    Files.createDirectories(place.getParent());
    return Files.copy(fixture, place);
  }

  private static List<Path> filesIn(Path parent) throws IOException {
    try (Stream<Path> files = Files.list(parent)) {
      return files.sorted().toList();
    }
  }
}
