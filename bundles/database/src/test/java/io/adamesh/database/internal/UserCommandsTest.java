package io.adamesh.database.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UserCommandsTest extends PeopleFixture {
  private CompletableFuture<Reply> waiting;

  @BeforeEach
  void letBenWaitForAnna() {
    anna.call(anna.open("", "UPD.").set(Acbx.ADDITIONS_1, "HOLDER")).ok();
    ben.call(ben.open("", "UPD.").set(Acbx.ADDITIONS_1, "WAITER")).ok();
    anna.update(1, "NA.", "UNSURE").ok();
    anna.update(2, "NA.", "UNSURE").ok();
    waiting = ben.start(ben.read(CommandCode.L4, "", 2, "NA."));
    rig.awaitStatistic("Waiters", 1);
  }

  @Test
  void shouldShowWhoHoldsAndWhoWaits() {
    assertThat(
            rig.command("HOLDS", "12").stream()
                .skip(2)
                .map(line -> line.replaceAll("exclusive +\\d+", "").replaceAll(" +", " ")))
        .containsExactly(
            "12.1 2 holds anna HOLDER", "12.1 2 waits anna WAITER", "12.1 1 holds anna HOLDER");
    assertThat(rig.command("USERS", ""))
        .anyMatch(line -> line.matches(".*HOLDER +desk +127.0.0.1 +2 .*in transaction"))
        .anyMatch(line -> line.matches(".*WAITER.*waiting"));
  }

  @Test
  void shouldBackOutAStoppedHolder() {
    rig.command("STOP USER", "12 holder");

    assertThat(Client.await(waiting).text()).isEqualTo("ADAMS ");
    assertThat(anna.code(CommandCode.ET)).isEqualTo("9/9103");
    assertThat(anna.get(1, "NA.").text()).isEqualTo("MILLER");
  }

  @Test
  void shouldAnswerAStoppedWaiter() {
    rig.command("STOP USER", "12 WAITER");

    assertThat(Client.await(waiting).code()).isEqualTo("9/9103");
    anna.commit();
  }

  @ParameterizedTest
  @CsvSource({
    "STOP USER,12 anna,several users anna",
    "STOP USER,12 nobody,no user nobody",
    "FILES,13,no embedded database 13",
    "FDT,12.9,has no file 9",
    "LOAD,12.1,LOAD dbid.file path",
    "LOAD,12.1 absent.csv,absent.csv: it does not exist"
  })
  void shouldRefuseAndSayWhy(String words, String arguments, String cause) {
    assertThatThrownBy(() -> rig.command(words, arguments)).hasMessageContaining(cause);
  }
}
