package io.adamesh.node.internal.mesh;

import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.L2;
import static io.adamesh.api.call.CommandCode.N1;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.coordinator.Supervision;
import io.adamesh.node.internal.sim.Scheduler;
import io.adamesh.node.internal.sim.SimClient;
import io.adamesh.node.internal.sim.SimDatabase;
import io.adamesh.node.internal.sim.SimGroup;
import io.adamesh.node.internal.sim.SimLink;
import io.adamesh.node.internal.sim.SimNode;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A client of ONE goes on through TWO. Each node has a database: 1, 2, and 3 on DATA. */
class MovesTest {
  private static final Duration SECOND = Duration.ofSeconds(1);

  private final Scheduler time = new Scheduler();
  private final SimGroup group = new SimGroup(time);
  private final SimNode one = new SimNode(time, "ONE", 101);
  private final SimNode two = new SimNode(time, "TWO", 102);
  private final SimNode data = new SimNode(time, "DATA", 103);
  private final List<SimDatabase> databases =
      List.of(one.addDatabase(1), two.addDatabase(2), data.addDatabase(3));
  private final SimDatabase database = databases.get(2);
  private final List<SimLink> linksOfOne =
      List.of(new SimLink(one, two, 20), new SimLink(one, data, 20));
  private final SimLink twoToData = new SimLink(two, data, 20);
  private final SimClient before = new SimClient(time, one);
  private final SimClient after = new SimClient(time, two);

  @BeforeEach
  void join() {
    group.join(one);
    group.join(two);
    time.pass(SECOND);
  }

  private void killOne() {
    one.crash();
    linksOfOne.forEach(SimLink::cut);
    time.pass(Duration.ofMillis(100));
  }

  private SimNode restartOne() {
    SimNode again = new SimNode(time, new NodeInfo("ONE", 101, 2), 1);
    group.join(again);
    new SimLink(again, two, 20);
    time.pass(SECOND);
    return again;
  }

