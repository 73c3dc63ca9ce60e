package io.adamesh.node.internal.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Response;
import io.adamesh.node.internal.sim.Scheduler;
import io.adamesh.node.internal.sim.SimClient;
import io.adamesh.node.internal.sim.SimDatabase;
import io.adamesh.node.internal.sim.SimLink;
import io.adamesh.node.internal.sim.SimNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs a whole network of real cores under cuts, delays and crashes, all drawn from one seed. */
class MeshSimulationTest {
  private static final int SEEDS = Integer.getInteger("adamesh.seeds", 60);
  private static final int ROUNDS = 40;

  private final Scheduler time = new Scheduler();
  private final List<SimNode> nodes = new ArrayList<>();
  private final List<SimLink> links = new ArrayList<>();
  private final List<SimDatabase> databases = new ArrayList<>();
  private final List<Writer> writers = new ArrayList<>();
  private Random random;
  private long lastIsn;
  private boolean stopping;

  static IntStream seeds() {
    return IntStream.range(0, SEEDS);
  }

  /** Stores numbered records in transactions, and notes what it was told of each. */
  private final class Writer {
    final SimNode node;
    final SimClient client;
    final int target;
    final List<Long> uncommitted = new ArrayList<>();
    final List<Long> acknowledged = new ArrayList<>();
    final List<Long> undone = new ArrayList<>();
    CommandCode sent;
    long isn;

    Writer(SimNode node, int target) {
      this.node = node;
      this.target = target;
      client = new SimClient(time, node, pick(node.loops), false);
      client.afterReply = this::onReply;
      next();
    }

    void next() {
      if (stopping) {
        client.close();
        return;
      }
      sent = random.nextInt(4) == 0 ? CommandCode.ET : CommandCode.N1;
      isn = ++lastIsn;
      client.send(target, sent, isn);
    }

    void onReply(SimClient.Outcome outcome) {
      assertThat(outcome.isn()).isEqualTo(isn);
      if (outcome.response() == Response.OK && sent == CommandCode.N1) {
        uncommitted.add(isn);
      } else if (outcome.response() == Response.OK) {
        acknowledged.addAll(uncommitted);
        uncommitted.clear();
      } else if (outcome.response() == Response.BACKED_OUT) {
        undone.addAll(uncommitted);
        uncommitted.clear();
      } else if (outcome.toString().equals("149/9004")) {
        uncommitted.clear();
      } else {
        undone.add(isn);
      }
      if (outcome.response() == Response.UNREACHABLE) {
        assertThat(databases).noneMatch(database -> database.ran.contains(isn));
      }
      sent = null;
      client.loop.schedule(Duration.ofMillis(random.nextInt(600)), this::next);
    }
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void shouldNeverLoseRepeatOrStrandACall(int seed) {
    random = new Random(seed);
    boolean crashes = seed % 2 == 1;
    int size = 2 + random.nextInt(7);
    for (int index = 0; index < size; index++) {
      nodes.add(start(index, 1));
      if (index > 0) {
        connect(nodes.get(index), nodes.get(random.nextInt(index)));
      }
    }
    for (int round = 0; round < ROUNDS; round++) {
      disturb(crashes);
      time.pass(Duration.ofMillis(random.nextInt(2500)));
    }
    // Until a link to its old self is found dead, a restarted node is taken for a copy and refused.
    time.pass(Duration.ofSeconds(5));
    stopping = true;
    for (int index = 1; index < size; index++) {
      connect(nodes.get(index), nodes.get(index - 1));
    }
    time.pass(Duration.ofHours(12));

    checkCalls();
    nodes.forEach(this::checkRoutes);
    assertThat(nodes)
        .allMatch(node -> node.conversationCount() == 0 && node.core.sessionCount() == 0);
    assertThat(time.isIdle()).isTrue();
    if (!crashes) {
      assertThat(time.bytesInUse()).isZero();
    }
  }

  private SimNode start(int index, long incarnation) {
    SimNode node =
        new SimNode(
            time, new NodeInfo("N" + index, 100 + index, incarnation), 1 + random.nextInt(3));
    node.grace = Duration.ofSeconds(random.nextInt(8));
    node.replyTime = Duration.ofSeconds(2 + random.nextInt(20));
    node.keepTime = Duration.ofSeconds(1 + random.nextInt(20));
    SimDatabase database = node.addDatabase(1 + index);
    database.delay = () -> Duration.ofMillis(random.nextInt(50) == 0 ? 4000 : random.nextInt(100));
    databases.add(database);
    for (int count = 0; count < 3; count++) {
      writers.add(new Writer(node, 1 + random.nextInt(Math.max(2, nodes.size() + 1))));
    }
    return node;
  }

  private void disturb(boolean crashes) {
    int choice = random.nextInt(12);
    if (choice < 5) {
      cut(pick(links));
    } else if (choice == 5 && crashes) {
      int index = random.nextInt(nodes.size());
      SimNode dead = nodes.get(index);
      dead.crash();
      links.stream().filter(link -> link.one == dead || link.two == dead).forEach(this::cut);
      nodes.set(index, start(index, dead.core.info().incarnation() + 1));
      connect(nodes.get(index), pick(nodes));
    } else {
      connect(pick(nodes), pick(nodes));
    }
  }

  private void connect(SimNode one, SimNode two) {
    if (one != two) {
      SimLink link = new SimLink(one, two, 1 + random.nextInt(30));
      link.delay = Duration.ofMillis(random.nextInt(10) == 0 ? 1500 : 1 + random.nextInt(60));
      links.add(link);
    }
  }

  private void cut(SimLink link) {
    link.cut(Duration.ofMillis(random.nextInt(4000)), Duration.ofMillis(random.nextInt(4000)));
  }

  private void checkCalls() {
    List<Long> ran = databases.stream().flatMap(database -> database.ran.stream()).toList();
    Set<Long> committed =
        databases.stream()
            .flatMap(database -> database.committed.stream())
            .collect(Collectors.toSet());
    assertThat(ran).isNotEmpty().doesNotHaveDuplicates();
    for (Writer writer : writers) {
      assertThat(writer.acknowledged).allMatch(committed::contains);
      assertThat(writer.undone).noneMatch(committed::contains);
      if (nodes.contains(writer.node)) {
        assertThat(writer.sent).as("a call without a reply").isNull();
      }
    }
  }

  private void checkRoutes(SimNode from) {
    Map<NodeInfo, Long> shortest = new HashMap<>(Map.of(from.core.info(), 0L));
    for (int pass = 0; pass < nodes.size(); pass++) {
      for (SimLink link : links.stream().filter(each -> !each.isCut()).toList()) {
        relax(shortest, link.one, link.two, link.weight);
        relax(shortest, link.two, link.one, link.weight);
      }
    }
    Map<NodeInfo, Long> chosen = new HashMap<>(Map.of(from.core.info(), 0L));
    from.mesh.routes().forEach(route -> chosen.putIfAbsent(route.node(), route.distance()));
    assertThat(chosen).hasSameSizeAs(nodes).isEqualTo(shortest);
  }

  private static void relax(Map<NodeInfo, Long> shortest, SimNode from, SimNode to, int weight) {
    if (shortest.containsKey(from.core.info())) {
      shortest.merge(to.core.info(), shortest.get(from.core.info()) + weight, Math::min);
    }
  }

  private <T> T pick(List<T> from) {
    return from.get(random.nextInt(from.size()));
  }
}
