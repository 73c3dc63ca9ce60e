package io.adamesh.database.internal;

import static io.adamesh.api.call.CommandCode.C1;
import static io.adamesh.api.call.CommandCode.C3;
import static io.adamesh.api.call.CommandCode.C5;
import static io.adamesh.api.call.CommandCode.CL;
import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.RE;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.RequestBuilder;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionTest extends PeopleFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        ".|0",
        "UPD=2,3,ACC=1.|0",
        "ARC=9,WCHARSET='UTF-8',ACODE=819,TZ='Europe/Paris',UPD.|0",
        "UPD|50",
        "UPX.|50",
        "3.|50",
        "TZ='Moon/Base'.|50/31",
        "UPD=0.|17/4",
        "ACODE=37.|228",
        "ARC=2.|228",
        "WCHARSET='UTF-16'.|228"
      })
  void shouldCheckTheDeclarationOfOp(String declaration, String code) {
    assertThat(anna.code(anna.open("", declaration))).isEqualTo(code);
  }

  @Test
  void shouldRestrictFilesOnlyWithOptionR() {
    anna.call(anna.open("", "UPD=7.")).ok();
    anna.update(1, "AG.", "01").ok();
    assertThat(anna.code(anna.open("", "."))).isEqualTo("9/63");
    assertThat(anna.get(1, "AG.").text()).isEqualTo("30");

    assertThat(anna.code(anna.open("R", "UPD=7."))).isEqualTo("17/5");
    anna.call(anna.open("R", "ACC=1.")).ok();
    assertThat(anna.delete(1).code()).isEqualTo("19");
    assertThat(anna.code(anna.request(CommandCode.HI, "", 1))).isEqualTo("22/2");
    assertThat(anna.code(CL)).isEqualTo("0");
    anna.delete(1).ok();
  }

  @Test
  void shouldKeepOthersFromAnExclusiveFile() {
    ben.delete(1).ok();
    assertThat(anna.code(anna.open("", "EXU=1."))).isEqualTo("48/2");
    ben.backOut();
    anna.call(anna.open("", "EXU=1.")).ok();
    assertThat(ben.code(ben.open("", "UPD=1."))).isEqualTo("48/2");
    assertThat(List.of(ben.get(1, ".").code(), ben.delete(1).code())).containsExactly("0", "48/2");
    anna.call(anna.open("", "EXF=1.")).ok();
    assertThat(ben.get(1, ".").code()).isEqualTo("48/2");
    assertThat(anna.code(CL)).isEqualTo("0");
    ben.delete(1).ok();
  }

  @Test
  void shouldBackOutAnIdleUserButNotTroubleOneWithNothingToLose() {
    anna.call(anna.open("", ".").set(Acbx.ISN_LOWER_LIMIT, 5)).ok();
    anna.update(1, "AG.", "01").ok();
    ben.get(1, ".").ok();
    rig.pass(Duration.ofSeconds(5));
    rig.awaitStatistic("Holds", 0);
    assertThat(anna.code(CL)).isEqualTo("9/3");
    rig.pass(Duration.ofHours(1));
    assertThat(ben.get(1, "AG.").text()).isEqualTo("30");
  }

  @Test
  void shouldNotLetBtHideTheLossOfMoreThanATransaction() {
    RequestBuilder next = anna.read(CommandCode.L2, "", 0, "ID.").set(Acbx.COMMAND_ID, "PASS");
    anna.call(next).ok();
    anna.update(1, "AG.", "01").ok();
    ben.update(2, "AG.", "01").ok();
    anna.commit();
    rig.pass(Duration.ofDays(1));

    anna.backOut();
    ben.backOut();

    assertThat(anna.code(next)).isEqualTo("9/3");
    assertThat(anna.call(next).isn()).isEqualTo(1);
    assertThat(ben.get(2, "AG.").text()).isEqualTo("41");
  }

  @Test
  void shouldNotLetOpRaiseATimeLimit() {
    anna.call(anna.open("", ".").set(Acbx.ISN_QUANTITY, 0x07010000)).ok();
    anna.update(1, "AG.", "01").ok();
    rig.pass(Duration.ofSeconds(60));
    assertThat(anna.code(ET)).isEqualTo("9/2");
  }

  @Test
  void shouldFreeOnlyTheBareIsnsThatEtLists() {
    List.of(1, 2, 3).forEach(isn -> anna.update(isn, "AG.", "01").ok());
    RequestBuilder commit = anna.request(ET, "M", 0).input('I', "\1\0\0\0\3\0\0\0");

    assertThat(anna.code(commit.file(12, 0))).isEqualTo("26");
    anna.call(commit.file(12, 1)).ok();

    assertThat(List.of(ben.canHold(1), ben.canHold(2), ben.canHold(3)))
        .containsExactly(true, false, true);
  }

  @Test
  void shouldKeepEtDataUnderTheUserId() {
    anna.call(anna.open("", ".").set(Acbx.ADDITIONS_1, "JOB1")).ok();
    assertThat(ben.code(ben.open("", ".").set(Acbx.ADDITIONS_1, "JOB1"))).isEqualTo("48/8");
    assertThat(anna.code(anna.request(ET, " E", 0).input('R', "x".repeat(2001)))).isEqualTo("54");
    Reply commit = anna.call(anna.request(ET, " E", 0).input('R', "step 7")).ok();
    assertThat(commit.message().get(Acbx.COMMAND_ID)).isEqualTo(1);
    ben.call(ben.request(ET, " E", 0).input('R', "mine")).ok();
    assertThat(ben.call(ben.request(RE, "", 0).output('R', 9)).text()).isEqualTo("mine");

    restart("");

    RequestBuilder open = anna.request(CommandCode.OP, " E", 0).buffer('R', 9, new byte[] {'.'});
    assertThat(anna.call(open.set(Acbx.ADDITIONS_1, "JOB1")).text()).isEqualTo("step 7");
    assertThat(ben.code(ben.request(RE, "I", 0).set(Acbx.ADDITIONS_1, "JOB1").output('R', 2)))
        .isEqualTo("2");
    RequestBuilder nextUser = ben.request(RE, "A", 0).output('R', 9);
    assertThat(ben.call(nextUser).ok().message().bytes(Acbx.ADDITIONS_1))
        .asString()
        .isEqualTo("JOB1    ");
    assertThat(ben.code(nextUser)).isEqualTo("3");
  }

  @Test
  void shouldWriteTheJournalWithoutEndingTheTransaction() throws SQLException {
    assertThat(List.of(anna.code(C3), anna.code(C5))).containsExactly("22/11", "34/9");
    anna.call(anna.open("", "EXU=1.")).ok();
    anna.update(1, "AG.", "01").ok();
    anna.call(anna.request(C1, "F", 0).set(Acbx.COMMAND_ID, "CP01")).ok();
    anna.call(anna.request(C3, "", 0).set(Acbx.COMMAND_ID, "CP02")).ok();
    anna.call(anna.request(C5, "", 0).input('R', "note")).ok();
    anna.backOut();
    assertThat(anna.get(1, "AG.").text()).isEqualTo("30");
    assertThat(Rig.sql(folder, "SELECT command, name, data FROM journal ORDER BY id"))
        .containsExactly("C1CP01", "C3CP02", "C5note");
  }
}
