package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.BT;
import static io.adamesh.api.call.CommandCode.CL;
import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.itests.wire.Bench.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Filter;
import io.adamesh.api.transactions.Prepare;
import io.adamesh.atm.internal.log.DecisionLog;
import io.adamesh.atm.internal.log.Entry;
import io.adamesh.coordinator.internal.transactions.TransactionProxy;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AtmTest {
  @RegisterExtension final Bench bench = new Bench();
  @TempDir Path folder;

  private static String end(People client, CommandCode command, int database) throws IOException {
    return People.outcome(client.call(client.request(command).file(database, 0)));
  }

  @Test
  void shouldEndEveryDatabaseWithTheFirstEtBtOrCl() throws Exception {
    Bank bank = new Bank(bench, folder);
    People client = bank.transferring();
    assertThat(bank.edge.command("ATM ACTIVE")).contains("12 CHANGED, 13 CHANGED");
    assertThat(bank.edge.cells("Atm", "Active", "", "Branches"))
        .containsExactly("12 CHANGED, 13 CHANGED");
    assertThat(end(client, BT, 13)).isEqualTo("0/0");
    assertThat(bank.records()).containsOnly("OLD");
    assertThat(end(client, ET, 12)).isEqualTo("9/9031");

    client = bank.transferring();
    assertThat(end(client, ET, 12)).isEqualTo("0/0");
    assertThat(bank.records()).containsOnly("NEW");
    assertThat(end(client, ET, 13)).isEqualTo("0/0");

    client.ok(client.rename(1, "LAST  "));
    client.ok(client.rename(1, "LAST  ").file(13, 11));
    assertThat(end(client, CL, 13)).isEqualTo("0/0");
    assertThat(bank.records()).containsOnly("LAST");
    assertThat(bank.edge.command("F SYSCO,ATM DSTAT"))
        .contains("TwoPhaseCommits=2", "BackOuts=1", "Active=0", "InDoubt=0");
    bank.edge.command("ATM RSTAT");
    assertThat(bank.count("TwoPhaseCommits")).isZero();
  }

  @Test
  void shouldPrepareNothingForOneChangedDatabaseAndNoClientsOwnEt() throws Exception {
    Bank bank = new Bank(bench, folder);
    bank.stops.addAll(List.of("PREPARE 12", "PREPARE 13"));
    People client = bank.client();
    client.ok(client.request(CommandCode.HI).set(Acbx.ISN, 1));
    client.ok(client.rename(1, "NEW   ").file(13, 11));
    assertThat(end(client, ET, 12)).isEqualTo("0/0");
    assertThat(bank.records()).containsExactly("OLD", "NEW");

    client.ok(client.rename(1, "NEW   "));
    client.ok(Prepare.mark(client.request(ET), "FORGED"));
    assertThat(bank.records()).containsOnly("NEW");
  }

  @Test
  void shouldStoreEtDataWithTheChangesOfAnotherDatabase() throws Exception {
    Bank bank = new Bank(bench, folder);
    People client = bank.client();
    client.ok(client.request(CommandCode.OP).set(Acbx.ADDITIONS_1, "PAYROLL").input('R', "."));
    client.ok(client.rename(1, "NEW   ").file(13, 11));

    assertThat(
            client
                .ok(client.request(ET).set(Acbx.OPTIONS, " E").input('R', "step 7"))
                .get(Acbx.COMMAND_ID))
        .isEqualTo(1);

    assertThat(People.text(client.call(client.request(CommandCode.RE).output('R', 6))))
        .isEqualTo("step 7");
    assertThat(bank.count("TwoPhaseCommits")).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"DTP=RM,TT=1", "DTP=NO,TT=1"})
  void shouldBackOutAllWhenOneDatabaseHasLostItsPart(String settings) throws Exception {
    Bank bank = new Bank(bench, folder, "", Map.of(13, settings));
    People client = bank.transferring();
    bank.awaitRecords("145/0", "OLD");

    assertThat(end(client, ET, 12)).isEqualTo("9/2");

    assertThat(bank.records()).containsOnly("OLD");
    assertThat(end(client, ET, 13)).isEqualTo("9/2");
  }

  @Test
  void shouldBackOutAfterTheTimeLimitOrStopuAndLeaveTheUserOpen() throws Exception {
    Bank bank = new Bank(bench, folder, "TMGTT=1", Map.of(), "CONTROL BATCH.PAYROLL TMGTT=600");
    People client = bank.client();
    client.ok(client.request(CommandCode.OP).set(Acbx.ADDITIONS_1, "ANNA").input('R', "."));
    client.ok(client.rename(1, "NEW   "));
    client.ok(client.rename(1, "NEW   ").file(13, 11));
    bank.awaitRecords("OLD", "OLD");
    assertThat(People.outcome(client.call(client.rename(1, "LATE  ")))).isEqualTo("9/86");
    client.ok(client.rename(1, "AGAIN ").file(13, 11));
    assertThat(client.ok(client.request(ET)).get(Acbx.COMMAND_ID)).isEqualTo(1);

    People job = new People(bank.coordinated.job("PAYROLL"));
    job.ok(job.rename(1, "NEW   "));
    assertThat(bank.edge.command("F SYSCO,ATM STOPU='PAYROLL'")).contains("1 transaction of");
    bank.awaitRecords("OLD", "AGAIN");
    assertThat(end(job, ET, 13)).isEqualTo("9/9031");
  }

  @Test
  void shouldLeaveNoTimerWithAnOpenTransactionWhenTheDaemonEnds() throws Exception {
    Bank bank = new Bank(bench, folder);
    bank.transferring();
    WeakReference<Filter> proxy =
        bank.edge.runtime.core().filters().stream()
            .filter(TransactionProxy.class::isInstance)
            .map(WeakReference::new)
            .findFirst()
            .orElseThrow();

    bank.edge.command("F SYSCO,SHUTDOWN");

    eventually(
        () -> {
          System.gc();
          assertThat(proxy.refersTo(null)).isTrue();
        });
  }

  @Test
  void shouldCommitTwoDatabasesThatCannotPrepareInSeriesAndReportAMixedOutcome() throws Exception {
    Bank bank = new Bank(bench, folder, "", Map.of(12, "DTP=NO", 13, "DTP=NO"));
    People client = bank.transferring();
    bank.stops.add("ET 12");
    client.client().start(client.request(ET));
    eventually(() -> assertThat(bank.reached).isNotEmpty());
    bank.crashData(12);
    bank.startData(12);

    assertThat(client.client().receive().outcome()).isEqualTo("240/224");

    assertThat(bank.records()).containsExactly("OLD", "NEW");
    assertThat(bank.edge.command("ATM SUSPECT"))
        .contains("MIXED", "the databases 13 have committed");
    assertThat(end(client, ET, 12)).isEqualTo("240/224");
  }

  @Test
  void shouldRefuseASecondDatabaseThatCannotPrepareOrOneTooMany() throws Exception {
    Bank bank =
        new Bank(
            bench,
            folder,
            "TMNONRM=REFUSE",
            Map.of(12, "DTP=NO", 13, "DTP=NO"),
            "CONTROL BATCH.SMALL ATMMAXDB=1");
    for (String job : List.of("ANY", "SMALL")) {
      People client = new People(bank.coordinated.job(job));
      client.ok(client.rename(1, "NEW   "));

      assertThat(People.outcome(client.call(client.rename(1, "NEW   ").file(13, 11))))
          .isEqualTo(job.equals("ANY") ? "240/396" : "240/356");

      assertThat(end(client, ET, 12)).isEqualTo("0/0");
      assertThat(bank.records()).containsExactly("NEW", "OLD");
    }
  }

  @Test
  void shouldServeSeriallyOrRefuseWhileTheBundleIsAway() throws Exception {
    Bank bank = new Bank(bench, folder, "CONTROL BATCH.STRICT ATMCONT=NO");
    People client = bank.transferring();
    bank.stopBundle();
    assertThat(end(client, ET, 12)).isEqualTo("0/0");
    assertThat(bank.records()).containsOnly("NEW");
    bank.edge.awaitLog("AMH1401W", "one by one");

    bank.startBundle();
    People strict = new People(bank.coordinated.job("STRICT"));
    strict.ok(strict.rename(1, "LAST  "));
    strict.ok(strict.rename(1, "LAST  ").file(13, 11));
    bank.stopBundle();
    assertThat(end(strict, ET, 12)).isEqualTo("101/50");
    bank.startBundle();
    assertThat(end(strict, ET, 12)).isEqualTo("0/0");
    assertThat(bank.records()).containsOnly("LAST");
    assertThat(bank.count("TwoPhaseCommits")).isEqualTo(1);
  }

  @Test
  void shouldEndOnlyAfterTheOpenTransactionsAndTakeNoNewOne() throws Exception {
    Bank bank = new Bank(bench, folder, "CONTROL BATCH.*DEFAULT ATMCONT=NO");
    People client = bank.transferring();
    CompletableFuture<String> ending =
        CompletableFuture.supplyAsync(() -> bank.edge.command("ATM END"));
    eventually(() -> assertThat(bank.edge.attribute("Atm", "State")).isEqualTo("ENDING"));
    People late = bank.client();

    assertThat(People.outcome(late.call(late.rename(1, "LATE  ")))).isEqualTo("240/120");
    assertThat(end(client, ET, 12)).isEqualTo("0/0");

    assertThat(ending.join()).contains("has ended");
    assertThat(bank.records()).containsOnly("NEW");
  }

  @Test
  void shouldStopGlobalCommitsWhileTheLogIsFull() throws Exception {
    Bank bank = new Bank(bench, folder, "TMLOGSIZE=64K", Map.of());
    bank.stopBundle();
    try (DecisionLog log = DecisionLog.open(bank.log(), "EDGE", 64 << 10)) {
      assertThatThrownBy(
              () ->
                  IntStream.range(0, 1000)
                      .forEach(
                          number ->
                              log.write(
                                  Entry.of(
                                          "OLD." + number,
                                          Entry.State.MIXED,
                                          "JOB",
                                          List.of(),
                                          List.of(),
                                          Instant.now())
                                      .noting("x".repeat(3000)))))
          .hasMessageContaining("is full");
    }
    bank.startBundle();

    assertThat(end(bank.transferring(), ET, 12)).isEqualTo("240/84");
    assertThat(bank.records()).containsOnly("OLD");
    bank.edge.awaitLog("AMH1407E", "is full");

    IntStream.range(0, 8).forEach(number -> bank.edge.command("ATM FORGET OLD." + number));
    bank.edge.awaitLog("AMH1408I");
    assertThat(end(bank.transferring(), ET, 12)).isEqualTo("0/0");
  }

  @Test
  void shouldCommitOrBackOutAllPartitionsOfAFile() throws Exception {
    Bank bank =
        new Bank(
            bench,
            folder,
            "PRODUCT=AVI",
            Map.of(),
            "PARTITION 60.1 ID=1,TO=12.12,FIELD=NA,HIGH='M'",
            "PARTITION 60.1 ID=2,TO=13.12");
    bank.startVista();
    People client = bank.client();
    for (String outcome : List.of("0", "9/9030")) {
      for (String name : List.of("ADAMS ", "ZHANG ")) {
        client.ok(client.request(CommandCode.N1).file(60, 1).input('F', "NA.").input('R', name));
      }
      client.client().start(client.request(ET).file(60, 0));
      if (!outcome.equals("0")) {
        eventually(() -> assertThat(bank.reached).isNotEmpty());
        bank.crashData(13);
        bank.startData(13);
      }
      assertThat(client.client().receive().outcome()).isEqualTo(outcome);
      bank.stops.add("PREPARED 13");
    }
    bank.goOn();

    People reader = bank.client();
    eventually(
        () ->
            assertThat(
                    reader
                        .ok(
                            reader
                                .request(CommandCode.S1)
                                .file(60, 1)
                                .input('S', "NA,GT.")
                                .input('V', "A     "))
                        .get(Acbx.ISN_QUANTITY))
                .isEqualTo(2));
  }

  @ParameterizedTest
  @CsvSource({
    "'', 0/0, NEW",
    "PREPARED 12+PREPARE 13, 149/9004, OLD",
    "COMPLETE 12+COMPLETE 13, 149/9004, NEW"
  })
  void shouldKeepATransactionWholeWhenItsSessionMoves(String steps, String outcome, String records)
      throws Exception {
    Bank bank = new Bank(bench, folder, "PRODUCT=CAS", Map.of(), "CONTROL BATCH.MOVER DTR=Y");
    bench.keep(new GroupMember(bank.edge)).serve(bank.coordinated);
    People before = new People(bank.coordinated.job("MOVER"));
    before.ok(before.rename(1, "NEW   "));
    before.ok(before.rename(1, "NEW   ").file(13, 11));
    if (!steps.isEmpty()) {
      bank.stops.addAll(List.of(steps.split("\\+", -1)));
      before.client().start(before.request(ET));
      eventually(() -> assertThat(bank.reached).hasSize(2));
    }

    assertThat(end(new People(bank.coordinated.job("MOVER")), ET, 13)).isEqualTo(outcome);

    bank.goOn();
    bank.awaitRecords(records, records);
  }
}
