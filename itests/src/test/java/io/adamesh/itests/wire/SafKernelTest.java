package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.N1;
import static io.adamesh.itests.wire.SecuredNode.RULES;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.CommandCode;
import io.adamesh.api.security.Access;
import io.adamesh.api.security.Check;
import io.adamesh.api.security.Decision;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernel's commands, its cache, and the SAF server. */
class SafKernelTest {
  private static final String BERT_MAY_NOT_READ =
      RULES + "PERMIT CMD012.FIL011 CLASS(ADASEC) ID(BERT) DELETE\n";

  @RegisterExtension final Bench bench = new Bench();
  private SecuredNode secured;
  private TestNode node;

  private void start(String parameters, String rules) throws IOException {
    secured =
        new SecuredNode(
            bench,
            parameters,
            rules,
            "ADARUN TARGETID=102",
            "NODE DATA",
            TestNode.TCPX,
            TestNode.TCPI + ",ACCEPTUI=Y",
            "LINK MODEL TCPX SAF=Y");
    node = secured.node;
    node.addTarget(12);
  }

  @Test
  void shouldCountAndShowWhatWasChecked() throws Exception {
    start("", RULES);
    assertThat(node.command("SUSERS")).contains("SEFM913");
    Client bert = secured.clientAt("BERT");
    for (CommandCode command : List.of(L1, L1, L1, N1)) {
      bert.outcomeOf(command);
    }

    assertThat(node.command("F NETWORK,SAF SSTAT"))
        .contains("SEFM900", "SEFM901")
        .containsPattern("NET-WORK +1 +1 +2 +0");
    assertThat(node.command("SUSERS")).containsPattern("SEFM912 \\* BERT +1 +1 +2 +0 +2");
    assertThat(node.command("SUSTAT bert")).containsPattern("NET-WORK +1 +1 +2 +0");
    assertThat(node.command("SUSTAT ANNA")).contains("SEFM914");
    assertThat(node.command("SSNAP 1"))
        .contains("SEFM915", "BERT lacks UPDATE")
        .doesNotContain("BERT has READ");
    assertThat(node.command("SHELP")).contains("SSHUT", "SNEWCOPY", "STRACE");
    assertThat(node.attribute("Saf", "Violations")).isEqualTo(1L);
    assertThat(node.command("DISPLAY ERRORS")).contains("NETSAF", "security/rules:6");
    assertThat(node.command("SLOGOFF BERT")).contains("SEFM922");
    assertThat(node.command("SLOGOFF BERT")).contains("SEFM923");
    assertThat(bert.outcomeOf(L1)).isEqualTo("0");
    assertThat(node.attribute("Saf", "ChecksGranted")).as("decided anew").isEqualTo(2L);
  }

  @ParameterizedTest
  @CsvSource({
    "SUSTAT, SEFM919",
    "SLOGOFF, SEFM919",
    "STRACE 4, SEFM928",
    "SAF SWHAT, SEFM929",
    "AAF, SEFM929",
    "SSNAP XYZ, SEFM918",
    "SSNAP FFFF, SEFM918",
    "WHY ANNA X WRITE, NET0115E"
  })
  void shouldRefuseBadArguments(String command, String message) throws IOException {
    start("", RULES);

    assertThat(node.refusalOf(command)).contains(message);
  }

