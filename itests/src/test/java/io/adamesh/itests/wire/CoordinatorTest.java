package io.adamesh.itests.wire;

import static io.adamesh.itests.wire.Bench.eventually;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.Registration;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.SessionAttributes;
import io.adamesh.api.call.Stage;
import io.adamesh.api.security.Check;
import io.adamesh.api.security.Decision;
import io.adamesh.api.security.Saf;
import io.adamesh.deck.control.StoredControls;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CoordinatorTest {
  @RegisterExtension final Bench bench = new Bench();
  private CoordinatedNode cor;
  private FakeTarget target;

  private void start(String parameters, String... controls) throws IOException {
    cor =
        new CoordinatedNode(
            bench, parameters, "NODE ONE", TestNode.TCPX, String.join("\n", controls));
    target = cor.node.addTarget(12);
  }

  @Test
  void shouldStayOutOfTheChainUntilThereIsAControl() throws Exception {
    start("");
    assertThat(cor.job("PAY").outcomeOf(CommandCode.L1)).isEqualTo("0");
    assertThat(cor.node.runtime.core().filters()).isEmpty();
    assertThat(cor.node.attribute("Coordinator", "State")).isEqualTo("INACTIVE");
    assertThat(cor.command("D SESSIONS")).containsPattern("BATCH.PAY +ANNA +- +1 at rest +12");

    cor.command("ADD CONTROL BATCH.PAY IDLE=600");
    assertThat(cor.node.runtime.core().filters()).hasSize(1);
    assertThat(cor.node.refusalOf("PURGE CONTROL BATCH.PAY"))
        .contains("in use by session 1 of job PAY");
    cor.command("PURGE CONTROL BATCH.PAY FORCE");
    assertThat(cor.node.runtime.core().filters()).isEmpty();
  }

  @Test
  void shouldTellAProductTheControlOfACallThatWasLetInAsTheDaemonEnded() throws Exception {
    start("PRODUCT=CAS", "CONTROL BATCH.PAY DTR=Y");
    cor.sysco.add(() -> "CAS");
    CompletableFuture<Boolean> mayMove = new CompletableFuture<>();
    Filter product =
        new Filter() {
          @Override
          public Stage stage() {
            return Stage.CLUSTER;
          }

          @Override
          public void onCall(Call call) {
            CompletableFuture.runAsync(cor.sysco::close).join();
            mayMove.complete(cor.sysco.service().controlOf(call.session()).mayMove());
            call.proceed();
          }
        };
    bench.keep(cor.node.runtime.core().addFilter(product));

    assertThat(cor.job("PAY").outcomeOf(CommandCode.L1)).isEqualTo("0");

    assertThat(mayMove).isCompletedWithValue(true);
  }

  @Test
  void shouldGive101OnlyToSessionsWhoseProductIsMissing() throws Exception {
    start(
        "PRODUCT=AFP PRODUCT=CAS",
        "CONTROL BATCH.PAY* AFP=N",
        "CONTROL BATCH.PAYDTR DTR=Y",
        "CONTROL BATCH.PAYAVI AVI=Y");
    Client other = cor.job("OTHER");
    Client moving = cor.job("PAYDTR");
    assertThat(cor.job("payroll").outcomeOf(CommandCode.L1)).isEqualTo("0");
    assertThat(other.outcomeOf(CommandCode.L1)).isEqualTo("101/50");
    assertThat(moving.outcomeOf(CommandCode.L1)).isEqualTo("101/50");
    assertThat(target.commands).hasSize(1);
    assertThat(cor.command("F SYSCO,VERIFY"))
        .contains("CORD22E LOAD FOR MODULE: AFP", "lacks PRODUCT=AVI");

    Registration fastpath = cor.sysco.add(() -> "AFP");
    cor.sysco.add(() -> "CAS");
    cor.sysco.add(() -> "AVI");
    assertThat(other.outcomeOf(CommandCode.L1)).isEqualTo("0");
    assertThat(cor.job("PAYAVI").outcomeOf(CommandCode.L1)).isEqualTo("101/50");
    fastpath.close();
    assertThat(other.outcomeOf(CommandCode.L1)).isEqualTo("101/50");
    assertThat(moving.outcomeOf(CommandCode.L1)).isEqualTo("0");
  }

  @Test
  void shouldEndTheDaemonAndNotTheNode() throws Exception {
    start("PRODUCT=CAS CT=30 MPMWTO=YES", "CONTROL BATCH.PAY IDLE=600");
    Client pay = cor.job("PAY");
    assertThat(cor.command("DPARM")).contains("CT=30", "PRODUCT=CAS", "NABS=16", "MPMWTO=YES");
    assertThat(cor.node.refusalOf("F SYSCO,NETEND")).startsWith("CORD13E");
    for (String stop :
        List.of("F SYSCO,STOP", "/f sysco, adaend", "F SYSCO,SHUTDOWN", "cor:stop")) {
      assertThat(cor.command(stop)).contains("CORD15I");
      assertThat(cor.sysco.service().hosts("CAS")).isFalse();
      assertThat(pay.outcomeOf(CommandCode.L1)).isEqualTo("101/43");
      assertThat(cor.job("OTHER").outcomeOf(CommandCode.L1)).isEqualTo("0");
      cor.command("F SYSCO,START");
      assertThat(pay.outcomeOf(CommandCode.L1)).isEqualTo("0");
    }
    assertThat(cor.node.ends).hasValue(0);
    cor.node.awaitLog("CORD04I", "CT=30");
    cor.command("STOP");
    assertThat(cor.node.ends).hasValue(1);
  }

  @Test
  void shouldKnowWhoNeedsItWhileItsBundleIsAway() throws Exception {
    start("");
    cor.command("ADD CONTROL BATCH.PAY IDLE=600,SITE='It''s; a, b-'");
    cor.close();
    assertThat(cor.job("PAY").outcomeOf(CommandCode.L1)).isEqualTo("101/43");
    assertThat(cor.job("LATE").outcomeOf(CommandCode.L1)).isEqualTo("0");
    cor.node.edit("NODE ONE", TestNode.TCPX, "CONTROL BATCH.LATE IDLE=5");
    cor.command("RELOAD");
    assertThat(cor.job("LATE").outcomeOf(CommandCode.L1)).isEqualTo("101/43");
    assertThat(cor.job("PAY").outcomeOf(CommandCode.L1)).isEqualTo("101/43");

    cor.startBundle();
    assertThat(cor.job("PAY").outcomeOf(CommandCode.L1)).isEqualTo("0");
    assertThat(cor.command("EXPORT CONTROLS BATCH.P"))
        .isEqualTo("CONTROL BATCH.PAY IDLE=600,SITE='It''s; a, b-'");
  }

  @Test
  void shouldRefuseAllWhileItsFilesHaveAFault() throws Exception {
    start("PRODUCT=CAS");
    Client client = cor.job("PAY");
    cor.writeParameters("PRODUCT=AFPP");
    assertThat(cor.node.refusalOf("RELOAD")).contains("sysco.parms:1: CORD05E");
    assertThat(client.outcomeOf(CommandCode.L1)).isEqualTo("0");

    cor.writeParameters("PRODUCT=CAS");
    cor.command("ADD CONTROL BATCH.OTHER IDLE=1");
    cor.close();
    Files.writeString(StoredControls.fileIn(cor.store), "VERSION 2\nADAMESH CONTROLS 2\n");
    cor.startBundle();
    assertThat(client.outcomeOf(CommandCode.L1)).isEqualTo("101/43");
    assertThat(cor.node.refusalOf("ADD CONTROL BATCH.X")).contains("a later release");
    assertThat(cor.node.runtime.health().problems()).hasSize(1);
    Files.delete(StoredControls.fileIn(cor.store));
    cor.command("RELOAD");
    assertThat(client.outcomeOf(CommandCode.L1)).isEqualTo("0");
    assertThat(cor.node.runtime.health().problems()).isEmpty();
  }

  @Test
  void shouldBackOutAnIdleSessionAndSaySoOnce() throws Exception {
    start(
        "",
        "CONTROL BATCH.TOLD IDLE=1",
        "CONTROL BATCH.QUIET IDLE=1,RSP9=N",
        "CONTROL BATCH.SLOW IDLE=1");
    Client slow = cor.job("SLOW");
    Frame running = slow.start(slow.slow(CommandCode.L1));
    Client unused = cor.job("TOLD");
    Client told = cor.job("TOLD");
    Client quiet = cor.job("QUIET");
    Client reader = cor.job("QUIET");
    assertThat(told.outcomeOf(CommandCode.E1)).isEqualTo("0");
    assertThat(quiet.outcomeOf(CommandCode.E1)).isEqualTo("0");
    assertThat(reader.outcomeOf(CommandCode.L1)).isEqualTo("0");
    target.awaitBackOuts(3);

    assertThat(told.outcomeOf(CommandCode.ET)).isEqualTo("9/79");
    assertThat(told.outcomeOf(CommandCode.L1)).isEqualTo("0");
    assertThat(quiet.outcomeOf(CommandCode.ET)).isEqualTo("9/9001");
    assertThat(reader.outcomeOf(CommandCode.L1)).isEqualTo("0");
    assertThat(unused.outcomeOf(CommandCode.L1)).isEqualTo("0");
    assertThat(target.commands).doesNotContain(CommandCode.ET);
    target.answerSlowCall();
    assertThat(slow.replyTo(running).outcome()).isEqualTo("0");
  }

  @Test
  void shouldApplyANewIdleLimitToASessionAtRest() throws Exception {
    start("");
    Client client = cor.job("PAY");
    assertThat(client.outcomeOf(CommandCode.E1)).isEqualTo("0");
    cor.command("ADD CONTROL BATCH.* IDLE=1");
    target.awaitBackOuts(1);
    assertThat(client.outcomeOf(CommandCode.ET)).isEqualTo("9/79");
  }

  @Test
  void shouldMaintainControlsWithTheirHistory() throws Exception {
    start("", "CONTROL BATCH.DECK IDLE=7");
    cor.command("ADD CONTROL CICS.PROD AFP=N,IDLE=60,MEMBERS=(A1,A2)");
    cor.command("ADD CONTROL CICS.PROD/LOGIN.ANNA IDLE=5");
    cor.command("ADD MEMBER CICS.PROD A3");
    cor.command("RENAME MEMBER CICS.PROD A1 B1");
    cor.command("PURGE MEMBER CICS.PROD A2");
    cor.command("COPY CONTROL CICS.PROD TEST COR OVERRIDES");
    cor.command("RENAME CONTROL CICS.PROD LIVE");
    cor.command("PURGE CONTROL CICS.LIVE AFP");
    cor.command("MODIFY CONTROL BATCH.DECK IDLE=,RETRY=(148,0,1,1),RETRY=(145,,2,0)");
    String exported = cor.command("EXPORT CONTROLS");
    assertThat(exported.lines())
        .containsExactly(
            "CONTROL BATCH.DECK RETRY=(148,0,1,1),RETRY2=(145,,2,0)",
            "CONTROL CICS.LIVE IDLE=60,MEMBERS=(A3,B1)",
            "CONTROL CICS.LIVE/LOGIN.ANNA IDLE=5",
            "CONTROL CICS.TEST IDLE=60",
            "CONTROL CICS.TEST/LOGIN.ANNA IDLE=5");
    assertThat(cor.command("D HISTORY BATCH.DECK"))
        .containsPattern("^AMH1006I: \\S+Z \\S+ on ONE: MODIFY BATCH.DECK .*was IDLE=7");

    cor.command("PURGE CONTROL BATCH.DECK");
    cor.command("PURGE CONTROL CICS.TEST");
    assertThat(cor.command("D CONTROLS"))
        .containsPattern("BATCH.DECK +text.deck:3 +IDLE=7")
        .doesNotContain("CICS.TEST");
    Files.writeString(cor.node.deckFile().resolveSibling("Saved.txt"), exported);
    cor.command("IMPORT CONTROLS Saved.txt");
    assertThat(cor.command("EXPORT CONTROLS")).isEqualTo(exported);
  }

  @Test
  void shouldRefuseABadChangeWhole() throws Exception {
    start("", "CONTROL BATCH.DECK IDLE=7");
    cor.command(
        "IMPORT CONTROLS CONTROL API.FAST IDLE=1; CONTROL CICS.A API=Y,APILIST=FAST,MEMBERS=J1");
    String before = cor.command("EXPORT CONTROLS");
    Map.of(
            "MODIFY CONTROL CICS.A IDLE=5,AFP=MAYBE", "AFP=MAYBE is neither Y nor N",
            "IMPORT CONTROLS CONTROL BATCH.B IDLE=1; CONTROL BATCH.C IDEL=1", "command:2: IDEL",
            "ADD CONTROL CICS.B MEMBERS=J1", "which CICS.A has too",
            "ADD CONTROL BATCH.DECK", "exists already",
            "ADD CONTROL BATCH.X SITE='a\nb'", "control character",
            "PURGE CONTROL BATCH.DECK", "text.deck:3",
            "PURGE CONTROL API.FAST FORCE", "APILIST of CONTROL CICS.A",
            "RENAME CONTROL API.FAST SLOW", "APILIST of CONTROL CICS.A",
            "PURGE CONTROL CICS.A NOW", "NOW is none of")
        .forEach((command, cause) -> assertThat(cor.node.refusalOf(command)).contains(cause));
    assertThat(cor.command("EXPORT CONTROLS")).isEqualTo(before);
    assertThat(cor.count("ControlsVersion")).isEqualTo(1);
  }

  @Test
  void shouldFollowOverridesAndCleanUp() throws Exception {
    start(
        "",
        "LINK MODEL TCPX JOBTYPE=CICS",
        "CONTROL CICS.PROD MEMBERS=(A1),SITE=ONE",
        "CONTROL CICS.PROD/TRANSACTION.N426 SITE=TWO,CLEANEND=Y");
    Client client = cor.job("A1");
    cor.setAttribute(SessionAttributes.TRANSACTION, "n426");
    assertThat(client.outcomeOf(CommandCode.E1)).isEqualTo("0");
    assertThat(cor.command("D SESSION 1")).contains("SITE=TWO", "TRANSACTION OPEN: YES");
    assertThat(cor.command("D JOBS")).containsPattern("CICS.A1 +PROD +\\S+ +1 +1 +1");
    cor.setAttribute(SessionAttributes.TRANSACTION, "MENU");
    assertThat(client.outcomeOf(CommandCode.ET)).isEqualTo("9/9001");
    assertThat(cor.command("D SESSION 1")).contains("SITE=ONE");
  }

  @Test
  void shouldShowChangeAndPurgeALiveSession() throws Exception {
    start("PRODUCT=CAS");
    Client client = cor.job("PAY");
    assertThat(cor.job("PAY", "BERT").outcomeOf(CommandCode.L1)).isEqualTo("0");
    assertThat(cor.command("MODIFY SESSION 1 TRACE=1")).contains("PARAMETERS: TRACE=1");
    for (int isn = 1; isn <= 20; isn++) {
      client.call(client.request(CommandCode.E1).set(Acbx.ISN, isn));
    }
    assertThat(cor.command("D TRACE 1").lines())
        .hasSize(16)
        .last()
        .asString()
        .contains("E1", "FILE=12.11 ISN=20 RSP=0/0");
    assertThat(cor.command("D LOGINS"))
        .containsPattern("ANNA +1 +1 +20")
        .containsPattern("BERT +1 +1 +1");
    assertThat(cor.node.refusalOf("MODIFY SESSION 1 DTR=Y")).contains("transaction under way");
    assertThat(cor.command("D NETWORK")).containsPattern("12 Adabas +ONE +1 L +ACTIVE");
    cor.command("SNAP JOB PAY");
    assertThat(cor.file("CORDUMP"))
        .anyMatch(line -> line.contains("BERT"))
        .anyMatch(line -> line.contains("ISN=20"));
    assertThat(cor.command("RESET SESSION 1")).contains("PARAMETERS: NONE");

    cor.command("PURGE SESSION 1");
    target.awaitBackOuts(1);
    assertThat(client.outcomeOf(CommandCode.ET)).isEqualTo("9/79");
    Frame running = client.start(client.slow(CommandCode.L1));
    target.awaitSlowCalls(1);
    cor.command("PURGE SESSION 1");
    assertThat(client.replyTo(running).outcome()).isEqualTo("9/79");
    client.close();
    eventually(() -> assertThat(cor.count("Sessions")).isEqualTo(1));
  }

  @Test
  void shouldSnapAndTraceOnAChosenResponseWithoutSecrets() throws Exception {
    start("", "CONTROL BATCH.* DEBUG=(148,1029,77),DEBUGMAX=1,TRACERSP=148,MESSAGES=FILE");
    Client client = cor.job("PAY");
    client.call(client.store("TOPSECRET".getBytes(ISO_8859_1)).set(Acbx.ADDITIONS_3, "PASSWORD"));
    client.call(client.request(CommandCode.L1).file(78, 1));
    assertThat(cor.file("CORDUMP")).isEmpty();
    assertThat(cor.file("CORTRACE")).hasSize(2).first().asString().contains("JOB PAY", " N1 ");
    client.call(client.request(CommandCode.L1).file(77, 1));
    client.call(client.request(CommandCode.L1).file(77, 1));
    assertThat(cor.count("Snaps")).isEqualTo(1);
    assertThat(cor.file("CORDUMP").toString())
        .contains("FILE=77.1")
        .doesNotContain("TOPSECRET", "PASSWORD");
    assertThat(cor.file("DDMSG")).singleElement().asString().contains("AMH1011I");
    assertThat(cor.node.log()).noneMatch(line -> line.startsWith("AMH1011I"));
  }

  @Test
  void shouldLetTheSecurityRulesGuardItsCommands() throws Exception {
    start("PRODUCT=CAS SAF=YES SAFFAIL=READ");
    assertThat(cor.command("D CONTROLS")).contains("NO SUCH CONTROL");
    assertThat(cor.node.refusalOf("ADD CONTROL BATCH.A"))
        .contains("UPDATE to COR.CONTROLS", "not running");

    cor.sysco.use(
        (Saf)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Saf.class},
                (proxy, method, arguments) ->
                    Decision.of(
                        ((Check) arguments[0]).resources().contains("COR.CONTROLS")
                            ? Decision.Outcome.GRANTED
                            : Decision.Outcome.DENIED,
                        "a rule")));
    assertThat(cor.command("ADD CONTROL BATCH.A")).contains("DONE");
    assertThat(cor.node.refusalOf("D SESSIONS")).contains("READ to COR.ACTIVITY");
    assertThat(cor.node.refusalOf("F SYSCO,STOP")).contains("UPDATE to COR.DAEMON");
  }
}
