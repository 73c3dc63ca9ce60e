package io.adamesh.database.internal;

import static io.adamesh.api.call.CommandCode.A1;
import static io.adamesh.api.call.CommandCode.HI;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.L2;
import static io.adamesh.api.call.CommandCode.L3;
import static io.adamesh.api.call.CommandCode.L4;
import static io.adamesh.api.call.CommandCode.L9;
import static io.adamesh.api.call.CommandCode.LF;
import static io.adamesh.api.call.CommandCode.S1;
import static io.adamesh.api.call.CommandCode.S2;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What ADASCR's levels and criteria let a call do. */
class PasswordTest extends SecurityFixture {
  private static final String LOAD = ",LOAD=people.jsonl";

  @BeforeEach
  void protectPeople() {
    start(LOAD);
    adascr("PROTECT=1,ACCESS=3,UPDATE=5", "INSERT=CLERKPW,FILE=1,ACCESS=3,UPDATE=5");
  }

  @ParameterizedTest
  @CsvSource({"2,4,200,200", "3,4,0,200", "2,5,200,0", "14,14,0,0"})
  void shouldDemandAtLeastTheLevelsOfTheFile(int access, int update, String read, String change) {
    adascr("INSERT PW=CLERKPW,FILE=1,ACC=%d,UPD=%d".formatted(access, update));
    Client clerk = with("CLERKPW");

    assertThat(clerk.get(1, "NA.").code()).isEqualTo(read);
    assertThat(clerk.code(clerk.search(S1, "", "NA.", "MILLER"))).isEqualTo(read);
    assertThat(clerk.update(1, "NA.", "OTHER ").code()).isEqualTo(change);
    assertThat(clerk.store("ID.", "P005").code()).isEqualTo(change);
    assertThat(clerk.delete(2).code()).isEqualTo(change);
  }

  @Test
  void shouldTellAnUnknownPasswordFromOneForAnotherFile() {
    rig.reload(deck(LOAD) + "\nFILE 12.2 FDT=people.fdt,LOAD=people.jsonl");
    adascr("INSERT=OTHERPW,FILE=2,ACCESS=14");

    assertThat(with("").get(1, "NA.").code()).isEqualTo("201");
    assertThat(with("clerkpw").get(1, "NA.").code()).isEqualTo("201");
    assertThat(with("OTHERPW").get(1, "NA.").code()).isEqualTo("202");
    Client anybody = with("RUBBISH");
    Reply open = anybody.call(anybody.read(L1, "", 1, "NA.").file(12, 2));
    assertThat(open.text()).isEqualTo("MILLER");
    assertThat(open.marks()).isZero();
    assertThat(anybody.code(anybody.request(LF, "", 0).output('R', 1000))).isEqualTo("0");
  }

  @Test
  void shouldChangeAndHoldNothingWhenItRefuses() {
    Client stranger = with("GUESS");
    Client clerk = with("CLERKPW");

    assertThat(
            List.of(
                stranger.update(1, "NA.", "OTHER ").code(),
                stranger.delete(1).code(),
                stranger.store("ID.", "P005").code(),
                stranger.code(stranger.request(HI, "", 1)),
                stranger.code(stranger.read(L4, "", 1, "NA."))))
        .containsOnly("201");

    assertThat(rig.statistic("Holds")).isZero();
    assertThat(clerk.get(1, "NA.").text()).isEqualTo("MILLER");
    assertThat(clerk.store("ID.", "P005").isn()).isEqualTo(5);
  }

