package io.adamesh.itests.wire;

import static io.adamesh.itests.wire.Bench.eventually;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Stage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A crash of the manager's node, and of each database's, at each step of a commit. */
class AtmCrashTest {
  @RegisterExtension final Bench bench = new Bench();
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "PREPARE 12+PREPARE 13, OLD",
    "PREPARED 12+PREPARE 13, OLD",
    "PREPARED 12+PREPARED 13, OLD",
    "COMPLETE 12+COMPLETE 13, NEW",
    "COMPLETED 12+COMPLETE 13, NEW",
    "COMPLETED 12+COMPLETED 13, NEW"
  })
  void shouldRecoverFromACrashOfTheManager(String steps, String outcome) throws Exception {
    Bank bank = new Bank(bench, folder);
    bank.commitUntil(bank.transferring(), 12, steps);

    bank.crashEdge();
    bank.startEdge();

    bank.awaitRecords(outcome, outcome);
    eventually(() -> assertThat(bank.edge.command("ATM INDOUBT")).contains("0 transactions"));
    assertThat(bank.count("Suspect")).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "12, PREPARE 12, 9, OLD",
    "13, PREPARE 13, 9, OLD",
    "12, PREPARED 12, 9, OLD",
    "13, PREPARED 13, 9, OLD",
    "12, COMPLETE 12, 0, NEW",
    "13, COMPLETE 13, 0, NEW",
    "12, COMPLETED 12, 0, NEW",
    "13, COMPLETED 13, 0, NEW"
  })
  void shouldRecoverFromACrashOfADatabase(int database, String steps, int response, String outcome)
      throws Exception {
    Bank bank = new Bank(bench, folder);
    People client = bank.transferring();
    bank.commitUntil(client, 12, steps);

    bank.crashData(database);
    bank.startData(database);

    assertThat(client.client().receive().outcome().split("/", -1)[0]).isEqualTo("" + response);
    bank.awaitRecords(outcome, outcome);
    eventually(() -> assertThat(bank.edge.command("ATM INDOUBT")).contains("0 transactions"));
    assertThat(client.call(client.request(CommandCode.ET).file(13, 0)).response())
        .isEqualTo(response);
  }

  @Test
  void shouldAskADatabaseThatHasJustStoppedToPrepare() throws Exception {
    Bank bank = new Bank(bench, folder);
    People client = bank.transferring();
    TestNode data = bank.data.get(12);
    data.edit(bank.headOf(12));
    data.command("RELOAD");
    eventually(() -> assertThat(bank.edge.runtime.core().targetInfo(12)).isNull());

    bench.keep(bank.edge.runtime.core().addFilter(bank.stopperAt(Stage.CACHE)));

    bank.stops.addAll(List.of("PREPARE 12", "ET 12"));
    client.client().start(client.request(CommandCode.ET).file(13, 0));

    // A plain ET would decide, and the loss of its answer would leave 13 in doubt until ATM FORCE.
    eventually(() -> assertThat(bank.reached).containsExactly("PREPARE 12"));
    bank.goOn();
    assertThat(client.client().receive().outcome()).startsWith("9/");
    eventually(() -> assertThat(bank.edge.command("ATM INDOUBT")).contains("0 transactions"));
  }

  @ParameterizedTest
  @CsvSource({"ET 13, OLD, BACKOUT", "ENDED 13, NEW, COMMIT"})
  void shouldNotGuessWhatADatabaseThatCannotPrepareHasDone(
      String step, String outcome, String decision) throws Exception {
    Bank bank = new Bank(bench, folder, "", Map.of(13, "DTP=NO"));
    bank.commitUntil(bank.transferring(), 12, step);
    bank.crashEdge();
    bank.startEdge();
    bank.awaitRecords("145/0", outcome);
    String listed = bank.edge.command("ATM INDOUBT").lines().toList().get(1);
    assertThat(listed).contains("UNDECIDED", "12 PREPARED, 13 CANNOT_PREPARE");
    assertThat(bank.edge.cells("Atm", "InDoubt", "", "Transaction", "State", "Branches"))
        .containsExactly(idIn(listed) + " UNDECIDED 12 PREPARED, 13 CANNOT_PREPARE");

    bank.edge.command("ATM FORCE " + idIn(listed) + " " + decision);

    assertThat(bank.records()).containsOnly(outcome);
    assertThat(bank.edge.command("ATM SUSPECT")).contains("FORCED_" + decision, "forced to");
    assertThat(bank.edge.cells("Atm", "Suspect", "", "State"))
        .containsExactly("FORCED_" + decision);
    bank.edge.command("ATM FORGET " + idIn(listed));
    assertThat(bank.count("Suspect")).isZero();
  }

  @Test
  void shouldNeitherCommitNorBackOutByADamagedLogOrANewOne() throws Exception {
    Bank bank = new Bank(bench, folder);
    bank.commitUntil(bank.transferring(), 12, "COMPLETED 12+COMPLETE 13");
    bank.crashEdge();
    byte[] sound = Files.readAllBytes(bank.log());
    Files.writeString(
        bank.log(), new String(sound, ISO_8859_1).replace("COMMITTING", "PARKED    "), ISO_8859_1);
    bank.startEdge();

    bank.edge.awaitLog("AMH1407E", "log.sqlite cannot be opened", "damaged");
    People client = bank.client();
    for (int id : Bank.DATABASES) {
      client.ok(client.request(CommandCode.N1).file(id, 11).input('F', "NA.").input('R', "MORE  "));
    }
    assertThat(People.outcome(client.call(client.request(CommandCode.ET)))).isEqualTo("240/84");
    assertThat(client.call(client.name(2)).response()).isEqualTo(113);

    Files.delete(bank.log());
    eventually(
        () ->
            assertThat(bank.edge.command("ATM INDOUBT")).contains("OTHER_MANAGER", "13 PREPARED"));
    eventually(() -> assertThat(bank.count("OldestInDoubt")).isPositive());
    bank.edge.command(
        "ATM FORCE " + idIn(bank.edge.command("ATM INDOUBT").lines().toList().get(1)) + " BACKOUT");
    assertThat(bank.records()).containsExactly("NEW", "OLD");

    // The manager that decided comes back, and finds that it was overruled.
    bank.stopBundle();
    Files.write(bank.log(), sound);
    bank.startBundle();
    eventually(
        () ->
            assertThat(bank.edge.command("ATM SUSPECT"))
                .contains("MIXED", "database 13 was forced to back out"));
  }

  @Test
  void shouldLeaveAnIncompleteTransactionToAnOperatorWithTmrestartForce() throws Exception {
    Bank bank = new Bank(bench, folder, "TMRESTART=FORCE", Map.of());
    bank.commitUntil(bank.transferring(), 12, "COMPLETE 12+COMPLETE 13");
    bank.crashEdge();
    bank.startEdge();

    String listed = bank.edge.command("ATM SUSPECT").lines().toList().get(1);
    assertThat(listed).contains("PARKED", "12 PREPARED, 13 PREPARED", "the decision was to commit");
    assertThat(bank.edge.refusalOf("ATM FORGET " + idIn(listed)))
        .contains("may still be prepared at 12, 13.");
    bank.edge.command("ATM FORCE " + idIn(listed) + " COMMIT");
    assertThat(bank.records()).containsOnly("NEW");
  }

  @Test
  void shouldReportAParkedCommitThatIsForcedToBackOutAsMixed() throws Exception {
    Bank bank = new Bank(bench, folder, "TMRESTART=FORCE", Map.of());
    bank.commitUntil(bank.transferring(), 12, "COMPLETED 12+COMPLETE 13");
    bank.crashEdge();
    bank.startEdge();
    String listed = bank.edge.command("ATM SUSPECT").lines().toList().get(1);
    bank.edge.command("ATM FORCE " + idIn(listed) + " BACKOUT");

    assertThat(bank.records()).containsExactly("NEW", "OLD");
    bank.edge.awaitLog("AMH1402E", idIn(listed));
  }

  @Test
  void shouldParkWhatAnotherManagerHasLeftWithTmrestartForceall() throws Exception {
    Bank bank = new Bank(bench, folder, "TMRESTART=FORCEALL", Map.of());
    bank.commitUntil(bank.transferring(), 12, "COMPLETE 12+COMPLETE 13");
    bank.crashEdge();
    Files.delete(bank.log());
    bank.startEdge();

    eventually(
        () ->
            assertThat(bank.edge.command("ATM SUSPECT"))
                .contains("PARKED", "12 PREPARED, 13 PREPARED", "another manager's"));
  }

  private static String idIn(String line) {
    return line.split(" ", -1)[1];
  }
}
