package io.adamesh.itests.wire;

import static io.adamesh.itests.wire.Bench.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.afp.internal.Fastpath;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.call.Stage;
import io.adamesh.api.transactions.Prepare;
import io.adamesh.itests.support.Relay;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a client is told where its commit is cut short, repeated, or passes other products. */
class AtmOutcomesTest {
  private static final String[] PARTITIONS = {
    "PARTITION 60.1 ID=1,TO=12.12,FIELD=NA,HIGH='M'", "PARTITION 60.1 ID=2,TO=13.12"
  };

  @RegisterExtension final Bench bench = new Bench();
  @TempDir Path folder;

  private static String end(People client, CommandCode command, int database) throws IOException {
    return People.outcome(client.call(client.request(command).file(database, 0)));
  }

  private static void store(People client, String... names) throws IOException {
    for (String name : names) {
      client.ok(client.request(CommandCode.N1).file(60, 1).input('F', "NA.").input('R', name));
    }
  }

  private static RequestBuilder commitWith(People client, int database, String data) {
    return client
        .request(CommandCode.ET)
        .file(database, 0)
        .set(Acbx.OPTIONS, " E")
        .input('R', data);
  }

  @ParameterizedTest
  @CsvSource({"PREPARE 13, OLD", "COMPLETE 12+COMPLETE 13, NEW"})
  void shouldKeepTheDoubtOfACommitThatTookTooLong(String steps, String records) throws Exception {
    Bank bank = new Bank(bench, folder);
    People client = bank.transferring();
    bank.edge.command("SET REPLYTIM=1");
    bank.commitUntil(client, 12, steps);

    assertThat(client.client().receive().outcome()).isEqualTo("149/9004");
    bank.goOn();
    bank.awaitRecords(records, records);
    for (int database : List.of(12, 13, 12)) {
      assertThat(end(client, CommandCode.ET, database)).isEqualTo("149/9004");
    }
  }

  @Test
  void shouldLeaveNoHoldOfAClientThatVanishesInItsCommit() throws Exception {
    Bank bank = new Bank(bench, folder);
    People client = bank.transferring();
    bank.commitUntil(client, 12, "PREPARE 13");
    client.client().close();
    eventually(() -> assertThat(bank.count("BackOuts")).isEqualTo(1));
    bank.goOn();

    bank.awaitRecords("OLD", "OLD");
  }

  @Test
  void shouldFinishASeriesOfEtsThatAHaltFindsUnderWay() throws Exception {
    Bank bank = new Bank(bench, folder, "", Map.of(12, "DTP=NO", 13, "DTP=NO"));
    People client = bank.transferring();
    bank.commitUntil(client, 12, "ENDED 13");
    bank.edge.command("ATM HALT");
    bank.goOn();

    assertThat(client.client().receive().outcome()).isEqualTo("149/9004");
    assertThat(bank.records()).containsOnly("NEW");
  }

  @Test
  void shouldTellOfAMixedOutcomeThroughVista() throws Exception {
    Bank bank =
        new Bank(bench, folder, "PRODUCT=AVI", Map.of(12, "DTP=NO", 13, "DTP=NO"), PARTITIONS);
    bank.startVista();
    People client = bank.client();
    store(client, "ADAMS ", "ZHANG ");
    bank.commitUntil(client, 60, "ET 12");
    bank.crashData(12);
    bank.startData(12);

    assertThat(client.client().receive().outcome()).isEqualTo("240/224");
    assertThat(end(client, CommandCode.ET, 60)).isEqualTo("240/224");
  }

  @Test
  void shouldTellOfAWholeCommitThroughVistaAlthoughTheDaemonEndsDuringIt() throws Exception {
    Bank bank = new Bank(bench, folder, "PRODUCT=AVI", Map.of(), PARTITIONS);
    People client = endDaemonBeforeVistas(bank, "ET 13");
    bank.data.get(13).stopTcpi();
    bank.goOn();

    assertThat(client.client().receive().outcome()).isEqualTo("0");
  }

  @Test
  void shouldNotCommitInSeriesThroughVistaBecauseTheDaemonEnds() throws Exception {
    String control = "CONTROL BATCH.*DEFAULT ATMCONT=NO";
    Bank bank =
        new Bank(bench, folder, "PRODUCT=AVI", Map.of(), String.join("\n", PARTITIONS), control);
    People client = endDaemonBeforeVistas(bank, "ET 12");
    bank.stopBundle();
    bank.goOn();

    assertThat(client.client().receive().outcome()).isEqualTo("240/84");
  }

