package io.adamesh.node.internal.core;

import static io.adamesh.api.call.CommandCode.BT;
import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.L2;
import static io.adamesh.api.call.CommandCode.L3;
import static io.adamesh.api.call.CommandCode.N1;
import static io.adamesh.api.call.CommandCode.OP;
import static io.adamesh.api.call.CommandCode.S1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.call.Session;
import io.adamesh.node.internal.sim.Scheduler;
import io.adamesh.node.internal.sim.SimClient;
import io.adamesh.node.internal.sim.SimDatabase;
import io.adamesh.node.internal.sim.SimNode;
import java.net.URL;
import java.net.URLClassLoader;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SessionTest {
  private final Scheduler time = new Scheduler();
  private final SimNode node = new SimNode(time, "A", 101);
  private final SimDatabase database = node.addDatabase(12);
  private final SimClient client = new SimClient(time, node);

  @AfterEach
  void shouldLeaveNothingBehind() {
    client.close();
    time.pass(Duration.ofMinutes(5));
    assertThat(database.open).isEmpty();
    assertThat(node.core.admission().running()).isZero();
    assertThat(time.bytesInUse()).isZero();
    assertThat(time.isIdle()).as("an idle node keeps no timer").isTrue();
  }

  /** Stands for a class of a bundle. */
  enum Kept {
    VALUE
  }

  @Test
  void shouldDropWhatABundleKeptBeforeItsUpdate() throws Exception {
    assertThat(client.call(12, L1, 1)).isEqualTo("0/0");
    Session session = client.session();
    Session.Key<String> unrelated = new Session.Key<>("kept", String.class);
    Session.Key<Kept> before = new Session.Key<>("kept", Kept.class);
    session.put(unrelated, "stays");
    session.put(before, Kept.VALUE);
    URL classes = Kept.class.getProtectionDomain().getCodeSource().getLocation();

    try (var updated = new URLClassLoader(new URL[] {classes}, null)) {
      keepConstantOf(updated.loadClass(Kept.class.getName()), session);
    }

    assertThat(session.get(before)).isNull();
    assertThat(session.get(unrelated)).isEqualTo("stays");
  }

  private static <T> void keepConstantOf(Class<T> type, Session session) {
    session.put(new Session.Key<>("kept", type), type.getEnumConstants()[0]);
  }

  @Test
  void shouldAnswer148ForAnUnknownTargetAndLogTheCause() {
    assertThat(client.call(99, L1, 1)).isEqualTo("148/1029");
    assertThat(node.log)
        .anyMatch(
            line ->
                line.contains("148/1029")
                    && line.contains("ANNA")
                    && line.contains("no node has target 99"));
  }

  @Test
  void shouldRefuseTheCallPastNcAndAdmitAgainAfterwards() {
    node.maxCalls = 1;
    database.delay = () -> Duration.ofSeconds(5);
    SimClient other = new SimClient(time, node);
    other.send(12, L1, 1);

    assertThat(client.call(12, L1, 2)).isEqualTo("151/0");
    assertThat(other.awaitReply()).isEqualTo("0/0");
    assertThat(client.call(12, L1, 3)).isEqualTo("0/0");
    assertThat(database.ran).containsExactly(1L, 3L);
    other.close();
  }

  @Test
  void shouldEnforceLuOnTheSumOfTheBufferSizes() {
    node.maxBufferBytes = 4000;

    assertThat(client.call(12, RequestBuilder.of(L1).input('F', "AA.").output('R', 3997)))
        .isEqualTo("0/0");
    assertThat(client.call(12, RequestBuilder.of(L1).input('F', "AA.").output('R', 3998)))
        .isEqualTo("152/0");
    assertThat(
            client.call(
                12, RequestBuilder.of(L1).output('R', Long.MAX_VALUE).output('M', Long.MAX_VALUE)))
        .isEqualTo("152/0");
  }

  @Test
  void shouldTimeOutAtReplytimAndThenReportTheLostTransaction() {
    client.call(12, N1, 1);
    database.delay = () -> Duration.ofSeconds(100);
    client.send(12, L1, 2);
    time.pass(Duration.ofMillis(59_999));
    assertThat(client.outcomes).hasSize(1);

    time.pass(Duration.ofMillis(1));
    assertThat(client.last()).hasToString("224/0");
    database.delay = () -> Duration.ZERO;
    assertThat(client.call(12, ET, 3)).isEqualTo("9/9001");
    assertThat(client.call(12, ET, 4)).isEqualTo("0/0");
    assertThat(database.committed).isEmpty();
  }

  @Test
  void shouldApplyAShorterReplytimToARunningCallAndGiveNo9WithoutATransaction() {
    database.delay = () -> Duration.ofSeconds(100);
    client.send(12, L1, 1);
    time.pass(Duration.ofSeconds(3));
    node.replyTime = Duration.ofSeconds(2);
    time.pass(Duration.ofSeconds(1));

    assertThat(client.last()).hasToString("224/0");
    database.delay = () -> Duration.ZERO;
    assertThat(client.call(12, L1, 2)).isEqualTo("0/0");
  }

  @Test
  void shouldReportAnEtThatTimesOutAsInDoubtAndNeverAsBackedOut() {
    client.call(12, N1, 1);
    database.delay = () -> Duration.ofSeconds(100);

    assertThat(client.call(12, ET, 2)).isEqualTo("149/9004");
    database.delay = () -> Duration.ZERO;
    assertThat(client.call(12, L1, 3)).isEqualTo("0/0");
  }

  @ParameterizedTest
  @CsvSource({"N1,9/9001", "L4,9/9001", "HI,9/9001", "L1,0/0", "S4,0/0"})
  void shouldGive9AfterALossOnlyIfATransactionWasOpen(CommandCode before, String expected) {
    client.call(12, before, 1);
    database.open.get(0).breakDown();

    assertThat(client.call(12, ET, 2)).isEqualTo(expected);
  }

  @ParameterizedTest
  @EnumSource(names = {"ET", "BT", "CL"})
  void shouldOweNothingOnceTheTransactionHasEnded(CommandCode end) {
    client.call(12, N1, 1);
    client.call(12, end, 2);
    database.open.get(0).breakDown();

    assertThat(client.call(12, L1, 3)).isEqualTo("0/0");
  }

  @Test
  void shouldGive149ThenEvenOpA9WhenTheTargetIsRemovedUnderAChange() {
    database.delay = () -> Duration.ofSeconds(5);
    client.send(12, N1, 1);
    time.settle();
    database.registration.close();

    assertThat(client.awaitReply()).isEqualTo("149/1038");
    assertThat(client.call(12, OP, 2)).isEqualTo("9/9001");
    assertThat(client.call(12, OP, 3)).isEqualTo("148/1030");
  }

  @Test
  void shouldGive21OnceForEachSequenceThatWasLostButLetItStartAgain() {
    client.call(12, RequestBuilder.of(L2).set(Acbx.COMMAND_ID, "SEQ1"));
    client.call(12, RequestBuilder.of(S1).set(Acbx.COMMAND_ID, "LIST"));
    client.call(12, RequestBuilder.of(L3).set(Acbx.COMMAND_ID, "RELO"));
    database.open.get(0).breakDown();

    assertThat(
            client.call(
                12, RequestBuilder.of(L3).set(Acbx.COMMAND_ID, "RELO").set(Acbx.ADDITIONS_1, "AE")))
        .isEqualTo("0/0");
    assertThat(
            client.call(
                12,
                RequestBuilder.of(L3)
                    .set(Acbx.COMMAND_ID, "RELO")
                    .set(Acbx.ADDITIONS_1, "AEMARKED")))
        .isEqualTo("0/0");
    assertThat(
            client.call(
                12, RequestBuilder.of(L1).set(Acbx.COMMAND_ID, "LIST").set(Acbx.OPTIONS, " N")))
        .isEqualTo("21/1");
    assertThat(client.call(12, RequestBuilder.of(L2).set(Acbx.COMMAND_ID, "SEQ1").set(Acbx.ISN, 5)))
        .isEqualTo("21/1");
    assertThat(client.call(12, RequestBuilder.of(L2).set(Acbx.COMMAND_ID, "SEQ1").set(Acbx.ISN, 5)))
        .isEqualTo("0/0");
  }

  @Test
  void shouldNotStartAPhysicalReadAgainUnnoticedWhenTheClientSendsNoIsn() {
    assertThat(readOn()).isEqualTo("0/0");
    database.open.get(0).breakDown();
    assertThat(readOn()).isEqualTo("21/1");

    assertThat(readOn()).isEqualTo("0/0");
    assertThat(readOn()).isEqualTo("0/0");
    loseATransaction();
    assertThat(readOn()).as("as it has read on with ISN 0").isEqualTo("21/1");
  }

  @Test
  void shouldLetAPhysicalReadStartAgainAfterAnErrorForTheLoss() {
    readOn();
    loseATransaction();
    assertThat(readOn()).isEqualTo("0/0");
  }

  private String readOn() {
    return client.call(12, RequestBuilder.of(L2).set(Acbx.COMMAND_ID, "SEQ1"));
  }

  private void loseATransaction() {
    client.call(12, N1, 1);
    database.open.get(0).breakDown();
    assertThat(client.call(12, L1, 1)).isEqualTo("9/9001");
  }

  @Test
  void shouldReportALossOnceWhenThereWereTooManySequencesToTrack() {
    for (int id = 1; id <= 65; id++) {
      client.call(12, RequestBuilder.of(S1).set(Acbx.COMMAND_ID, 1000 + id));
    }
    database.open.get(0).breakDown();

    assertThat(client.call(12, L1, 1)).isEqualTo("148/9003");
    assertThat(client.call(12, L1, 1)).isEqualTo("0/0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "UPD.|0/0",
        "UPD=20,21.|0/0",
        ".|0/0",
        "ACC.|148/9003",
        "UPD,WCHARSET='UTF-16'.|148/9003"
      })
  void shouldNotSilentlyDropWhatAnOpSetUp(String items, String expected) {
    client.call(12, RequestBuilder.of(OP).input('R', items));
    database.open.get(0).breakDown();

    assertThat(client.call(12, BT, 1)).isEqualTo(expected);
  }

  @Test
  void shouldEndTheConversationAndSendNoReplyWhenTheClientVanishes() {
    database.delay = () -> Duration.ofSeconds(5);
    client.send(12, N1, 1);
    client.close();
    time.settle();

    assertThat(database.open).isEmpty();
    assertThat(client.outcomes).isEmpty();
    assertThat(node.core.sessionCount()).isZero();
  }

  @Test
  void shouldRefuseASecondTargetWithTheSameId() {
    assertThatThrownBy(() -> node.addDatabase(12))
        .hasMessage("Target 12 is already active on this node");
  }

  @Test
  void shouldRefuseNewCallsOnceTheNodeIsEnding() {
    node.core.admission().close(Problem.SHUTTING_DOWN.because("ending"));

    assertThat(client.call(12, L1, 1)).isEqualTo("148/3");
  }

  @Test
  void shouldNotLetARepeatedEtPassForTheCommitThatIsInDoubt() {
    client.call(12, N1, 1);
    database.delay = () -> Duration.ofSeconds(100);
    client.call(12, ET, 2);
    database.delay = () -> Duration.ZERO;

    assertThat(client.call(12, ET, 3)).isEqualTo("149/9004");
    assertThat(client.call(12, OP, 4)).isEqualTo("0/0");
    assertThat(client.call(12, CommandCode.CL, 5)).isEqualTo("149/9004");
    assertThat(client.call(12, BT, 6)).isEqualTo("0/0");
    assertThat(client.call(12, ET, 7)).isEqualTo("0/0");
  }

  @ParameterizedTest
  @CsvSource({"N1,RI,9/9001", "N1,OP,9/9001", "L4,RI,0/0"})
  void shouldForgetChangesOnlyAtTheEndOfTheirTransaction(
      CommandCode first, CommandCode then, String expected) {
    client.call(12, first, 1);
    client.call(12, then, 0);
    database.open.get(0).breakDown();

    assertThat(client.call(12, ET, 2)).isEqualTo(expected);
  }

  @Test
  void shouldAdmitTheEndOfATransactionPastNc() {
    client.call(12, N1, 1);
    node.maxCalls = 0;

    assertThat(client.call(12, ET, 2)).isEqualTo("0/0");
    assertThat(client.call(12, ET, 3)).isEqualTo("151/0");
  }
}
