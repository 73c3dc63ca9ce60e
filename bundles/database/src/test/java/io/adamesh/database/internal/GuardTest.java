package io.adamesh.database.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.api.operator.CommandException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands of a database that has SAF on. */
class GuardTest extends SecurityFixture {
  @BeforeEach
  void switchSafOn() {
    start("");
    rig.reload(deck("").replace("DATABASE 12", "DATABASE 12 SAF=Y") + "\nDATABASE 13");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          LOAD ~ 12.1 people.jsonl ~ 12 UTILITY LOD 1
          UNLOAD ~ 12.1 out.csv ~ 12 UTILITY ULD 1
          BACKUP ~ 12 out.csv ~ 12 UTILITY SAV 0
          RESTORE ~ 12 a.bak ~ 12 UTILITY SAV 0
          ADASCR ~ 12 PROTECT=1,ACCESS=1 ~ 12 UTILITY SCR 0
          STOP USER ~ 12 anna ~ 12 OPERATOR STOPU 0
          FILES ~ 12 ~ 12 BASIC_SERVICE FILES 0
          FDT ~ 12.1 ~ 12 BASIC_SERVICE FDT 1
          HOLDS ~ 12 ~ 12 BASIC_SERVICE HOLDS 0
          USERS ~ 12 ~ 12 BASIC_SERVICE USERS 0
          """)
  void shouldAskTheGuardFirstAndRefuseWithoutOne(
      String command, String arguments, String question) {
    assertThatThrownBy(() -> rig.command(command, arguments)).hasMessageStartingWith("AMH0633E");

    rig.guardBy(
        (database, kind, function, file) -> {
          throw new CommandException(database + " " + kind + " " + function + " " + file);
        });

    assertThatThrownBy(() -> rig.command(command, arguments)).hasMessage(question);
    assertThat(all(rig.client())).isEmpty();
    assertThat(folder.resolve("out.csv")).doesNotExist();
  }

  @Test
  void shouldShowOnlyTheDatabasesThatItMay() {
    assertThat(rig.command("FILES", "").toString())
        .contains("AMH0633E", "DATABASE 13")
        .doesNotContain("12.1");

    rig.guardBy((database, kind, function, file) -> assertThat(database).isEqualTo(12));

    assertThat(rig.command("FILES", "").toString()).contains("12.1", "DATABASE 13");
  }
}
