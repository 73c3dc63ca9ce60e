package io.adamesh.database.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.transactions.Prepare;
import io.adamesh.api.transactions.ResourceManager;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreparedTest {
  private static final String ID = "EDGE-1.1.1";
  private static final String FILE =
      "DATABASE 12 TT=60,DTP=RM\nFILE 12.1 FDT=people.fdt,LOAD=people.jsonl";

  @TempDir Path folder;
  private Rig rig;
  private Client anna;
  private Client ben;

  @BeforeEach
  void create() {
    Rig.write(folder, "people.fdt", Rig.FDT);
    Rig.write(folder, "people.jsonl", Rig.RECORDS);
    open(FILE);
  }

  @AfterEach
  void close() {
    rig.close();
  }

  private void open(String deck) {
    rig = new Rig(folder, deck);
    if (rig.problems().isEmpty()) {
      anna = rig.client();
      ben = rig.client();
    }
  }

  private void restart(String deck) {
    rig.close();
    open(deck);
  }

  private ResourceManager database() {
    return rig.targets.get(Rig.DATABASE).resourceManager();
  }

  private String prepare(RequestBuilder commit) {
    return anna.code(Prepare.mark(commit, ID));
  }

  private void changeAndPrepare() {
    anna.update(1, "ID,NA.", "P009NOVAK ").ok();
    anna.delete(2).ok();
    anna.store("ID,NA.", "P005NOVAK ").ok();
    assertThat(prepare(anna.request(CommandCode.ET, "", 0))).isEqualTo("0");
  }

  @ParameterizedTest
  @CsvSource({"true,true", "true,false", "false,true", "false,false"})
  void shouldKeepChangesAndHoldsPastTheClientTheTimeLimitAndARestart(
      boolean commit, boolean restarts) {
    changeAndPrepare();
    anna.backOut();
    anna.conversation.close();
    rig.pass(Duration.ofSeconds(100));
    if (restarts) {
      restart(FILE);
    }

    assertThat(Stream.of(1, 2, 3, 5).map(isn -> ben.code(ben.request(CommandCode.HI, "R", isn))))
        .containsExactly("145", "145", "0", "145");
    assertThat(ben.find("NA.", "NOVAK ")).containsExactly(1, 5);
    assertThat(Stream.of("P001", "P009").map(id -> ben.store("ID.", id).code())).containsOnly("98");
    assertThat(ben.store("ID.", "P010").isn()).isEqualTo(6);
    ben.backOut();
    assertThat(database().branches().join())
        .extracting(ResourceManager.Branch::transaction)
        .containsExactly(ID);

    assertThat(database().complete(ID, commit, false).join()).isEqualTo(commit);
    assertThat(ben.canHold(1)).isTrue();
    for (int look = 0; look < 2; look++) {
      assertThat(ben.find("NA.", "NOVAK ")).isEqualTo(commit ? List.of(1, 5) : List.of());
      assertThat(ben.get(2, "ID.").code()).isEqualTo(commit ? "113" : "0");
      assertThat(database().branches().join()).isEmpty();
      restart(FILE);
    }
  }

  @Test
  void shouldWakeAWaiterOnlyWhenTheSecondPhaseEnds() {
    anna.update(1, "NA.", "NOVAK ").ok();
    CompletableFuture<Reply> waiting = ben.start(ben.read(CommandCode.L4, "", 1, "NA."));
    assertThat(prepare(anna.request(CommandCode.ET, "", 0))).isEqualTo("0");
    assertThat(waiting).isNotDone();

    database().complete(ID, false, false).join();

    assertThat(Client.await(waiting).text()).isEqualTo("MILLER");
  }

  @Test
  void shouldRememberAForcedOutcomeUntilItIsForgotten() {
    changeAndPrepare();
    database().complete(ID, false, true).join();
    restart(FILE);

    assertThat(database().complete(ID, true, false).join()).isFalse();
    assertThat(ben.canHold(1)).isTrue();
    database().forget(ID).join();
    restart(FILE);
    assertThat(database().branches().join()).isEmpty();
  }

  @Test
  void shouldNotGiveOutEtDataThatAPreparedTransactionMayReplace() {
    anna.call(anna.open("", ".").set(Acbx.ADDITIONS_1, "PAYROLL")).ok();
    assertThat(prepare(anna.request(CommandCode.ET, " E", 0).input('R', "step 7"))).isEqualTo("0");
    RequestBuilder read =
        ben.request(CommandCode.RE, "I", 0).set(Acbx.ADDITIONS_1, "PAYROLL").output('R', 6);
    restart(FILE);

    assertThat(ben.code(read)).isEqualTo("240/136");
    database().complete(ID, true, false).join();
    assertThat(ben.call(read).text()).isEqualTo("step 7");
  }

  @Test
  void shouldTakeNoEtDataThatAPreparedTransactionWouldOverwrite() {
    anna.call(anna.open("", ".").set(Acbx.ADDITIONS_1, "PAYROLL")).ok();
    assertThat(prepare(anna.request(CommandCode.ET, " E", 0).input('R', "step 7"))).isEqualTo("0");
    RequestBuilder next = anna.request(CommandCode.ET, " E", 0).input('R', "step 8");

    assertThat(anna.code(next)).isEqualTo("240/136");
    database().complete(ID, true, false).join();
    assertThat(anna.code(next)).isEqualTo("0");
  }

  @Test
  void shouldPrepareAWriteSetOfSeveralRows() {
    String large = "x".repeat(900_000);
    for (int isn = 1; isn <= 3; isn++) {
      anna.update(isn, "LB,900000.", large).ok();
    }
    assertThat(prepare(anna.request(CommandCode.ET, "", 0))).isEqualTo("0");
    restart(FILE);
    database().complete(ID, true, false).join();
    restart(FILE);

    assertThat(ben.get(3, "LB(899999,2).").text()).isEqualTo("xx");
  }

  @Test
  void shouldFinishATransactionOnACipheredFileWithoutItsCode() {
    String ciphered = "DATABASE 12 DTP=RM\nFILE 12.2 FDT=people.fdt,CIPHER=Y";
    restart(ciphered);
    anna.cipherCode = "SESAME";
    anna.call(anna.write(CommandCode.N1, "", 0, "ID.", "P001").file(12, 2)).ok();
    assertThat(prepare(anna.request(CommandCode.ET, "", 0))).isEqualTo("0");
    restart(ciphered);
    ben.cipherCode = "SESAME";
    RequestBuilder again = ben.write(CommandCode.N1, "", 0, "ID.", "P001").file(12, 2);
    assertThat(ben.call(ben.search(CommandCode.S1, "", "ID.", "P001").file(12, 2)).quantity())
        .isZero();

    assertThat(ben.code(again)).startsWith("48");
    database().complete(ID, true, false).join();
    assertThat(ben.code(again)).isEqualTo("98");
  }

  @Test
  void shouldRefuseANewFdtAndARestoreWhileATransactionIsPrepared() {
    rig.command("BACKUP", "12 before.backup");
    changeAndPrepare();
    assertThatThrownBy(() -> rig.command("RESTORE", "12 before.backup"))
        .hasMessageContaining(ID + " has to end first");

    Rig.write(folder, "people.fdt", Rig.FDT + "1,NW,2,A,DE\n");
    restart(FILE);

    assertThat(rig.problems()).singleElement().asString().contains(ID + " has to end first");
  }

  @Test
  void shouldNotPrepareWithoutDtp() {
    restart(FILE.replace("DTP=RM", "DTP=NO"));
    anna.update(1, "NA.", "NOVAK ").ok();

    assertThat(prepare(anna.request(CommandCode.ET, "", 0))).isEqualTo("240/188");
    assertThat(database().branches().join()).isEmpty();
  }
}
