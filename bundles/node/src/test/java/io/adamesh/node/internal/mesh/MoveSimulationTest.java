package io.adamesh.node.internal.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.node.internal.mesh.Faults.Weather;
import io.adamesh.node.internal.sim.SimDatabase;
import io.adamesh.node.internal.sim.SimGroup;
import io.adamesh.node.internal.sim.SimNetwork;
import io.adamesh.node.internal.sim.SimNode;
import io.adamesh.node.internal.sim.SimTraveller;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Sessions move between the nodes of a network under faults. The seed decides everything. */
class MoveSimulationTest {
  private static final int FIRST_SEED = Integer.getInteger("adamesh.seed", 1);
  private static final int SEEDS = Integer.getInteger("adamesh.seeds", 100);
  private static final Duration SETTLING = Duration.ofSeconds(30);
  private static final int DATABASES = 2;

  private final List<SimDatabase> databases = new ArrayList<>();
  private Random random;
  private SimGroup group;
  private long lastNumber;

  static IntStream seeds() {
    return IntStream.range(FIRST_SEED, FIRST_SEED + SEEDS);
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void shouldTellEachTravellerTheTruthAndLeaveNothing(int seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    SimNetwork network = new SimNetwork(random, this::onStart, packet -> {});
    group = new SimGroup(network.time);
    group.delay = () -> Duration.ofMillis(random.nextInt(random.nextInt(100) == 0 ? 4000 : 10));
    group.failing = () -> random.nextInt(100) == 0;
    group.idleLimit = Duration.ofSeconds(2 + random.nextInt(30));
    int size = 2 + random.nextInt(4);
    IntStream.range(0, size).forEach(place -> network.addNode());
    Faults faults =
        new Faults(network, random, Weather.values()[seed % Weather.values().length], size);
    faults.lay(IntStream.range(0, size).boxed().toList());
    network.time.pass(SETTLING);

    List<SimTraveller> travellers =
        IntStream.range(0, 4)
            .mapToObj(
                each -> new SimTraveller(network, 1 + each % DATABASES, random, () -> ++lastNumber))
            .toList();
    for (int round = 0; round < 20; round++) {
      faults.inflictOne();
      network.time.pass(Duration.ofMillis(random.nextInt(5000)));
    }
    network.mendAll();
    network.time.pass(SETTLING.multipliedBy(2));
    travellers.forEach(SimTraveller::stop);
    network.time.pass(SETTLING.multipliedBy(3));

    checkTruth(travellers, seed);
    network.stopDialling();
    network.time.leap(Duration.ofHours(11));
    network.time.pass(SETTLING);
    assertThat(network.nodes)
        .as("left over, seed %d", seed)
        .allMatch(
            node ->
                node.core.sessionCount() == 0
                    && node.conversationCount() == 0
                    && node.bytesInUse() == 0);
  }

  private void checkTruth(List<SimTraveller> travellers, int seed) {
    Set<Long> committed =
        databases.stream().flatMap(each -> each.committed.stream()).collect(Collectors.toSet());
    assertThat(databases.stream().flatMap(each -> each.ran.stream()).toList())
        .doesNotHaveDuplicates();
    for (SimTraveller each : travellers) {
      assertThat(each.acknowledged.stream().filter(number -> !committed.contains(number)))
          .as("acknowledged and lost, seed %d", seed)
          .isEmpty();
      assertThat(each.undone.stream().filter(committed::contains))
          .as("backed out and committed, seed %d", seed)
          .isEmpty();
      assertThat(each.inDoubt)
          .as("committed in part, seed %d", seed)
          .noneMatch(records -> records.stream().map(committed::contains).distinct().count() > 1);
    }
    assertThat(travellers)
        .as("transactions that moved, seed %d", seed)
        .anyMatch(each -> each.carriedOver > 0);
  }

  private void onStart(SimNode node, int place) {
    node.grace = Duration.ofSeconds(random.nextInt(12));
    node.replyTime = Duration.ofSeconds(2 + random.nextInt(20));
    group.join(node);
    if (place < DATABASES) {
      SimDatabase database = node.addDatabase(1 + place);
      database.delay =
          () -> Duration.ofMillis(random.nextInt(random.nextInt(40) == 0 ? 5000 : 100));
      databases.add(database);
    }
  }
}
