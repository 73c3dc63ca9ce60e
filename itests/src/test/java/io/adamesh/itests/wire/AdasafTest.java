package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.BT;
import static io.adamesh.api.call.CommandCode.CL;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.N1;
import static io.adamesh.itests.wire.SecuredNode.RULES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.operator.Issuer;
import io.adamesh.api.security.DatabaseGuard;
import io.adamesh.api.security.Decision;
import io.adamesh.api.security.SecretsExit;
import io.adamesh.api.targets.TargetInfo;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The check at a database with SAF on. */
class AdasafTest {
  private static final String BY_NODE = "REMOTE=NODE ";

  @RegisterExtension final Bench bench = new Bench();
  private SecuredNode secured;
  private FakeTarget target;

  private void start(String parameters, String rules) throws IOException {
    secured =
        new SecuredNode(
            bench,
            parameters,
            rules,
            "NODE DATA",
            TestNode.TCPX,
            "LINK BERT TCPX INETADDR=(127.0.0.1)",
            "DATABASE 12 SAF=Y");
    target = secured.addTarget(new TargetInfo(12, /* local= */ false, /* secured= */ true));
  }

  private static String open(String resource, String access) {
    return "RDEFINE ADASEC " + resource + " UACC(" + access + ")\n";
  }

  @ParameterizedTest
  @CsvSource({"NODE, 0, 0", "LINK, 0, 200/0", "NONE, 200/3, 200/3", "POPUP, 207/0, 207/0"})
  void shouldTakeTheUserAsRemoteSays(String remote, String read, String store) throws IOException {
    start("REMOTE=" + remote, RULES);
    Client anna = secured.clientAt("ANNA");

    assertThat(anna.outcomeOf(L1)).isEqualTo(read);
    assertThat(anna.outcomeOf(N1)).isEqualTo(store);
    assertThat(target.commands.contains(N1)).isEqualTo(store.equals("0"));
  }

  @Test
  void shouldNameBadParametersAndTakeSoundOnesAtNewcopy() throws IOException {
    start(BY_NODE + "XLEVEL=9", RULES);
    Client anna = secured.clientAt("ANNA");

    assertThat(secured.node.log())
        .anyMatch(line -> line.startsWith("AAF008: 00012 Invalid parameter: saf.parms:2: XLEVEL"))
        .contains("AAF005: 00012 Invalid parameters detected");
    assertThat(anna.outcomeOf(L1)).isEqualTo("200/5");

    secured.write(BY_NODE, RULES);
    secured.node.command("AAF NEWCOPY");

    assertThat(anna.outcomeOf(L1)).isEqualTo("0");
  }

  @Test
  void shouldLeaveOtherDatabasesAlone() throws IOException {
    start("", RULES);
    secured.node.addTarget(13);
    Client client = secured.clientAt("NOBODY");

    assertThat(client.outcomeOf(client.request(N1).file(13, 11))).isEqualTo("0");
  }

  @Test
  void shouldLeadThroughALogon() throws IOException {
    start("REMOTE=POPUP LOGOFF=ALWAYS", RULES);
    Client client = secured.clientAt("HOST");

    secured.loginModule = new CompletableFuture<>();
    CompletableFuture<Decision> slow = secured.logOn(client, "anna", "old");
    assertThat(client.outcomeOf(N1)).isEqualTo("208/0");
    secured.loginModule.complete(null);
    slow.join();
    assertThat(client.outcomeOf(N1)).isEqualTo("209/0");
    secured.logOn(client, "anna", "wrong").join();
    assertThat(client.outcomeOf(N1)).isEqualTo("207/0");
    assertThat(secured.logOn(client, "gone", "right").join().outcome())
        .isEqualTo(Decision.Outcome.REVOKED_USER);
    assertThat(client.outcomeOf(N1)).isEqualTo("207/0");
    secured.logOn(client, "anna", "right").join();
    assertThat(client.outcomeOf(N1)).isEqualTo("0");
    assertThat(client.outcomeOf(CL)).isEqualTo("0");
    assertThat(client.outcomeOf(N1)).as("CL has logged off").isEqualTo("207/0");
  }

