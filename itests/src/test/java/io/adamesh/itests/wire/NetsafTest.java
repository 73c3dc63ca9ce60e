package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.BT;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.N1;
import static io.adamesh.api.call.CommandCode.OP;
import static io.adamesh.itests.wire.SecuredNode.RULES;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.SessionAttributes;
import io.adamesh.api.targets.TargetInfo;
import java.io.IOException;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The check on a link with SAF on. */
class NetsafTest {
  private static final Architecture MAINFRAME =
      new Architecture(true, true, Architecture.IEEE, "IBM037");

  @RegisterExtension final Bench bench = new Bench();
  private SecuredNode secured;
  private FakeTarget target;

  private void start(String parameters, String rules) throws IOException {
    start(parameters, rules, "SAF=Y");
  }

  private void start(String parameters, String rules, String saf) throws IOException {
    secured =
        new SecuredNode(
            bench,
            parameters,
            rules,
            "NODE EDGE",
            TestNode.TCPX,
            "LINK OFFICE TCPX INETADDR=(127.0.0.1)," + saf);
    target = secured.node.addTarget(12);
  }

  private static String outcome(Client client, CommandCode command, int database, int file)
      throws IOException {
    return client.outcomeOf(client.request(command).file(database, file));
  }

  @ParameterizedTest
  @CsvSource({
    "ANNA, L1, 11, 0",
    "anna, N1, 11, 0",
    "ANNA, S1, 5, 0",
    "ANNA, A1, 5, 200/0",
    "BERT, L9, 11, 0",
    "BERT, HI, 11, 0",
    "BERT, N2, 11, 200/0",
    "BERT, A1, 11, 200/0",
    "BERT, E1, 11, 200/0",
    "BERT, L1, 5, 200/0",
    "BERT, LF, 5, 200/0",
    "BERT, S2, 5, 200/0",
    "BERT, ET, 5, 0",
    "BERT, RC, 5, 0",
    "BERT, L1, 65547, 200/0",
    "GONE, L1, 11, 200/27",
    "NOBODY, L1, 11, 200/24",
    "NOBODY, BT, 11, 0"
  })
  void shouldAskOfEachCommandTheAccessOfItsClass(
      String user, CommandCode command, int file, String expected) throws IOException {
    start("", RULES);
    Client client = secured.clientAt(user);

    assertThat(outcome(client, command, 12, file)).isEqualTo(expected);
    assertThat(outcome(client, command, 12, file)).as("from the cache").isEqualTo(expected);
    assertThat(target.commands).hasSize(expected.equals("0") ? 2 : 0);
  }

  @Test
  void shouldAskControlForACommandOfNoKnownClass() throws IOException {
    start("", RULES + "ADDUSER DBA\nPERMIT CMD012.FIL011 CLASS(ADASEC) ID(DBA) ACCESS(CONTROL)\n");
    Client anna = secured.clientAt("ANNA");
    Client dba = secured.clientAt("DBA");

    assertThat(anna.outcomeOf(anna.request(L1).set(Acbx.COMMAND, "SP"))).isEqualTo("200/0");
    assertThat(dba.outcomeOf(dba.request(L1).set(Acbx.COMMAND, "SP"))).isEqualTo("0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "AA,8,A,D,(1234). ~ 0",
        "/11/AA. ~ 0",
        "/11/AA,D,/ 5 /AB. ~ 200/0",
        "(11,AA,5,AB)AA. ~ 200/0",
        "(11,AA,11,AB;5,AA,11,AB)AA. ~ 200/0",
        "/65547/AA. ~ 200/0"
      })
  void shouldCheckTheFilesThatASearchCouples(String criteria, String expected) throws IOException {
    start("", RULES);
    Client bert = secured.clientAt("BERT");

    assertThat(bert.outcomeOf(bert.request(CommandCode.S1).input('S', criteria)))
        .isEqualTo(expected);
  }

