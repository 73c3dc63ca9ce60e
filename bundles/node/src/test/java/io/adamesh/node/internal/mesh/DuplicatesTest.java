package io.adamesh.node.internal.mesh;

import static io.adamesh.api.call.CommandCode.L1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.node.internal.sim.Scheduler;
import io.adamesh.node.internal.sim.SimClient;
import io.adamesh.node.internal.sim.SimDatabase;
import io.adamesh.node.internal.sim.SimLink;
import io.adamesh.node.internal.sim.SimNode;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** EDGE (101) is linked to DATA (102), which has database 12. */
class DuplicatesTest {
  private static final Duration SECOND = Duration.ofSeconds(1);

  private final Scheduler time = new Scheduler();
  private final SimNode edge = new SimNode(time, "EDGE", 101);
  private final SimNode data = new SimNode(time, "DATA", 102);
  private final SimDatabase database = data.addDatabase(12);
  private final SimLink link = join(edge, data);

  private SimLink join(SimNode one, SimNode two) {
    SimLink joined = new SimLink(one, two, 1);
    time.pass(SECOND);
    return joined;
  }

  private SimNode newcomer(String name, int id, int target) {
    SimNode node = new SimNode(time, new NodeInfo(name, id, 5), 1);
    node.addDatabase(target);
    return node;
  }

  private static List<String> messages(SimNode node, String id) {
    return node.log.stream().filter(line -> line.startsWith(id)).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "EDGE,103,13,both named EDGE",
    "DATA,103,13,both named DATA",
    "NEW,101,13,both have the ID 101",
    "NEW,102,13,both have the ID 102",
    "DATA,102,13,another node named DATA",
    "NEW,103,12,target 12 is active on both",
    "NEW,103,102,target 102 of node NEW has the ID of node DATA",
    "NEW,12,13,target 12 of node DATA has the ID of node NEW"
  })
  void shouldRefuseTheLinkAndTellBothEnds(String name, int id, int target, String cause) {
    SimNode twin = newcomer(name, id, target);

    assertThat(join(edge, twin).closedBecause).contains(cause);
    for (SimNode end : List.of(edge, twin)) {
      assertThat(messages(end, "NET0108E")).singleElement().asString().contains(cause);
      assertThat(messages(end, "NET0106E")).singleElement().asString().contains("not established");
    }
    assertThat(twin.mesh.allRoutes()).isEmpty();
    assertThat(edge.mesh.allRoutes()).extracting(Route::node).containsExactly(data.core.info());
    assertThat(new SimClient(time, edge).call(12, L1, 1)).isEqualTo("0/0");
    assertThat(database.ran).containsExactly(1L);
  }

  @Test
  void shouldTellOfALinkThatIsDialledAgainOnlyOnceAMinute() {
    SimNode twin = newcomer("NEW", 103, 12);
    join(edge, twin);
    join(edge, twin);
    assertThat(messages(edge, "NET0108E")).hasSize(1);

    time.pass(Duration.ofMinutes(1));
    join(edge, twin);
    assertThat(messages(edge, "NET0108E")).hasSize(2);
  }

  @Test
  void shouldLinkNodesWhoseLocalTargetsShareAnId() {
    SimNode other = new SimNode(time, "NEW", 103);
    other.addDatabase(new TargetInfo(14, true, false));
    edge.addDatabase(new TargetInfo(14, true, false));

    assertThat(join(edge, other).isCut()).isFalse();
    assertThat(messages(edge, "NET0108E")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "12,already active on node DATA",
    "13,already active on this node",
    "102,the ID of node DATA"
  })
  void shouldRefuseToStartATargetWhoseIdIsTaken(int id, String use) {
    edge.addDatabase(13);

    assertThatIllegalStateException().isThrownBy(() -> edge.addDatabase(id));
    assertThat(messages(edge, "ADAM98"))
        .containsExactly(
            "ADAM98 %05d TARGET INITIALIZATION ERROR: DUP ID: Target %d is %s"
                .formatted(id, id, use));
  }

  @Test
  void shouldWarnOfATargetThatTwoNodesStartAtOnceAndCallNeither() {
    SimNode third = new SimNode(time, "NEW", 103);
    join(edge, third);
    data.addDatabase(14);
    SimDatabase second = third.addDatabase(14);
    time.pass(SECOND);
    SimClient client = new SimClient(time, edge);

    assertThat(List.of(edge, data, third))
        .allSatisfy(node -> assertThat(messages(node, "NET0108E")).hasSize(1));
    assertThat(link.isCut()).isFalse();
    assertThat(client.call(14, L1, 1)).isEqualTo("148/1030");

    second.registration.close();
    time.pass(SECOND);
    assertThat(client.call(14, L1, 2)).isEqualTo("0/0");
  }
}