  @ParameterizedTest
  @CsvSource({
    "DBFLEN=0, CMD012.FIL007",
    "DBFLEN=2, CMD12.FIL7",
    "AAFPRFX=TEST, TEST.CMD00012.FIL00007",
    "DELIM=N DBFLEN=0, ACC012FIL007",
    "XLEVEL=3, ANNA.CMD00012.FIL00007"
  })
  void shouldNameResourcesAsTheParametersSay(String parameters, String resource)
      throws IOException {
    start(BY_NODE + parameters, "SETR CLASSACT(ADASEC)\nAU ANNA\n" + open(resource, "READ"));
    Client anna = secured.clientAt("ANNA");

    assertThat(anna.outcomeOf(anna.request(L1).file(12, 7))).isEqualTo("0");
    assertThat(anna.outcomeOf(anna.request(N1).file(12, 7))).isEqualTo("200/0");
    assertThat(anna.outcomeOf(anna.request(L1).file(12, 8))).isEqualTo("200/0");
  }

  @ParameterizedTest
  @CsvSource({
    "HOLDCMD=R, L4, '', 0",
    "HOLDCMD=U, L4, '', 200/0",
    "ETDATA=N, ET, ' E', 0",
    "ETDATA=Y, ET, ' E', 200/0",
    "ETDATA=Y, ET, '', 0"
  })
  void shouldProtectHoldsAndEtDataIfAsked(
      String parameter, CommandCode command, String options, String expected) throws IOException {
    start(BY_NODE + parameter, RULES);
    Client bert = secured.clientAt("BERT");

    assertThat(bert.outcomeOf(bert.request(command).set(Acbx.OPTIONS, options)))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0", "1, 0, 0", "2, 0, 200/2"})
  void shouldCheckTheJobTooAsXlevelSays(int level, String read, String store) throws IOException {
    start("REMOTE=POPUP XLEVEL=" + level, RULES);
    Client atBert = secured.clientAt("BERT");
    Client atNobody = secured.clientAt("NOBODY");
    secured.logOn(atBert, "anna", "right").join();
    secured.logOn(atNobody, "anna", "right").join();

    assertThat(atBert.outcomeOf(L1)).isEqualTo(read);
    assertThat(atBert.outcomeOf(N1)).isEqualTo(store);
    assertThat(atNobody.outcomeOf(L1)).isEqualTo(level == 0 ? "0" : "200/2");
  }

  @ParameterizedTest
  @CsvSource({"UPDATE, FAIL, 200/0", "READ, WARN, 0"})
  void shouldRunInTheModeThatItsStartAllows(String access, String mode, String expected)
      throws IOException {
    start(BY_NODE, RULES + open("NUC00012.SVC249", access));

    secured.node.awaitLog("AAF012", "00012", mode);
    assertThat(secured.clientAt("BERT").outcomeOf(N1)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"NONE", "READ"})
  void shouldNotLetAProfileForEverythingDecideTheStart(String access) throws IOException {
    start(BY_NODE, RULES + open("**", access));
    Client bert = secured.clientAt("BERT");

    assertThat(bert.outcomeOf(L1)).isEqualTo("0");
    assertThat(bert.outcomeOf(N1)).isEqualTo("200/0");
  }

  @Test
  void shouldTakeNoCallUntilItsStartIsAllowed() throws IOException {
    String rules = RULES + open("NUC00012.SVC249", "NONE");
    start(BY_NODE + "JOBUSER=ANNA", rules);
    Client anna = secured.clientAt("ANNA");
    assertThat(anna.outcomeOf(L1)).isEqualTo("148/5");
    assertThat(secured.node.runtime.health().problems().toString()).contains("NUC00012.SVC249");

    secured.write(
        BY_NODE + "JOBUSER=ANNA", rules + "PE NUC00012.SVC249 CL(ADASEC) ID(ANNA) AC(UPDATE)");
    secured.node.command("AAF SREST");

    assertThat(anna.outcomeOf(L1)).isEqualTo("0");
    assertThat(secured.node.runtime.health().problems().toString()).doesNotContain("ADASAF");
  }

  @ParameterizedTest
  @CsvSource({
    "'', UTILITY, LOD, LOD00012.SVC249",
    "SVC=250, UTILITY, ULD, ULD00012.SVC250",
    "'', OPERATOR, STOPU, OPR00012.STOPU",
    "ABS=1, BASIC_SERVICE, FDT, ABS00012.FDT",
    "ABS=2, BASIC_SERVICE, FDT, ABS00012.FDT.FIL00011"
  })
  void shouldCheckWhoGivesACommand(
      String parameters, DatabaseGuard.Kind kind, String function, String resource)
      throws IOException {
    start(
        parameters,
        RULES
            + open("ABS00012.*", "READ")
            + open(resource, "NONE")
            + "PE "
            + resource
            + " CL(ADASEC) ID(ANNA)");
    Supplier<String> command =
        () -> {
          secured.adasaf.check(12, kind, function, 11);
          return "done";
        };

    assertThat(Issuer.runAs("anna", command)).isEqualTo("done");
    assertThatThrownBy(() -> Issuer.runAs("bert", command))
        .hasMessageContainingAll("AMH0720E", "BERT lacks READ", resource);
    assertThatThrownBy(command::get).hasMessageContaining("no user ID");
  }

  @Test
  void shouldSupplySecretsThatTheClientNeverSees() throws IOException {
    start(
        BY_NODE + "PASSWORD=Y CIPHER=Y GWMSGL=3",
        RULES + "RALTER ADASEC CMD00012.FIL00011 DATA('P=SESAME,C=12345678')");
    Client bert = secured.clientAt("BERT");

    Frame reply = bert.call(bert.request(L1));

    assertThat(target.lastSecrets).isEqualTo("SESAME  12345678");
    assertThat(
            List.of(
                reply.text(0, reply.length()),
                secured.node.command("SSNAP"),
                secured.node.command("WHY BERT CMD00012.FIL00011 READ"),
                secured.trace.toString()))
        .noneMatch(text -> text.contains("SESAME") || text.contains("12345678"));
  }

  @Test
  void shouldPreferAnExitAndRefuseWhatItGetsWrong() throws IOException {
    start(
        BY_NODE + "PASSWORD=Y CIPHER=Y",
        RULES + "RALTER ADASEC CMD00012.FIL00011 DATA('P=SESAME,C=12345678')");
    secured.adasaf.addExit(
        new SecretsExit() {
          @Override
          public Optional<String> password(int databaseId, int file, String user) {
            return Optional.of(file == 11 ? user + "PW" : "MUCH TOO LONG");
          }

          @Override
          public Optional<String> cipherCode(int databaseId, int file, String user) {
            return Optional.empty();
          }
        });
    Client anna = secured.clientAt("ANNA");

    assertThat(anna.outcomeOf(L1)).isEqualTo("0");
    assertThat(target.lastSecrets).isEqualTo("ANNAPW  12345678");
    assertThat(anna.outcomeOf(anna.request(L1).file(12, 5))).isEqualTo("200/5");
  }

  @Test
  void shouldGiveNoSecretToAViolationInWarnMode() throws IOException {
    start(
        BY_NODE + "PASSWORD=Y FAILMODE=W",
        RULES + "RALTER ADASEC CMD00012.FIL00011 DATA('P=SESAME')");

    assertThat(secured.clientAt("BERT").outcomeOf(N1)).isEqualTo("0");
    assertThat(target.lastSecrets).doesNotContain("SESAME");
  }

  @Test
  void shouldStillBackOutWhileNoCheckCanBeMade() throws IOException {
    start(BY_NODE, RULES);
    Client anna = secured.clientAt("ANNA");
    anna.outcomeOf(N1);
    secured.node.command("SSHUT");

    assertThat(anna.outcomeOf(N1)).isEqualTo("200/5");
    assertThat(anna.outcomeOf(BT)).isEqualTo("0");
    assertThat(target.commands).containsExactly(N1, BT);
  }
}
