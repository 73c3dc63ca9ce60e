package io.adamesh.database.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.adamesh.api.call.CommandCode;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only a store on a server can meet. */
@Tag("postgresql")
class PostgresTest {
  private static final String PEOPLE = "\nFILE 12.1 FDT=people.fdt,LOAD=people.jsonl";

  @TempDir Path folder;
  private final PostgresServer server = PostgresServer.get();
  private Relay relay;

  @BeforeEach
  void createStore() throws IOException {
    relay = new Relay(server.port);
    Rig.people(folder, "").close();
  }

  @AfterEach
  void closeRelay() throws IOException {
    relay.close();
  }

  @Test
  void shouldFailClearlyWhileTheServerIsDownAndThenGoOn() throws IOException {
    try (Rig rig = Rig.people(folder, "")) {
      Client anna = rig.client();
      Client ben = rig.client();
      anna.update(1, "NA.", "KEPT  ").ok();
      anna.commit();
      anna.update(2, "NA.", "UNDONE").ok();
      ben.update(3, "NA.", "LATER ").ok();
      server.crash();
      try {
        assertThat(anna.code(CommandCode.ET)).isEqualTo("9/9102");
        assertThat(anna.get(1, "NA.").failure().cause())
            .contains("cannot reach", "127.0.0.1:" + server.port)
            .doesNotContain(server.password);
        assertThat(rig.problems()).singleElement().asString().contains("cannot reach");
      } finally {
        server.start();
      }
      awaitUp(rig);
      ben.commit();
      assertThat(anna.find("NA,S,NA.", "KEPT  UNDONE")).containsExactly(1, 3);
    }
  }

  @Test
  void shouldWaitAtStartUntilTheServerIsUp() {
    relay.set(Relay.Mode.CUT);
    relayed("").close();
    try (Rig rig = relayed("")) {
      assertThat(rig.problems()).singleElement().asString().contains("cannot open schema");
      relay.set(Relay.Mode.OPEN);
      awaitUp(rig);
      assertThat(rig.client().get(2, "NA.").text()).isEqualTo("ADAMS ");
    }
  }

  @Test
  void shouldNotGoOnAfterAnotherNodeHasHadTheStore() {
    try (Rig first = relayed("")) {
      Client anna = first.client();
      anna.update(1, "NA.", "STALE ").ok();
      relay.set(Relay.Mode.CUT);
      try (Rig second = Rig.people(folder, "")) {
        Client ben = second.client();
        ben.update(1, "NA.", "FRESH ").ok();
        ben.commit();
      }
      relay.set(Relay.Mode.OPEN);
      awaitProblem(first, "was opened by another node");
      assertThat(anna.code(CommandCode.ET)).isEqualTo("9/9102");
      assertThat(anna.get(1, "NA.").code()).isEqualTo("149/9006");
      try (Rig third = Rig.people(folder, "")) {
        assertThat(third.client().get(1, "NA.").text()).isEqualTo("FRESH ");
      }
    }
  }

  @Test
  void shouldNotGoOnWithAStoreThatHasGoneBackInTime() throws SQLException {
    try (Rig rig = relayed("")) {
      String mark = Rig.sql(folder, "SELECT value FROM store_info WHERE name = 'mark'").get(0);
      Client anna = rig.client();
      anna.delete(1).ok();
      anna.commit();
      execute("UPDATE store_info SET value = '" + mark + "' WHERE name = 'mark'");
      relay.set(Relay.Mode.CUT);
      relay.set(Relay.Mode.OPEN);
      awaitProblem(rig, "has lost commits");
    }
  }

  @Test
  void shouldAnswerEveryCallWhileTheServerIsSilent() {
    try (Rig rig = relayed("&socketTimeout=2")) {
      Client anna = rig.client();
      anna.update(1, "NA.", "UNDONE").ok();
      relay.set(Relay.Mode.FROZEN);
      CompletableFuture<Reply> commit = anna.start(anna.request(CommandCode.ET, "", 0));
      assertThat(rig.client().get(2, "NA.").code()).isEqualTo("149/9006");
      assertThat(Client.await(commit).code()).isEqualTo("9/9102");
      relay.set(Relay.Mode.OPEN);
      awaitUp(rig);
      assertThat(anna.get(1, "NA.").text()).isEqualTo("MILLER");
    }
  }

  @Test
  void shouldCommitSynchronouslyWhateverTheUrlSaysAndKeepItsLockOverAFailure() throws SQLException {
    execute(
        "ALTER TABLE records ADD CHECK (current_setting('synchronous_commit') = 'on'"
            + " AND id % 8 <> 2) NOT VALID");
    try (Rig rig = relayed("&options=-c%20synchronous_commit=off")) {
      Client anna = rig.client();
      anna.update(2, "NA.", "DENIED").ok();
      assertThat(anna.code(CommandCode.ET)).isEqualTo("149/9004");
      assertThat(rig.problems()).isEmpty();
      anna.update(1, "NA.", "KEPT  ").ok();
      anna.commit();
      assertThat(anna.find("NA,S,NA.", "DENIEDKEPT  ")).containsExactly(1);
    }
  }

  @Test
  void shouldGiveEachDatabaseASchemaOfItsOwn() throws SQLException {
    try (Rig first = new Rig(folder, "DATABASE 12 URL=" + server.url() + PEOPLE);
        Rig second = new Rig(folder, "DATABASE 13 URL=" + server.url())) {
      assertThat(first.problems()).isEmpty();
      assertThat(second.problems()).isEmpty();
    }
    assertThat(Rig.sql(folder, "SELECT count(*) FROM adamesh_db12.records")).containsExactly("4");
    assertThat(Rig.sql(folder, "SELECT count(*) FROM adamesh_db13.records")).containsExactly("0");
    assertThat(problemOf("DATABASE 13 URL=" + Engine.url(folder, 12)))
        .endsWith("belongs to database 12");
  }

  @Test
  void shouldNameABadLoginOrOptionWithoutThePassword() {
    assertThat(problemOf("DATABASE 12 URL=" + server.url() + "hush"))
        .contains("password authentication failed")
        .doesNotContain("hush");
    assertThat(problemOf("DATABASE 12 URL=" + server.url() + "&hush"))
        .contains("option 3 of the URL")
        .doesNotContain("hush");
  }

  private Rig relayed(String options) {
    String url = Engine.url(folder, 12).replace(":" + server.port + "/", ":" + relay.port() + "/");
    return new Rig(folder, "DATABASE 12 URL=" + url + options + PEOPLE);
  }

  private String problemOf(String deck) {
    try (Rig rig = new Rig(folder, deck)) {
      return String.join("", rig.problems());
    }
  }

  private void execute(String statement) throws SQLException {
    try (Connection connection = Engine.POSTGRESQL.connect(folder)) {
      connection.createStatement().execute(statement);
    }
  }

  private static void awaitUp(Rig rig) {
    eventually().untilAsserted(() -> assertThat(rig.problems()).isEmpty());
  }

  private static void awaitProblem(Rig rig, String cause) {
    eventually().untilAsserted(() -> assertThat(rig.problems().toString()).contains(cause));
  }

  private static ConditionFactory eventually() {
    return await().atMost(Duration.ofSeconds(30));
  }
}
