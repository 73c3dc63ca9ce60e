package io.adamesh.node.internal.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.targets.TargetInfo;
import io.adamesh.node.internal.mesh.Faults.Weather;
import io.adamesh.node.internal.sim.SimBranches;
import io.adamesh.node.internal.sim.SimDatabase;
import io.adamesh.node.internal.sim.SimManager;
import io.adamesh.node.internal.sim.SimNetwork;
import io.adamesh.node.internal.sim.SimNode;
import io.adamesh.node.internal.sim.SimTeller;
import io.adamesh.node.internal.sim.SimWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One run of a network of real cores under faults. Its seed decides everything. */
final class Simulation {
  private static final int MOST_NODES = 50;
  private static final int MOST_ENDS = 5;
  private static final int WRITERS_ON_AN_END = 2;
  private static final int TELLERS = 2;
  private static final int ROUNDS = 30;

  /** For the longest outage to end, its link to be dialled, and the news to cross slow links. */
  private static final Duration SETTLING = Duration.ofSeconds(30);

  /** Longer than anything is remembered of a node that is away. */
  private static final Duration FORGETTING = Duration.ofHours(11);

  private final Random random;
  private final Weather weather;
  private final int size;
  private final int ends;
  private final SimNetwork network;
  private final Faults faults;
  private final List<SimDatabase> databases = new ArrayList<>();
  private final List<SimDatabase> latestDatabases = new ArrayList<>();
  private final List<SimWriter> writers = new ArrayList<>();
  private final List<SimTeller> tellers = new ArrayList<>();
  private final List<SimBranches> disks;
  private final Map<String, Set<Integer>> decisionLog = new LinkedHashMap<>();
  private SimManager manager;
  private long lastNumber;
  private boolean writing;

  /**
   * One seed in 40 has all the nodes, and most have up to 12: small networks meet more faults on
   * each path.
   */
  Simulation(int seed) {
    // Random's first numbers are alike for seeds that are close.
    random = new Random(new SplittableRandom(seed).nextLong());
    weather = Weather.values()[seed % Weather.values().length];
    size = seed % 40 == 0 ? MOST_NODES : 2 + random.nextInt(seed % 20 == 0 ? MOST_NODES - 1 : 11);
    ends = Math.min(size, 2 + random.nextInt(MOST_ENDS - 1));
    disks = Stream.generate(SimBranches::new).limit(ends).toList();
    network = new SimNetwork(random, this::onStart, RouteChecks::doesNotCircle);
    faults = new Faults(network, random, weather, ends);
  }

  void run() {
    build();
    startWriters();
    for (int round = 0; round < ROUNDS; round++) {
      for (int count = 1 + random.nextInt(1 + size / 12); count > 0; count--) {
        faults.inflictOne();
      }
      network.time.pass(Duration.ofMillis(random.nextInt(random.nextBoolean() ? 200 : 4000)));
      RouteChecks.noRouteLoops(network.nodes.get(random.nextInt(size)));
    }
    faults.partition(FORGETTING);
    stopWriters();
    network.time.pass(SETTLING);
    RouteChecks.settledOnShortestPaths(network);

    network.mendAll();
    network.time.pass(SETTLING);
    RouteChecks.settledOnShortestPaths(network);
    checkRecovery();

    finishRecovery();

    CallChecks.toldTheTruth(writers, databases);
    BranchChecks.agreeWithTheDecisions(tellers, disks, databases);
    if (weather == Weather.PATH_REMAINS) {
      checkNoCallFailed(writers, tellers);
    }
    checkNothingIsLeft();
  }

  @Override
  public String toString() {
    return size + " nodes, " + weather;
  }

  private void build() {
    IntStream.range(0, size).forEach(place -> network.addNode());
    List<Integer> places = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(places, random);
    faults.lay(places);
    network.time.pass(SETTLING);
    RouteChecks.settledOnShortestPaths(network);
  }