  private static RequestBuilder readOn(long isn) {
    return RequestBuilder.of(L2).set(Acbx.COMMAND_ID, 0x41424344).set(Acbx.ISN, isn);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void shouldCommitThroughAnotherNodeAndRefuseTheOldConnection(int target) {
    before.call(target, N1, 1);
    assertThat(after.call(target, N1, 2)).isEqualTo("0/0");
    assertThat(before.call(target, ET, 3)).isEqualTo("148/9020");
    before.close();
    assertThat(after.call(target, ET, 4)).isEqualTo("0/0");
    assertThat(databases.get(target - 1).committed).containsExactly(1L, 2L);
  }

  @Test
  void shouldKeepTheWorkPastGraceAndARestartOfTheFirstNode() {
    before.call(3, N1, 1);
    before.call(3, readOn(0));
    killOne();
    time.pass(data.grace.multipliedBy(2));
    SimClient again = new SimClient(time, restartOne());
    assertThat(again.call(3, readOn(5))).isEqualTo("0/0");
    assertThat(again.call(3, ET, 2)).isEqualTo("0/0");
    assertThat(database.committed).containsExactly(1L);
  }

  @Test
  void shouldRefuseEachCallAtOnceWhileTheNotesCannotBeRead() {
    before.call(3, N1, 1);
    group.cutNotesShort();

    after.send(3, ET, 2);
    time.pass(SECOND);
    assertThat(after.outcomes).hasSize(1);
    assertThat(after.last().toString()).isEqualTo("148/9021");
    assertThat(after.call(3, ET, 3)).isEqualTo("148/9021");
    assertThat(database.committed).isEmpty();
  }

  @Test
  void shouldBackOutWhenACallWasRunning() {
    before.call(3, N1, 1);
    database.delay = () -> SECOND;
    before.send(3, N1, 2);
    time.pass(SECOND.dividedBy(2));
    killOne();
    assertThat(after.call(3, ET, 3)).isEqualTo("9/76");
    assertThat(after.call(3, ET, 4)).isEqualTo("0/0");
    assertThat(database.committed).isEmpty();
  }

  @Test
  void shouldLeaveNoSilentGapWhenAReplyWasLost() {
    before.call(3, readOn(0));
    database.delay = () -> SECOND;
    before.send(3, readOn(1));
    time.pass(SECOND.dividedBy(2));
    killOne();
    time.pass(SECOND);
    assertThat(after.call(3, readOn(1))).isEqualTo("21/1");
  }

  @Test
  void shouldAnswerARepeatedCommitWithItsOutcome() {
    before.call(3, N1, 1);
    database.delay = () -> SECOND;
    before.send(3, ET, 2);
    time.pass(SECOND.dividedBy(2));
    killOne();
    time.pass(SECOND);
    assertThat(after.call(3, ET, 3)).isEqualTo("0/0");
    assertThat(database.committed).containsExactly(1L);
  }

  @Test
  void shouldBackOutWhatNobodyClaimsAndSaySoOnce() {
    before.call(3, N1, 1);
    before.close();
    time.pass(group.idleLimit.minus(SECOND));
    assertThat(database.open).hasSize(1);
    time.pass(SECOND.multipliedBy(2));
    assertThat(database.open).isEmpty();
    assertThat(after.call(3, ET, 2)).isEqualTo("9/79");
    after.close();
    time.pass(SECOND);
    assertThat(new SimClient(time, one).call(3, ET, 3)).isEqualTo("0/0");
    assertThat(database.committed).isEmpty();
  }

  @Test
  void shouldRepeatA9ThatTheClientMayNotHaveRead() {
    before.call(3, N1, 1);
    database.open.get(0).breakDown();
    assertThat(before.call(3, ET, 2)).isEqualTo("9/9001");
    assertThat(after.call(3, ET, 3)).isEqualTo("9/76");
    assertThat(after.call(3, ET, 4)).isEqualTo("0/0");
  }

  @Test
  void shouldTellWhatDiedWithTheFirstNode() {
    before.call(1, N1, 1);
    before.call(1, readOn(0));
    killOne();
    assertThat(after.call(1, ET, 2)).isEqualTo("148/1030");
    SimDatabase restarted = restartOne().addDatabase(1);
    time.pass(SECOND);
    assertThat(after.call(1, N1, 3)).isEqualTo("9/9001");
    assertThat(after.call(1, readOn(1))).isEqualTo("21/1");
    assertThat(after.call(1, L1, 4)).isEqualTo("0/0");
    assertThat(restarted.ran).containsExactly(4L);
  }

  @Test
  void shouldNotLetAnOpeningCommitSucceedWhenNobodyRemembersTheSession() {
    before.call(1, N1, 1);
    killOne();
    group.forget();
    restartOne().addDatabase(1);
    time.pass(SECOND);
    assertThat(after.call(1, ET, 2)).isEqualTo("9/9001");
  }

  @Test
  void shouldLetTheTargetDecideWhenTheGroupHasSplit() {
    before.call(3, N1, 1);
    group.forget();
    assertThat(after.call(3, N1, 2)).isEqualTo("0/0");
    assertThat(before.call(3, N1, 3)).isEqualTo("148/9020");
    assertThat(after.call(3, ET, 4)).isEqualTo("0/0");
    assertThat(database.committed).containsExactly(1L, 2L);
  }

  @Test
  void shouldGoOnAfterAPathWasLostForLongerThanGrace() {
    after.call(3, N1, 1);
    killOne();
    twoToData.cut();
    time.pass(two.grace.multipliedBy(2));
    assertThat(after.call(3, ET, 2)).isEqualTo("148/1030");
    new SimLink(two, data, 20);
    time.pass(SECOND);
    assertThat(after.call(3, ET, 3)).isEqualTo("0/0");
    assertThat(database.committed).containsExactly(1L);
  }

  @Test
  void shouldNotRepeatWhatTheCoordinatorHasToldOfItsBackOut() {
    before.call(1, N1, 1);
    Supervision supervision = one.core.supervision();
    CompletableFuture<List<Long>> freed =
        supervision.visit(
            session -> {
              supervision.free(session, "it was idle");
              supervision.forgetLoss(session, 1);
              return session.id();
            });
    time.pass(SECOND);
    assertThat(freed.join()).as("sessions, of which a seat is none").hasSize(1);
    assertThat(databases.get(0).open).isEmpty();
    assertThat(before.call(1, N1, 2)).isEqualTo("0/0");
    assertThat(before.call(1, ET, 3)).isEqualTo("0/0");
    assertThat(databases.get(0).committed).containsExactly(2L);
  }

  @Test
  void shouldBackOutWhenAnotherUserLogsOn() {
    before.call(3, N1, 1);
    before.setAttribute("logon", "BERT");
    assertThat(before.call(3, ET, 2)).isEqualTo("9/76");
    assertThat(after.call(3, ET, 3)).isEqualTo("9/76");
    assertThat(database.committed).isEmpty();
  }

  @Test
  void shouldServeAndTellTheLossWhereTheTargetsNodeKeepsNoSeats() {
    data.mesh.keepNoSeats();
    assertThat(before.call(3, N1, 1)).isEqualTo("0/0");
    assertThat(before.call(3, ET, 2)).isEqualTo("0/0");
    before.call(3, N1, 3);
    assertThat(after.call(3, ET, 4)).isEqualTo("9/9001");
    assertThat(before.call(3, ET, 5)).isEqualTo("148/9020");
    time.pass(SECOND);
    assertThat(database.committed).containsExactly(1L);
    assertThat(database.open).isEmpty();
  }
}
