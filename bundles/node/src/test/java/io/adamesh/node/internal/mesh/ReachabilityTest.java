package io.adamesh.node.internal.mesh;

import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.N1;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.NodeInfo;
import io.adamesh.node.internal.sim.SimClient;
import io.adamesh.node.internal.sim.SimDatabase;
import io.adamesh.node.internal.sim.SimLink;
import io.adamesh.node.internal.sim.SimNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** How EDGE finds, awaits and gives up DATA, which has database 12. */
class ReachabilityTest extends TwoSimNodes {
  private void cut() {
    link.cut();
    time.settle();
  }

  @Test
  void shouldLetANewSessionWaitForALostPath() {
    cut();
    client.send(12, L1, 1);
    time.pass(Duration.ofSeconds(8));
    assertThat(client.outcomes).isEmpty();

    join(edge, data, 20);
    assertThat(client.last()).hasToString("0/0");
    assertThat(database.ran).containsExactly(1L);
  }

  @Test
  void shouldGiveANewSession148WhenGraceEnds() {
    cut();
    time.pass(Duration.ofSeconds(5));
    client.send(12, N1, 1);
    time.pass(Duration.ofMillis(4_900));
    assertThat(client.outcomes).isEmpty();

    time.pass(Duration.ofMillis(100));
    assertThat(client.last()).hasToString("148/62");
    assertThat(edge.conversationCount()).isZero();
  }

  @Test
  void shouldNotRunAFirstCallAgainHoursAfterTheFarEndGaveUp() {
    edge.grace = Duration.ofHours(9);
    edge.replyTime = Duration.ofHours(9);
    client.send(12, N1, 1);
    time.pass(link.delay);
    cut();
    time.pass(Duration.ofHours(8));
    join(edge, data, 20);

    assertThat(database.ran).containsExactly(1L);
    assertThat(client.last()).hasToString("149/1038");
  }

  @Test
  void shouldCutAndBackOutAForcedNodeWithoutGrace() {
    SimDatabase own = edge.addDatabase(13);
    time.pass(SECOND);
    client.call(12, N1, 1);
    new SimClient(time, data).call(13, N1, 2);
    edge.mesh.force(102, "it was forced");
    time.settle();

    assertThat(link.closedBecause).isEqualTo("it was forced");
    assertThat(own.open).isEmpty();
    assertThat(client.call(12, ET, 3)).isEqualTo("9/9001");
    join(edge, data, 20);
    assertThat(database.open).isEmpty();
    assertThat(database.committed).isEmpty();
  }

  @Test
  void shouldEndTheWaitForAForcedNodeThatIsAway() {
    cut();
    client.send(12, L1, 1);
    time.pass(SECOND);
    edge.mesh.force(102, "it was forced");
    time.settle();

    assertThat(client.last()).hasToString("148/62");
    var known = edge.mesh.knownNodes();
    time.settle();
    assertThat(known).isCompletedWithValue(List.of());
  }

  @Test
  void shouldWarnOnceOfAPathBeyondMaxpathAndStillUseIt() {
    edge.maxPath = 1;
    SimNode middle = new SimNode(time, "MID", 103);
    SimLink first = join(edge, middle, 30);
    join(middle, data, 30);
    assertThat(edge.log).noneMatch(line -> line.startsWith("AMH0122W"));

    cut();
    first.reweigh(40);
    time.pass(SECOND);
    assertThat(edge.log)
        .filteredOn(line -> line.startsWith("AMH0122W"))
        .containsExactly("AMH0122W Node DATA is 2 links away, more than MAXPATH=1");
    assertThat(client.call(12, L1, 1)).isEqualTo("0/0");
  }

  @Test
  void shouldFollowAChangeOfWeight() {
    SimNode middle = new SimNode(time, "MID", 103);
    join(edge, middle, 30);
    SimLink second = join(middle, data, 30);
    link.reweigh(50);
    second.reweigh(5);
    time.pass(SECOND);

    assertThat(edge.mesh.routes())
        .filteredOn(route -> route.node().id() == 102)
        .extracting(Route::distance)
        .containsExactly(35L, 50L);
  }

  @Test
  void shouldNotHuntThroughStaleRoutesToANodeThatIsGone() {
    List<SimNode> clique = new ArrayList<>(List.of(edge));
    for (int id = 110; id < 120; id++) {
      SimNode next = new SimNode(time, "N" + id, id);
      clique.forEach(other -> join(other, next, 1));
      clique.add(next);
    }
    link.cut();
    time.pass(Duration.ofMillis(15));

    assertThat(clique).allMatch(node -> node.mesh.routeTo(102).isEmpty());
  }

  @Test
  void shouldNotFallBackOnStaleNewsOfAnEarlierIncarnation() {
    SimNode slow = new SimNode(time, "SLOW", 103);
    SimLink stale = join(slow, data, 1);
    data.crash();
    stale.cut(Duration.ofSeconds(20), Duration.ZERO);
    cut();
    SimNode again = new SimNode(time, new NodeInfo("DATA", 102, 2), 1);
    SimDatabase fresh = again.addDatabase(12);
    SimLink toAgain = join(edge, again, 1);
    client.call(12, N1, 1);
    toAgain.cut();
    SimLink withStaleNews = join(edge, slow, 1);
    assertThat(edge.mesh.routeTo(102)).isEmpty();

    withStaleNews.cut();
    join(edge, again, 1);
    assertThat(client.call(12, ET, 2)).isEqualTo("0/0");
    assertThat(fresh.committed).containsExactly(1L);
  }

  @Test
  void shouldInTheEndReachANodeWhoseClockWasSetBack() {
    data.crash();
    cut();
    SimNode again = new SimNode(time, new NodeInfo("DATA", 102, 0), 1);
    again.addDatabase(12);
    join(edge, again, 1);
    time.pass(Duration.ofSeconds(30));

    assertThat(client.call(12, L1, 1)).isEqualTo("0/0");
  }
}