  @Test
  void shouldApplyEachStatementAtOnceAndTellCaches() {
    Client clerk = with("CLERKPW");
    Reply before = clerk.get(1, "NA.").ok();
    assertThat(before.marks()).isEqualTo(Call.MARK_CHECKED);

    long announced = rig.announcements(1);
    adascr("CHANGE=(CLERKPW,NEWER)");
    assertThat(clerk.get(1, "NA.").code()).isEqualTo("201");
    with("NEWER").get(1, "NA.").ok();
    assertThat(rig.announcements(1)).isGreaterThan(announced);

    adascr("INSERT NUMBER=1,FILE=1,ACCESS=14", "PROTECT FILE=1,ACC=15");
    assertThat(with("NEWER").get(1, "NA.").code()).isEqualTo("200");
    adascr("DELETE=NEWER");
    assertThat(with("NEWER").get(1, "NA.").code()).isEqualTo("201");
    adascr("REMOVE FILE=1");
    with("").get(1, "NA.").ok();
  }

  @ParameterizedTest
  @ValueSource(strings = {"CT.", "ID,CT,3,A.", "NA-BI.", "PG1.", "CU1-N.", "LGC.", "LG1.", "C."})
  void shouldRefuseEveryFormatThatUsesAProtectedField(String format) {
    adascr("PROTECT=1,FIELD=(CT,CU,LG),ACCESS=4");

    assertThat(with("CLERKPW").get(1, format).code()).isEqualTo("200");

    adascr("INSERT=CLERKPW,FILE=1,ACCESS=4");
    with("CLERKPW").get(1, format).ok();
  }

  @Test
  void shouldNotSearchSortOrBrowseByAProtectedFieldOrWhatIsMadeOfIt() {
    Rig.write(folder, "people.fdt", Rig.FDT + "SU=ID(1,2),CT(1,3)\n");
    rig.reload(deck(LOAD));
    adascr("PROTECT=1,FIELD=CT,ACCESS=4");
    Client clerk = with("CLERKPW");

    assertThat(
            Stream.of(
                    clerk.search(S1, "", "NA,D,CT.", "MILLERROM"),
                    clerk.search(S1, "", "SU.", "P0ROM"),
                    clerk.search(S2, "", "NA.", "MILLER").set(Acbx.ADDITIONS_1, "CT"),
                    clerk.read(L1, "", 1, "SU."),
                    clerk
                        .read(L3, "", 0, "NA.")
                        .set(Acbx.COMMAND_ID, "A")
                        .set(Acbx.ADDITIONS_1, "CT"),
                    clerk.read(L9, "", 0, "CT.").set(Acbx.COMMAND_ID, "B"))
                .map(clerk::code))
        .containsOnly("200");
    assertThat(clerk.get(1, "CT.").message().bytes(Acbx.ERROR_FIELD)).asString().isEqualTo("CT");
    assertThat(clerk.find("NA.", "MILLER")).containsExactly(1, 3);
  }

  @Test
  void shouldKeepAProtectedFieldFromEveryKindOfChange() {
    adascr("PROTECT=1,FIELD=AG,UPDATE=6");
    Client clerk = with("CLERKPW");

    assertThat(clerk.update(1, "AG.", "99").code()).isEqualTo("200");
    assertThat(clerk.store("ID,AG.", "P00599").code()).isEqualTo("200");
    assertThat(clerk.code(clerk.write(A1, "XH", 1, "ID.", "P001"))).isEqualTo("200");
    assertThat(clerk.delete(1).code()).isEqualTo("200");

    clerk.update(1, "NA.", "OTHER ").ok();
    assertThat(clerk.get(1, "NA,AG.").text()).isEqualTo("OTHER 30");
  }

  @Test
  void shouldShowOnlyTheRecordsOfTheCriterion() {
    adascr("SECURITY_BY_VALUE=CLERKPW,FILE=1,SEARCH_BUFFER='AG,S,AG.',VALUE_BUFFER='2635'");
    Client clerk = with("CLERKPW");

    assertThat(all(clerk)).containsExactly(1, 4);
    assertThat(clerk.find("AG,GT.", "00")).containsExactly(1, 4);
    assertThat(pass(clerk, L2, "", "ID")).containsExactly("P001", "P004");
    assertThat(pass(clerk, L3, " D", "NA")).containsExactly("ZHANG", "MILLER");
    assertThat(pass(clerk, L9, "", "NA")).containsExactly("MILLER1", "ZHANG1");
    assertThat(clerk.get(2, "NA.").code()).isEqualTo("200");
    assertThat(clerk.get(9, "NA.").code()).isEqualTo("113");
    assertThat(clerk.call(clerk.read(L1, " I", 2, "ID.")).text()).isEqualTo("P004");
  }

