package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.C5;
import static io.adamesh.api.call.CommandCode.E1;
import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.N1;
import static io.adamesh.api.call.CommandCode.N2;
import static io.adamesh.api.call.CommandCode.OP;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.itests.support.PostgresServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.sqlite.SQLiteDataSource;

/** Has real nodes store one of everything, and keeps their files. */
final class FixtureWriter {
  private final Bench bench = new Bench();
  private final Path work;
  private final Path fixtures;

  FixtureWriter(Path work, Path fixtures) throws IOException {
    this.work = work;
    this.fixtures = Files.createDirectories(fixtures);
  }

  static Connection connect(Path sqlite) throws SQLException {
    assertThat(sqlite).exists();
    SQLiteDataSource source = new SQLiteDataSource();
    source.setUrl("jdbc:sqlite:" + sqlite.toUri());
    return source.getConnection();
  }

  /** All but the dump of PostgreSQL. */
  void writeFiles() throws Exception {
    try {
      writeDatabase();
      writeTransactions();
      writeControls();
    } finally {
      bench.closeAll();
    }
  }

  void writeDump(PostgresServer server) throws Exception {
    try {
      fill(new StoredDatabase(bench, work.resolve("postgresql"), "URL=" + server.url()));
    } finally {
      bench.closeAll();
    }
    Files.writeString(fixtures.resolve("postgresql.sql"), server.dump("adamesh_db12"));
  }

  private void writeDatabase() throws Exception {
    Path folder = work.resolve("database");
    Path store = folder.resolve("store/db12.sqlite");
    StoredDatabase database = new StoredDatabase(bench, folder, "");
    fill(database);
    database.command("BACKUP", "12 '" + fixtures.resolve("backup.bak").toAbsolutePath() + "'");

    bench.closeAll();

    // A load's log is noted as it is written and put back afterwards, as a crash would leave it.
    execute(
        store,
        "CREATE TABLE seen (entry)",
        "CREATE TRIGGER note AFTER INSERT ON index_keys WHEN new.entry < x'0001' BEGIN INSERT INTO seen VALUES (new.entry); END");
    new StoredDatabase(bench, folder, "")
        .load(StoredDatabase.HALF_LOADED, "{\"ID\":\"HALF\"}\n{\"ID\":\"DONE\"}\n");
    bench.closeAll();
    execute(
        store,
        "DROP TRIGGER note",
        "INSERT INTO index_keys SELECT entry FROM seen",
        "DROP TABLE seen",
        "UPDATE files SET top_isn = 0 WHERE number = " + StoredDatabase.HALF_LOADED);
    keep(store, "database.sqlite");
  }

  private static void fill(StoredDatabase database) throws IOException {
    for (int file : StoredDatabase.RECORDS.keySet().stream().sorted().toList()) {
      database.load(file, StoredDatabase.RECORDS.get(file));
    }
    People anna = database.open("ANNA");
    anna.ok(anna.request(N2).set(Acbx.ISN, 9).input('F', "ID.").input('R', "GONE"));
    anna.end(ET);
    anna.ok(anna.request(E1).set(Acbx.ISN, 9));
    anna.ok(anna.request(ET).set(Acbx.OPTIONS, " E").input('R', "restart at 7"));
    anna.ok(anna.request(C5).input('R', "a note"));
    for (String statement :
        List.of(
            "PROTECT=15,ACCESS=1,UPDATE=5",
            "PROTECT=15,FIELD=ID,ACCESS=2,UPDATE=6",
            "INSERT=" + StoredDatabase.PASSWORD + ",FILE=15,ACCESS=2,UPDATE=3",
            "SECURITY_BY_VALUE="
                + StoredDatabase.PASSWORD
                + ",FILE=15,SEARCH_BUFFER='ID.',VALUE_BUFFER='OPEN'",
            "OWNER=BOLT,USERID=BEN")) {
      database.command("ADASCR", "12 " + statement);
    }
  }

  /** One transaction was forced, one is decided, and one is only prepared. */
  private void writeTransactions() throws Exception {
    Path folder = Files.createDirectories(work.resolve("bank"));
    Bank bank = new Bank(bench, folder, "TMRESTART=FORCE", Map.of());
    bank.commitUntil(storing(bank.client(), "FORCED"), 12, "COMPLETE 12+COMPLETE 13");
    bank.crashEdge();
    bank.startEdge();
    String id = bank.edge.command("ATM SUSPECT").lines().toList().get(1).split(" ", -1)[1];
    bank.edge.command("ATM FORCE " + id + " COMMIT");

    bank.reached.clear();
    People decided = bank.client();
    decided.ok(decided.request(OP).set(Acbx.ADDITIONS_1, "ANNA").input('R', "."));
    decided.ok(decided.rename(1, "NEW   "));
    decided.ok(decided.request(E1).file(13, 11).set(Acbx.ISN, 1));
    storing(decided, "ADDED ");
    bank.stops.addAll(List.of("COMPLETE 12", "COMPLETE 13"));
    decided.client().start(decided.request(ET).set(Acbx.OPTIONS, " E").input('R', "in doubt"));
    Bench.eventually(() -> assertThat(bank.reached).contains("COMPLETE 12", "COMPLETE 13"));

    bank.commitUntil(storing(bank.client(), "UNDONE"), 12, "PREPARED 12+PREPARED 13");
    bank.crashEdge();
    bench.closeAll();
    keep(bank.log(), "log.sqlite");
    for (int database : Bank.DATABASES) {
      keep(folder.resolve("store/db" + database + ".sqlite"), "prepared" + database + ".sqlite");
    }
  }

  private static People storing(People client, String name) throws IOException {
    for (int database : Bank.DATABASES) {
      client.ok(client.request(N1).file(database, 11).input('F', "NA.").input('R', name));
    }
    return client;
  }

  private void writeControls() throws Exception {
    CoordinatedNode node =
        new CoordinatedNode(bench, "", Pair.deck("", "CONTROL BATCH.*DEFAULT IDLE=60"));
    node.command("ADD CONTROL BATCH.PAY***** AFP=N,IDLE=600,RETRY=(148,0,10,1)");
    node.command("ADD CONTROL BATCH.GONE IDLE=5");
    node.command("PURGE CONTROL BATCH.GONE");
    node.command("MODIFY CONTROL BATCH.*DEFAULT IDLE=90");
    Files.copy(node.store.resolve("coordinator/controls"), fixtures.resolve("controls"));
  }

  private void keep(Path sqlite, String name) throws IOException {
    assertThat(Path.of(sqlite + "-wal")).as("left by a store that is closed").doesNotExist();
    Files.copy(sqlite, fixtures.resolve(name));
  }

  private static void execute(Path sqlite, String... statements) throws SQLException {
    try (Connection connection = connect(sqlite);
        var command = connection.createStatement()) {
      for (String statement : statements) {
        command.execute(statement);
      }
    }
  }
}