  @Test
  void shouldCheckEtDataAsFile0AndExclusiveUseAsAnUpdate() throws IOException {
    start("", RULES);
    Client anna = secured.clientAt("ANNA");

    assertThat(anna.outcomeOf(anna.request(OP).set(Acbx.OPTIONS, " E"))).isEqualTo("0");
    assertThat(anna.outcomeOf(anna.request(CommandCode.ET).set(Acbx.OPTIONS, " E")))
        .isEqualTo("200/0");
    assertThat(anna.outcomeOf(anna.request(OP).input('R', "EXU=11."))).isEqualTo("0");
    assertThat(anna.outcomeOf(anna.request(OP).input('R', "UPD=11,EXU=11,5."))).isEqualTo("200/0");
    assertThat(secured.audit).last().asString().contains("CMD012.FIL005");
  }

  @ParameterizedTest
  @CsvSource({
    "0, CMD012.FIL007",
    "1, CMD00012.FIL00007",
    "2, CMD12.FIL7",
    "0, CMD012",
    "2, CMD00012"
  })
  void shouldNameResourcesAsNwflenSays(int form, String resource) throws IOException {
    start(
        "NWFLEN=" + form + " NWCLASS=NETSEC",
        "SETR CLASSACT(NETSEC)\nAU ANNA\nRDEF NETSEC " + resource + " UACC(READ)\n");
    Client anna = secured.clientAt("ANNA");

    assertThat(outcome(anna, L1, 12, 7)).isEqualTo("0");
    assertThat(outcome(anna, N1, 12, 7)).isEqualTo("200/0");
    assertThat(outcome(secured.clientAt("NOBODY"), L1, 12, 7))
        .as("UACC lets in no stranger")
        .isEqualTo("200/24");
  }

  @Test
  void shouldCheckEveryCommandToATargetThatIsNoDatabase() throws IOException {
    start("", RULES + "RDEF ADASEC CMD01202\nPE CMD01202 CL(ADASEC) ID(ANNA)\n");
    secured.addTarget(new TargetInfo(1202, false, false, /* database= */ false));

    assertThat(outcome(secured.clientAt("ANNA"), OP, 1202, 0)).isEqualTo("0");
    assertThat(outcome(secured.clientAt("BERT"), OP, 1202, 0)).isEqualTo("200/0");
  }

  @ParameterizedTest
  @CsvSource({"NWUNI=N, 200/0", "NWUNI=Y, 0"})
  void shouldLeaveWhatHasNoProfileToNwuni(String parameter, String expected) throws IOException {
    start(parameter, RULES);
    secured.node.addTarget(13);
    Client bert = secured.clientAt("BERT");

    assertThat(outcome(bert, N1, 13, 1)).isEqualTo(expected);
    assertThat(outcome(bert, L1, 12, 5)).as("UACC(NONE) stays shut").isEqualTo("200/0");
    assertThat(outcome(secured.clientAt("NOBODY"), L1, 13, 1)).isEqualTo("200/24");
  }

  @ParameterizedTest
  @CsvSource({
    "UNIX, '', HOST",
    "UNIX, NWUIDU=2, OFFICE",
    "UNIX, NWUIDU=5, UNIXUSR",
    "UNIX, NWUIDU=5 NWUSRU=ALL, ALL",
    "WINDOWS, NWUIDU=2, HOST",
    "WINDOWS, NWUIDW=2, OFFICE",
    "WINDOWS, NWUIDW=5, WINUSER",
    "MAINFRAME, '', HOSTUSR",
    "MAINFRAME, NWUIDH=2, HOST",
    "MAINFRAME, NWUIDH=6, 01ABCD",
    "MAINFRAME, NWUIDH=7, PERSON"
  })
  void shouldDeriveTheUserAsTheParametersSay(String platform, String parameters, String user)
      throws IOException {
    start(parameters, RULES);
    Client client =
        SecuredNode.client(
            bench,
            secured.node,
            "PERSON",
            "HOST",
            platform.equals("MAINFRAME") ? MAINFRAME : Architecture.LITTLE_ASCII);
    secured.setAttribute(client, SessionAttributes.CPU_ID, "01abcd");
    if (platform.equals("WINDOWS")) {
      secured.setAttribute(client, SessionAttributes.PLATFORM, platform);
    }

    assertThat(client.outcomeOf(L1)).isEqualTo("200/24");
    assertThat(secured.audit)
        .singleElement()
        .asString()
        .contains("user " + user + " is not defined");
  }