  @Test
  void shouldJudgeAChangeByTheRecordBeforeAndAfter() {
    adascr("SBYVALUE PW=CLERKPW,FILE=1,UPDATE_CRITERION,SB='CT.',VB=OSL");
    Client clerk = with("CLERKPW");

    assertThat(clerk.update(1, "CT.", "OSL").code()).isEqualTo("200");
    assertThat(clerk.update(2, "CT.", "ROM").code()).isEqualTo("200");
    assertThat(clerk.store("ID,CT.", "P005ROM").code()).isEqualTo("200");
    assertThat(clerk.delete(1).code()).isEqualTo("200");
    assertThat(rig.statistic("Holds")).isZero();

    clerk.update(2, "NA.", "OTHER ").ok();
    assertThat(clerk.store("ID,CT.", "P005OSL").isn()).isEqualTo(5);
    assertThat(all(clerk)).containsExactly(1, 2, 3, 4, 5);
  }

  @Test
  void shouldNarrowAListThatWasSavedBeforeTheCriterion() {
    Client clerk = with("CLERKPW");
    clerk.call(clerk.search(S1, "H", "ID,GE.", "P000").set(Acbx.COMMAND_ID, "LIST")).ok();

    adascr("SBYVALUE=CLERKPW,FILE=1,SB='CT,NE.',VB=ROM");

    assertThat(clerk.find("(LIST),D,NA.", "MILLER")).doesNotContain(1);
    assertThat(clerk.call(clerk.read(L1, " N", 0, "ID.").set(Acbx.COMMAND_ID, "LIST")).text())
        .isEqualTo("P002");
  }

  @Test
  void shouldNotCascadeIntoAFileThatThePasswordMayNotChange() {
    Rig.write(folder, "orders.fdt", "1,PE,4,A,DE,NC\nOC=REFINT(PE,1,ID/DC,UC)\n");
    Rig.write(folder, "orders.csv", "PE\nP001\n");
    rig.reload(deck(LOAD) + "\nFILE 12.2 FDT=orders.fdt,LOAD=orders.csv");
    adascr("PROTECT=2,UPDATE=1");
    Client clerk = with("CLERKPW");

    assertThat(clerk.delete(1).code()).isEqualTo("202");
    assertThat(all(clerk)).contains(1);

    adascr("INSERT=CLERKPW,FILE=2,UPDATE=1");
    clerk.delete(1).ok();
    assertThat(clerk.code(clerk.read(L1, "", 1, "PE.").file(12, 2))).isEqualTo("113");
  }

  @Test
  void shouldKeepTheDefinitionsThroughARestartAndARestoreWithoutThePassword() throws Exception {
    rig.command("BACKUP", "12 a.bak");
    start(LOAD);
    assertThat(with("").get(1, "NA.").code()).isEqualTo("201");
    assertThat(Rig.sql(folder, "SELECT entry FROM index_keys"))
        .noneMatch(key -> key.contains("CLERKPW"));
    assertThat(Files.readString(folder.resolve("a.bak"), ISO_8859_1)).doesNotContain("CLERKPW");
    adascr("CHANGE=(CLERKPW,LATER)", "REMOVE=1");

    rig.command("RESTORE", "12 a.bak");

    assertThat(with("LATER").get(1, "NA.").code()).isEqualTo("201");
    with("CLERKPW").get(1, "NA.").ok();
  }

  private Client with(String password) {
    Client client = rig.client();
    client.password = password;
    return client;
  }
}
