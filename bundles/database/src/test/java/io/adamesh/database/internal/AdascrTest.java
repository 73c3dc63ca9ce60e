package io.adamesh.database.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.api.operator.CommandException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The statements of ADASCR, as an operator sees them. */
class AdascrTest extends SecurityFixture {
  private static final String SECRET = "HUSH42";

  @BeforeEach
  void openDatabase() {
    start("");
    adascr("ADASCR PROTECT FILE=1,ACC=1,UPD=2", "DBID=12,INSERT=" + SECRET + ",FILE=1,ACCESS=3");
  }

  @Test
  void shouldTakeTheStatementThatOnlyNamesTheDatabase() {
    List<String> before = adascr("DISPLAY");

    assertThat(adascr("DBID=12")).containsExactly("AMH0631I: DATABASE 12 is that of the command");
    assertThat(adascr("DISPLAY")).isEqualTo(before);
  }

  @Test
  void shouldExportStatementsThatMakeTheSameDefinitions() {
    adascr(
        "protect=1,field=(ag,ct),access=(4,5)",
        "SBYVALUE NUMBER=1,FILE=1,SB='NA.',VB='O''HARA',UPDATE_CRITERION,SB=BI.,VB=X'0201'",
        "OWNER=ACME,USERID=(ANNA,'B B')");
    List<String> shown = adascr("DISPLAY");
    List<String> exported = adascr("EXPORT");
    assertThat(shown)
        .containsExactly(
            "AMH0631I: DATABASE 12 has these definitions",
            "File 1: ACCESS=1,UPDATE=2",
            "File 1, field AG: ACCESS=4,UPDATE=0",
            "File 1, field CT: ACCESS=5,UPDATE=0",
            "Password 1",
            "Password 1, file 1: ACCESS=3,UPDATE=0",
            "Password 1, file 1: ACCESS_CRITERION,SEARCH_BUFFER='NA.',VALUE_BUFFER='O''HARA'",
            "Password 1, file 1: UPDATE_CRITERION,SEARCH_BUFFER='BI.',VALUE_BUFFER=X'0201'",
            "User ID ANNA: owner ACME",
            "User ID B B: owner ACME");
    adascr("REMOVE=1", "DELETE NUMBER=1", "DISOWN=(ANNA,'B B')");
    assertThat(adascr("DISPLAY=ALL"))
        .containsExactly("AMH0631I: DATABASE 12 has no such definitions");

    exported.stream().skip(1).forEach(line -> adascr(line.replace("<password-1>", "NEWER")));

    assertThat(adascr("DISPLAY")).isEqualTo(shown);
    assertThat(adascr("PFIELDS FILE=1")).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '"',
      textBlock =
          """
          HUSH42 ~ A statement starts with
          INSERT=HUSH42 ~ needs FILE=
          INSERT=HUSH42,FILE=1 ~ needs ACCESS= or UPDATE=
          INSERT=HUSH42,FILE=1,ACCESS=15 ~ from 0 to 14
          INSERT=HUSH42,FILE=(1,2),ACCESS=9 ~ File 2 has no FILE statement
          INSERT=HUSH42,FILE=1,ACCESS=(1,2) ~ one for each
          INSERT=HUSH42,FILE=1,ACCESS=9,HUSH42 ~ operand that it does not take
          INSERT=HUSH42HUSH42,FILE=1,ACCESS=9 ~ 1 to 8 characters
          INSERT='HUSH42,FILE=1 ~ from column
          DBID=13,DELETE=HUSH42 ~ DBID is not
          DELETE=HUSH42X ~ not defined
          PROTECT=1,ACCESS=16 ~ from 0 to 15
          PROTECT=1,FIELD=(AG,HUSH42),ACCESS=1 ~ not in the FDT
          SBYVALUE=HUSH42,FILE=1,SB='XX.',VB=1 ~ The criterion is refused
          SBYVALUE=HUSH42,FILE=1,SB='NA.',VB=A ~ The criterion is refused
          SBYVALUE=HUSH42,FILE=1,SB='(LIST).',VB=A ~ The criterion is refused
          CIPHER=HUSH42,FILE=1 ~ is not ciphered
          OWNER=TOOLONGID,USERID=ANNA ~ 1 to 8 characters
          DISOWN=ANNA ~ has no owner
          DISPLAY=HUSH42 ~ The topic is
          """)
  void shouldNameAFaultAndNoPasswordAndChangeNothing(String statement, String cause) {
    List<String> before = adascr("DISPLAY");

    assertThatThrownBy(() -> adascr(statement))
        .hasMessageStartingWith("AMH0632E")
        .hasMessageContaining(cause)
        .hasMessageNotContaining(SECRET);

    assertThat(adascr("DISPLAY")).isEqualTo(before);
    assertThat(rig.messages).noneMatch(line -> line.contains(SECRET));
  }

  @Test
  void shouldAnswerOrRefuseAnyStatementWithoutRepeatingThePassword() {
    long seed = Long.getLong("adamesh.seed", 1);
    Random random = new Random(seed);
    String[] verbs =
        "INSERT DELETE CHANGE PROTECT REMOVE SBYVALUE CIPHER DISOWN EXPORT PPW".split(" ", -1);
    String[] parts =
        "=HUSH42 ,PW=HUSH42 ,HUSH42 =1 ,FILE=1 ,FILE=1-3 ,ACC=2 ,UPD=(1,2) ,FIELD=AG ,NUMBER=1 ,SB='AG.' ,VB=X'3' ( ) ' , ="
            .split(" ", -1);
    for (int round = 0; round < 1000; round++) {
      StringBuilder statement = new StringBuilder(verbs[random.nextInt(verbs.length)]);
      random.ints(random.nextInt(5), 0, parts.length).forEach(at -> statement.append(parts[at]));
      String reply;
      try {
        reply = adascr(statement.toString()).toString();
      } catch (CommandException refusal) {
        reply = refusal.getMessage();
      }
      assertThat(reply)
          .as("seed %d: %s", seed, statement)
          .contains("AMH063")
          .doesNotContain(SECRET);
    }
  }
}