  /** The step is one of the ETs into which Vista turns the client's. */
  private People endDaemonBeforeVistas(Bank bank, String step) throws Exception {
    bank.startVista();
    bank.edge.runtime.core().addFilter(bank.stopperAt(Stage.TRANSLATED_SECURITY));
    People client = bank.client();
    store(client, "ADAMS ", "ZHANG ");
    bank.commitUntil(client, 60, step);
    bank.edge.command("F SYSCO,SHUTDOWN");
    return client;
  }

  @Test
  void shouldGiveEachDatabaseTheFailureAlthoughVistaHasTidiedUp() throws Exception {
    Bank bank = new Bank(bench, folder, "PRODUCT=AVI", Map.of(), PARTITIONS);
    bank.startVista();
    People client = bank.transferring();
    Files.delete(bank.log());
    bank.edge.awaitLog("AMH1407E");

    assertThat(end(client, CommandCode.ET, 12)).isEqualTo("240/84");
    assertThat(end(client, CommandCode.ET, 13)).isEqualTo("240/84");
    assertThat(bank.records()).containsOnly("OLD");
  }

  @Test
  void shouldKeepEtDataThroughVistaAndMakeNoPrepareOfItsCl() throws Exception {
    Bank bank = new Bank(bench, folder, "PRODUCT=AVI", Map.of(), PARTITIONS);
    bank.startVista();
    People client = bank.client();
    client.ok(
        client
            .request(CommandCode.OP)
            .file(60, 0)
            .set(Acbx.ADDITIONS_1, "PAYROLL")
            .input('R', "."));
    store(client, "ZHANG ");
    client.ok(commitWith(client, 60, "step 7"));
    assertThat(People.text(client.call(client.request(CommandCode.RE).file(60, 0).output('R', 6))))
        .isEqualTo("step 7");
    assertThat(bank.count("TwoPhaseCommits")).isEqualTo(1);

    store(client, "ADAMS ");
    client.ok(Prepare.mark(client.request(CommandCode.CL).file(60, 0), "FORGED"));
    assertThat(bank.edge.runtime.core().transactions().resourceManager(12).branches().join())
        .isEmpty();
  }

  @Test
  void shouldNotRetryAClUntilItSeemsToHaveCommitted() throws Exception {
    Bank bank = new Bank(bench, folder, "CONTROL BATCH.*DEFAULT ATMCONT=NO,RETRY=(240,0,3,1)");
    People client = bank.transferring();
    Files.delete(bank.log());
    bank.edge.awaitLog("AMH1407E");

    assertThat(end(client, CommandCode.CL, 12)).isEqualTo("240/84");
    assertThat(bank.records()).containsOnly("OLD");
  }

  @Test
  void shouldTellOfABackOutThatARepeatedOpHides() throws Exception {
    Bank bank = new Bank(bench, folder, "CONTROL BATCH.*DEFAULT RETRY=(9,0,3,1)");
    People client = bank.transferring();
    client.ok(client.request(CommandCode.OP).file(13, 0).input('R', "."));

    assertThat(client.call(client.rename(1, "NEW   ").file(13, 11)).response()).isEqualTo(9);
    assertThat(bank.records()).containsOnly("OLD");
  }

  @Test
  void shouldCommitForAClientOfAnotherEncodingAndByteOrder() throws Exception {
    Bank bank = new Bank(bench, folder);
    bank.data.values().forEach(node -> FastpathNode.converting(bench, node));
    People client =
        new People(
            bench.client(
                bank.edge,
                new Architecture(
                    /* bigEndian= */ true, /* ebcdic= */ true, Architecture.IBM_FLOATS, "IBM037")));
    Charset ebcdic = Charset.forName("IBM037");
    for (int id : Bank.DATABASES) {
      client.ok(
          client
              .request(CommandCode.A1)
              .file(id, 11)
              .set(Acbx.ISN, 1)
              .set(Acbx.OPTIONS, "H")
              .input('F', "NA.".getBytes(ebcdic))
              .input('R', "NEW   ".getBytes(ebcdic)));
    }

    assertThat(end(client, CommandCode.ET, 12)).isEqualTo("0/0");
    assertThat(bank.records()).containsOnly("NEW");
    assertThat(bank.count("TwoPhaseCommits")).isEqualTo(1);
  }

