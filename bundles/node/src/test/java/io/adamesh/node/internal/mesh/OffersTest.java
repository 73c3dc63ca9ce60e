package io.adamesh.node.internal.mesh;

import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.N1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.adamesh.api.Registration;
import io.adamesh.api.targets.Server;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.node.internal.core.Destination;
import io.adamesh.node.internal.sim.Scheduler;
import io.adamesh.node.internal.sim.SimClient;
import io.adamesh.node.internal.sim.SimDatabase;
import io.adamesh.node.internal.sim.SimLink;
import io.adamesh.node.internal.sim.SimNode;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What EDGE learns, through MID, of the targets and servers of DATA. */
class OffersTest {
  private static final Duration SECOND = Duration.ofSeconds(1);
  private static final TargetInfo BROKER = new TargetInfo(20, false, false, /* database= */ false);

  private final Scheduler time = new Scheduler();
  private final SimNode edge = new SimNode(time, "EDGE", 101);
  private final SimNode middle = new SimNode(time, "MID", 102);
  private final SimNode data = new SimNode(time, "DATA", 103);
  private final SimDatabase database = data.addDatabase(12);
  private final SimClient client = new SimClient(time, edge);

  /** Returns the link of DATA. */
  private SimLink join() {
    new SimLink(edge, middle, 1);
    SimLink far = new SimLink(middle, data, 1);
    time.pass(SECOND);
    return far;
  }

  private void announce(TargetInfo info) {
    database.info = info;
    data.core.announce(database);
    time.pass(SECOND);
  }

  @ParameterizedTest
  @CsvSource({"A,B,A", "A,B,''", "'',A,B", "'','',''"})
  void shouldReachItsOwnDomainAndNoneThroughAnyOther(String atEdge, String between, String atData) {
    edge.domain = atEdge;
    middle.domain = between;
    data.domain = atData;
    join();

    assertThat(client.call(12, L1, 1)).isEqualTo("0/0");
    assertThat(edge.mesh.routes()).extracting(Route::node).contains(data.core.info());
  }

  @Test
  void shouldHideAnotherDomainButKeepItsIdsTaken() {
    edge.domain = "A";
    data.domain = "B";
    data.core.addServer(12, "PAYROLL");
    join();

    assertThat(client.call(12, L1, 1)).isEqualTo("148/1029");
    assertThat(edge.mesh.routes()).extracting(Route::node).containsExactly(middle.core.info());
    assertThat(edge.core.servers()).isEmpty();
    assertThat(edge.log).noneMatch(line -> line.contains("DATA"));
    assertThatIllegalStateException().isThrownBy(() -> edge.addDatabase(12));
    assertThat(new SimClient(time, middle).call(12, L1, 2)).isEqualTo("0/0");
  }

  @Test
  void shouldCarryCallsToATargetThatIsNoDatabase() {
    join();
    SimDatabase broker = data.addDatabase(BROKER);
    time.pass(SECOND);

    assertThat(edge.core.targets().all())
        .extracting(Destination::info)
        .containsExactly(database.info(), BROKER);
    assertThat(client.call(20, L1, 1)).isEqualTo("0/0");
    assertThat(broker.ran).containsExactly(1L);
  }

  @Test
  void shouldListServersUntilTheyOrTheirTargetGo() {
    join();
    SimDatabase broker = data.addDatabase(BROKER);
    Registration orders = data.core.addServer(20, "ORDERS");
    data.core.addServer(20, "BILLS");
    time.pass(SECOND);
    assertThat(edge.core.servers())
        .containsExactly(new Server("BILLS", 20, 2), new Server("ORDERS", 20, 1));

    orders.close();
    time.pass(SECOND);
    assertThat(edge.core.servers()).extracting(Server::name).containsExactly("BILLS");

    broker.registration.close();
    time.pass(SECOND);
    assertThat(edge.core.servers()).isEmpty();
    assertThat(data.core.servers()).isEmpty();
  }

  @Test
  void shouldNotListTheServersOfANodeThatIsAway() {
    data.core.addServer(12, "ORDERS");
    SimLink far = join();
    assertThat(edge.core.servers()).hasSize(1);

    far.cut();
    time.pass(SECOND);
    assertThat(edge.core.servers()).isEmpty();
  }

  @Test
  void shouldRefuseAServerWithATakenNameOrWithoutItsTarget() {
    edge.addDatabase(BROKER);
    data.core.addServer(12, "ORDERS");
    join();

    assertThatIllegalStateException()
        .isThrownBy(() -> edge.core.addServer(20, "ORDERS"))
        .withMessage("Server ORDERS is already registered");
    assertThatIllegalStateException()
        .isThrownBy(() -> data.core.addServer(12, "ORDERS"))
        .withMessage("Server ORDERS is already registered");
    assertThatIllegalStateException()
        .isThrownBy(() -> edge.core.addServer(12, "BILLS"))
        .withMessage("Target 12 is not active on this node");
  }

  @Test
  void shouldAnnounceAChangeAndKeepSessions() {
    join();
    client.call(12, N1, 1);
    TargetInfo changed = new TargetInfo(12, false, false, /* database= */ false);
    announce(changed);

    assertThat(edge.core.targets().all()).extracting(Destination::info).containsExactly(changed);
    assertThat(client.call(12, ET, 2)).isEqualTo("0/0");
    assertThat(database.committed).containsExactly(1L);
  }

  @Test
  void shouldBackOutOnlyOtherNodesSessionsWhenATargetIsMadeLocal() {
    join();
    SimClient own = new SimClient(time, data);
    client.call(12, N1, 1);
    own.call(12, N1, 2);
    announce(new TargetInfo(12, true, false));

    assertThat(client.call(12, ET, 3)).isEqualTo("9/9001");
    assertThat(client.call(12, L1, 4)).isEqualTo("148/1034");
    assertThat(own.call(12, ET, 5)).isEqualTo("0/0");
    assertThat(database.committed).containsExactly(2L);

    announce(new TargetInfo(12, false, false));
    assertThat(client.call(12, L1, 6)).isEqualTo("0/0");
  }

  @Test
  void shouldNotWaitForTheTargetsOfANodeThatWithdrew() {
    data.core.addServer(12, "ORDERS");
    SimLink far = join();
    client.call(12, N1, 1);
    data.mesh.withdraw();
    time.pass(SECOND);
    assertThat(edge.core.servers()).isEmpty();
    assertThat(client.call(12, ET, 2)).isEqualTo("0/0");

    far.cut();
    time.pass(SECOND);
    SimClient late = new SimClient(time, edge);
    late.send(12, L1, 3);
    time.settle();
    assertThat(late.last()).hasToString("148/1030");
  }
}
