package io.adamesh.database.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.adamesh.api.call.CommandCode;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  @ParameterizedTest
  @ValueSource(strings = {"stop", "crash"})
  void shouldKeepJustTheAcknowledgedCommitsOfWritersOverARestart(String ending) throws IOException {
    Map<String, String> outcomes = new ConcurrentHashMap<>();
    AtomicBoolean done = new AtomicBoolean();
    try (Rig rig = Rig.people(folder, "")) {
      ExecutorService threads = Executors.newCachedThreadPool();
      List<CompletableFuture<Void>> writers =
          Stream.of("A", "B", "C", "D")
              .map(
                  name ->
                      CompletableFuture.runAsync(
                          () -> write(rig.client(), name, outcomes, done), threads))
              .toList();
      try {
        awaitMoreCommits(outcomes);
        try {
          server.order(ending);
          await().until(() -> !rig.problems().isEmpty());
        } finally {
          server.start();
        }
        awaitUp(rig);
        awaitMoreCommits(outcomes);
      } finally {
        done.set(true);
        threads.shutdown();
      }
      writers.forEach(CompletableFuture::join);

      Client reader = rig.client();
      assertThat(outcomes.values()).isSubsetOf("0", "9/9102", "149/9004", "149/9006");
      outcomes.values().removeIf("149/9004"::equals);
      outcomes.forEach(
          (id, code) ->
              assertThat(reader.find("NA.", id))
                  .as("%s after %s", id, code)
                  .hasSize(code.equals("0") ? 1 : 0));
    }
  }

  private static void write(
      Client client, String name, Map<String, String> outcomes, AtomicBoolean done) {
    for (int serial = 0; !done.get(); serial++) {
      String id = "%s%05d".formatted(name, serial);
      String code =
          client.store("ID,NA.", name + "%3s".formatted(Integer.toString(serial, 36)) + id).code();
      outcomes.put(id, code.equals("0") ? client.code(CommandCode.ET) : code);
      if (!outcomes.get(id).equals("0")) {
        // Refusals come at once, and would leave the server no processor to start on.
        LockSupport.parkNanos(50_000_000);
      }
    }
  }

  private static void awaitMoreCommits(Map<String, String> outcomes) {
    int before = Collections.frequency(outcomes.values(), "0");
    await().until(() -> Collections.frequency(outcomes.values(), "0") > before + 20);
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