  @Test
  void shouldNameTheRuleThatDecides() throws IOException {
    start("", RULES);

    assertThat(node.command("WHY anna cmd012.fil011 update"))
        .contains("PERMITTED", "security/rules:5");
    assertThat(node.command("WHY BERT CMD012.FIL005 READ")).contains("DENIED", "security/rules:4");
    assertThat(node.command("WHY BERT OTHER READ")).contains("DENIED", "NWUNI");
    assertThat(node.command("EXPLAIN 12.11")).contains("CMD012.FIL011");
    assertThat(secured.audit).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"RELOAD", "SREST", "SNEWCOPY"})
  void shouldApplyNewRulesToOpenSessionsAndKeepTheOldAfterAFault(String command)
      throws IOException {
    start("", RULES);
    Client bert = secured.clientAt("BERT");
    assertThat(bert.outcomeOf(L1)).isEqualTo("0");

    secured.write(
        "", BERT_MAY_NOT_READ + "PERMIT CMD012.FIL011 CLASS(ADASEC) ID(ANNA) ACCESS(NONNE)\n");
    assertThat(node.refusalOf(command)).contains("security/rules:12");
    assertThat(bert.outcomeOf(L1)).isEqualTo("0");

    secured.write("", BERT_MAY_NOT_READ);
    node.command(command);
    assertThat(bert.outcomeOf(L1)).isEqualTo("200/0");
  }

  @Test
  void shouldTakeNewParametersOnlyAtSnewcopy() throws IOException {
    start("", RULES);
    Client bert = secured.clientAt("BERT");
    secured.write("FAILMODE=W", RULES);

    node.command("SREST");
    assertThat(bert.outcomeOf(N1)).isEqualTo("200/0");
    node.command("SNEWCOPY");
    assertThat(bert.outcomeOf(N1)).isEqualTo("0");
  }

  @Test
  void shouldRefuseEveryCheckAfterSshutEvenInWarnMode() throws IOException {
    start("FAILMODE=W", RULES);
    Client anna = secured.clientAt("ANNA");
    assertThat(anna.outcomeOf(L1)).isEqualTo("0");

    node.command("SSHUT");
    secured.write("FAILMODE=W", BERT_MAY_NOT_READ);
    node.command("RELOAD");
    assertThat(anna.outcomeOf(L1)).isEqualTo("200/5");
    assertThat(node.runtime.health().problems()).isNotEmpty();

    node.command("SREST");
    assertThat(anna.outcomeOf(L1)).isEqualTo("0");
  }

  @ParameterizedTest
  @CsvSource({
    "NWUNI=PERHAPS, '', saf.parms:1",
    "GWSTYP=3, '', security/rules:",
    "'', 'PERMIT &WHAT CLASS(ADASEC) ID(BERT) ACCESS(NONE', security/rules:11"
  })
  void shouldRefuseAllAfterAFaultAtTheStartUntilItIsMended(
      String parameters, String rule, String place) throws IOException {
    start(parameters, RULES + rule);
    Client anna = secured.clientAt("ANNA");
    assertThat(anna.outcomeOf(L1)).isEqualTo("200/5");
    node.awaitLog("AMH0702E", place);

    secured.write("", RULES);
    node.command("RELOAD");

    assertThat(anna.outcomeOf(L1)).isEqualTo("0");
  }

  @Test
  void shouldKeepTheCacheWithinGwssize() throws Exception {
    start("GWSSIZE=1", RULES);
    Client anna = secured.clientAt("ANNA");
    for (int file = 1; file <= 40; file++) {
      assertThat(anna.outcomeOf(anna.request(L1).file(12, file))).isEqualTo("0");
      assertThat(secured.clientAt("U" + file).outcomeOf(L1)).isEqualTo("200/24");
    }

    assertThat(node.attribute("Saf", "CachedUsers")).isEqualTo(2L);
    assertThat((long) node.attribute("Saf", "CachedDecisions")).isBetween(1L, 4L);
    assertThat(node.attribute("Saf", "Overwrites")).isEqualTo(76L);
  }

  @ParameterizedTest
  @CsvSource({"NO, GRANTED, DENIED, WRONG_PASSWORD", "YES, UNAVAILABLE, UNAVAILABLE, UNAVAILABLE"})
  void shouldServeOtherNodesUnlessLocal(
      String local, Decision.Outcome read, Decision.Outcome update, Decision.Outcome logon)
      throws IOException {
    start("LOCAL=" + local, RULES);
    SecuredNode edge =
        new SecuredNode(bench, "GWDBID=102", "", Pair.deck("", NodeLinkTest.linkTo(node.nodePort)));
    edge.node.awaitTarget(12);
    Check.Asker asker = new Check.Asker(Check.Purpose.APPLICATION, "ADASEC", Set.of());
    Function<Access, Check> ofBert =
        access -> new Check(asker, "BERT", "JOB", List.of("CMD012.FIL011"), access);

    assertThat(edge.kernel.checkAt(102, ofBert.apply(Access.READ)).join().outcome())
        .isEqualTo(read);
    assertThat(edge.kernel.checkAt(102, ofBert.apply(Access.UPDATE)).join().outcome())
        .isEqualTo(update);
    assertThat(edge.kernel.logOn("bert", "guess".toCharArray()).join().outcome()).isEqualTo(logon);
    assertThat(edge.kernel.checkAt(999, ofBert.apply(Access.READ)).join().allows()).isFalse();
    assertThat(secured.audit + "" + node.log()).doesNotContain("guess");
  }
}
