package io.adamesh.node.internal.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Response;
import io.adamesh.node.internal.sim.SimBranches;
import io.adamesh.node.internal.sim.SimDatabase;
import io.adamesh.node.internal.sim.SimTeller;
import io.adamesh.node.internal.sim.SimTransfer;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Compares what a simulated manager decided with what its databases did. */
final class BranchChecks {
  private BranchChecks() {}

  /** The first of the disks is that of target 1. */
  static void agreeWithTheDecisions(
      List<SimTeller> tellers, List<SimBranches> disks, List<SimDatabase> databases) {
    assertThat(tellers)
        .as("tellers that wait for a reply")
        .allMatch(teller -> teller.hasStopped() || teller.node.hasCrashed());
    List<SimTransfer> transfers =
        tellers.stream().flatMap(teller -> teller.transfers.stream()).toList();
    for (int place = 0; place < disks.size(); place++) {
      check(1 + place, disks.get(place), transfers);
    }
    Set<Long> inOnePhase =
        databases.stream()
            .flatMap(database -> database.committed.stream())
            .collect(Collectors.toSet());
    assertThat(transfers)
        .as("a prepare ran as a plain ET")
        .noneMatch(transfer -> transfer.records.values().stream().anyMatch(inOnePhase::contains));
  }

  private static void check(int target, SimBranches disk, List<SimTransfer> transfers) {
    assertThat(disk.prepares).as("the prepares at %d", target).doesNotHaveDuplicates();
    assertThat(disk.prepared).as("what is left in doubt at %d", target).isEmpty();
    assertThat(transfers)
        .as("a prepare at %d got 148 and ran", target)
        .noneMatch(
            transfer ->
                transfer.votes.getOrDefault(target, Response.OK) == Response.UNREACHABLE
                    && disk.prepares.contains(transfer.id()));
    assertThat(disk.committed.stream().sorted().toList())
        .as("what the second phase has committed at %d", target)
        .isEqualTo(
            transfers.stream()
                .filter(transfer -> transfer.committed && transfer.records.containsKey(target))
                .map(transfer -> transfer.records.get(target))
                .sorted()
                .toList());
  }
}