  @ParameterizedTest
  @CsvSource({"N, 01ABCD, 0", "N, 02ABCD, 200/24", "Y, 02ABCD, 0", "Y, 01ABCE, 200/24"})
  void shouldTrustOneMachine(String lpars, String cpu, String expected) throws IOException {
    start("NWCPUID=01ABCD NWSUPER=" + lpars, RULES);
    Client client = secured.clientAt("NOBODY");
    secured.setAttribute(client, SessionAttributes.CPU_ID, cpu);

    assertThat(client.outcomeOf(N1)).isEqualTo(expected);
  }

  @Test
  void shouldOnlyReportInWarnMode() throws IOException {
    start("FAILMODE=W", RULES);

    assertThat(secured.clientAt("BERT").outcomeOf(N1)).isEqualTo("0");
    assertThat(secured.audit)
        .singleElement()
        .asString()
        .contains("ALLOWED WITH A WARNING", "security/rules:6");
    secured.node.awaitLog("SEFM001", "08180800", "BERT", "CMD012.FIL011");
    secured.node.awaitLog("SEFM210");
  }

  @ParameterizedTest
  @CsvSource({
    "0, SAF=Y, ''",
    "1, SAF=Y, DENIED",
    "2, SAF=Y, PERMITTED",
    "3, SAF=Y, PERMITTED DENIED",
    "0, SAF=L, PERMITTED DENIED"
  })
  void shouldTraceAsGwmsglSays(int level, String saf, String expected) throws IOException {
    start("GWMSGL=" + level, RULES, saf);
    Client bert = secured.clientAt("BERT");
    bert.outcomeOf(L1);
    bert.outcomeOf(N1);

    assertThat(
            secured.trace.stream()
                .map(line -> line.split(" +")[3])
                .collect(Collectors.joining(" ")))
        .isEqualTo(expected);
    assertThat(secured.audit)
        .singleElement()
        .asString()
        .startsWith("BERT     SEF DENIED 08180800 RQ 07 :BERT    : (04) CMD012.FIL011");
  }

  @Test
  void shouldLeaveOtherLinksAlone() throws IOException {
    start("", RULES, "SAF=N");

    assertThat(secured.clientAt("NOBODY").outcomeOf(N1)).isEqualTo("0");
  }

  @Test
  void shouldCheckWhatALinkFromAnotherNodeBrings() throws IOException {
    SecuredNode data =
        new SecuredNode(
            bench,
            "",
            RULES,
            "ADARUN TARGETID=102",
            "NODE DATA",
            TestNode.TCPI + ",ACCEPTUI=Y",
            "LINK MODEL TCPI SAF=Y");
    FakeTarget far = data.node.addTarget(12);
    SecuredNode edge =
        new SecuredNode(
            bench, "GWDBID=102", "", Pair.deck("", NodeLinkTest.linkTo(data.node.nodePort)));
    edge.node.awaitTarget(12);
    Client bert = edge.clientAt("BERT");

    assertThat(bert.outcomeOf(L1)).isEqualTo("0");
    assertThat(bert.outcomeOf(N1)).isEqualTo("200/0");
    assertThat(edge.logOn(bert, "anna", "right").join().allows()).as("the logon, at DATA").isTrue();
    assertThat(bert.outcomeOf(N1)).as("now as ANNA").isEqualTo("0");
    assertThat(far.commands).containsExactly(L1, BT, N1);
  }
}