  @Test
  void shouldLetAServerBehindTheGatewayDecideAndNotGuessWhenItsConnectionIsLost() throws Exception {
    Relay relay = bench.keep(new Relay());
    Bank bank =
        new Bank(
            bench, folder, "DATABASE 14 URL=adatcp://127.0.0.1:" + relay.port() + ",REMOTEID=13");
    relay.leadsTo(bank.data.get(13).clientPort);
    People client = bank.client();
    client.ok(client.rename(1, "NEW   "));
    client.ok(client.rename(1, "NEW   ").file(14, 11));
    assertThat(end(client, CommandCode.ET, 12)).isEqualTo("0/0");
    assertThat(bank.records()).containsOnly("NEW");

    client.ok(client.rename(1, "LAST  "));
    client.ok(client.rename(1, "LAST  ").file(14, 11));
    bank.commitUntil(client, 12, "ENDED 13");
    relay.cut();
    assertThat(client.client().receive().outcome()).isEqualTo("149/9004");
    bank.goOn();
    assertThat(bank.records()).containsExactly("145/0", "LAST");
    assertThat(bank.edge.command("ATM INDOUBT")).contains("UNDECIDED", "14 CANNOT_PREPARE");
  }

  @Test
  void shouldKeepTheDoubtForADatabaseThatWasOnlyReadWhenTheSessionMoves() throws Exception {
    Bank bank = new Bank(bench, folder, "PRODUCT=CAS", Map.of(), "CONTROL BATCH.MOVER DTR=Y");
    bench.keep(new GroupMember(bank.edge)).serve(bank.coordinated);
    People before = new People(bank.coordinated.job("MOVER"));
    before.ok(before.rename(1, "NEW   "));
    bank.commitUntil(before, 13, "ET 12");

    assertThat(end(new People(bank.coordinated.job("MOVER")), CommandCode.ET, 13))
        .isEqualTo("149/9004");
  }

  @Test
  void shouldBackOutAtAHaltWhatHasMovedHereOrHadItsEtRefused() throws Exception {
    Bank bank = new Bank(bench, folder, "PRODUCT=CAS", Map.of(), "CONTROL BATCH.MOVER DTR=Y");
    bench.keep(new GroupMember(bank.edge)).serve(bank.coordinated);
    People before = new People(bank.coordinated.job("MOVER"));
    before.ok(before.rename(1, "NEW   ").file(13, 11));
    before.client().close();
    eventually(() -> assertThat(bank.count("Active")).isZero());
    People moved = new People(bank.coordinated.job("MOVER"));
    moved.ok(moved.name(1).file(13, 11));
    People refused = bank.client();
    refused.ok(refused.rename(1, "NEW   "));
    assertThat(refused.call(commitWith(refused, 12, "x".repeat(40_000))).response()).isEqualTo(54);

    assertThat(bank.edge.command("ATM HALT")).contains("2 open transactions are backed out");
    bank.awaitRecords("OLD", "OLD");
    assertThat(end(moved, CommandCode.ET, 13)).startsWith("9/");
    assertThat(end(refused, CommandCode.ET, 12)).isEqualTo("9/9031");
  }

  @Test
  void shouldCommitWhatWasChangedWhileTheJobHadNoManager() throws Exception {
    Bank bank = new Bank(bench, folder, "CONTROL BATCH.*DEFAULT ATM=Y");
    People client = bank.transferring();
    assertThat(end(client, CommandCode.ET, 12)).isEqualTo("0/0");
    String deck = Files.readString(bank.edge.deckFile());
    Files.writeString(bank.edge.deckFile(), deck.replace("ATM=Y", "ATM=N"));
    bank.edge.command("RELOAD");
    client.ok(client.rename(1, "LAST  ").file(13, 11));
    Files.writeString(bank.edge.deckFile(), deck);
    bank.edge.command("RELOAD");

    assertThat(end(client, CommandCode.ET, 13)).isEqualTo("0/0");
    assertThat(bank.records()).containsExactly("NEW", "LAST");
  }

  @Test
  void shouldDropWhatFastpathHasKeptOfAPreparedChangeThatIsBackedOut() throws Exception {
    Bank bank = new Bank(bench, folder, "PRODUCT=AFP", Map.of(), "FASTPATH 12.11");
    Fastpath fastpath =
        new Fastpath(
            bank.edge.runtime.configuration(),
            bank.edge.runtime.core(),
            bank.edge::publish,
            bank.edge.messages,
            () -> bank.coordinated.sysco.add(() -> "AFP"));
    bench.<AutoCloseable>keep(fastpath::close);
    fastpath.serveUnder(bank.coordinated.sysco.service());
    bank.stoppers.get(12).close();
    People client = bank.transferring();
    bank.commitUntil(client, 12, "PREPARE 13");
    People reader = bank.client();
    eventually(
        () -> {
          assertThat(People.text(reader.call(reader.name(1)))).isEqualTo("NEW   ");
          assertThat((Long) bank.edge.attribute("Fastpath", "DirectHits")).isPositive();
        });
    bank.crashData(13);

    assertThat(client.client().receive().outcome()).startsWith("9/");
    assertThat(People.text(reader.call(reader.name(1)))).isEqualTo("OLD   ");
  }
}