  /** Where a path remains, the limits are the defaults. Elsewhere they are short and uneven. */
  private void onStart(SimNode node, int place) {
    if (weather != Weather.PATH_REMAINS) {
      node.grace = Duration.ofSeconds(random.nextInt(12));
      node.replyTime = Duration.ofSeconds(2 + random.nextInt(20));
      node.keepTime = Duration.ofSeconds(1 + random.nextInt(20));
    }
    if (place >= ends) {
      return;
    }
    SimDatabase database =
        node.addDatabase(new TargetInfo(1 + place, false, false, true, "", /* prepares= */ true));
    database.keepBranchesOn(
        disks.get(place), node.loops.get(0), () -> Duration.ofMillis(random.nextInt(200)));
    if (place == 0) {
      manager = new SimManager(node, ends, decisionLog, () -> ++lastNumber);
    }
    database.delay = () -> Duration.ofMillis(random.nextInt(random.nextInt(40) == 0 ? 5000 : 100));
    databases.add(database);
    if (place < latestDatabases.size()) {
      latestDatabases.set(place, database);
    } else {
      latestDatabases.add(database);
    }
    if (writing) {
      addWriters(node, place);
    }
  }

  private void startWriters() {
    writing = true;
    IntStream.range(0, ends).forEach(place -> addWriters(network.nodes.get(place), place));
  }

  private void addWriters(SimNode node, int place) {
    for (int count = 0; count < WRITERS_ON_AN_END; count++) {
      int target = 1 + (place + 1 + random.nextInt(ends - 1)) % ends;
      writers.add(new SimWriter(network.time, node, target, random, () -> ++lastNumber));
    }
    for (int count = 0; place == 0 && count < TELLERS; count++) {
      tellers.add(new SimTeller(network.time, manager, disks, random, () -> ++lastNumber));
    }
  }

  private void stopWriters() {
    writing = false;
    writers.forEach(SimWriter::stop);
    tellers.forEach(SimTeller::stop);
  }

  /** Once the network is whole, new sessions work, whatever came before. */
  private void checkRecovery() {
    network.nodes.forEach(node -> node.replyTime = SETTLING.multipliedBy(2));
    network.nodes.forEach(node -> node.keepTime = SETTLING.multipliedBy(2));
    int first = writers.size();
    int firstTeller = tellers.size();
    startWriters();
    network.time.pass(Duration.ofSeconds(2));
    stopWriters();
    network.time.pass(SETTLING.multipliedBy(2));
    List<SimWriter> late = writers.subList(first, writers.size());
    List<SimTeller> lateTellers = tellers.subList(firstTeller, tellers.size());
    checkNoCallFailed(late, lateTellers);
    assertThat(lateTellers).allMatch(teller -> teller.transfers.get(0).committed);
    assertThat(late).noneMatch(writer -> writer.succeeded.isEmpty());
  }

  /** The node waits 5 s for an answer of the second phase, and some paths here take longer. */
  private void finishRecovery() {
    network.wires.forEach(wire -> wire.setDelay(Duration.ofMillis(10)));
    network.time.pass(SETTLING);
    manager.stopRecovery();
    network.time.pass(SETTLING);
    assertThat(decisionLog).as("commits that are not confirmed").isEmpty();
  }

  private static void checkNoCallFailed(List<SimWriter> someWriters, List<SimTeller> someTellers) {
    assertThat(
            Stream.concat(
                    someWriters.stream().flatMap(writer -> writer.failures.stream()),
                    someTellers.stream().flatMap(teller -> teller.failures.stream()))
                .toList())
        .as("calls that failed though there was a path")
        .isEmpty();
  }

  /** Holds and frames must be free soon. Only the memory of ended conversations may last. */
  private void checkNothingIsLeft() {
    assertThat(latestDatabases).as("open transactions").allMatch(each -> each.open.isEmpty());
    assertThat(network.nodes).as("sessions").allMatch(node -> node.core.sessionCount() == 0);
    assertThat(network.nodes).as("frames").allMatch(node -> node.bytesInUse() == 0);
    network.stopDialling();
    network.time.leap(FORGETTING);
    network.time.pass(SETTLING);
    assertThat(network.nodes).as("conversations").allMatch(node -> node.conversationCount() == 0);
    assertThat(network.time.isIdle()).as("no timer runs").isTrue();
  }
}
