package io.adamesh.node.internal.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.node.internal.sim.SimDatabase;
import io.adamesh.node.internal.sim.SimWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Compares what simulated users were told with what their databases did. */
final class CallChecks {
  private final Set<Long> ran = new HashSet<>();
  private final Set<Long> committed = new HashSet<>();

  private CallChecks() {}

  static void toldTheTruth(List<SimWriter> writers, List<SimDatabase> databases) {
    CallChecks checks = new CallChecks();
    databases.forEach(checks::add);
    writers.forEach(checks::check);
  }

  private void add(SimDatabase database) {
    none("calls that ran twice", database.ran, number -> !ran.add(number));
    committed.addAll(database.committed);
  }

  private void check(SimWriter writer) {
    if (writer.node.hasCrashed()) {
      writer.onCrash();
    } else {
      assertThat(writer.awaitsReply()).as("a call is unanswered").isFalse();
    }
    none("calls that got 0 and never ran", writer.succeeded, number -> !ran.contains(number));
    none("calls that got 148 and ran", writer.saidNotToHaveRun, ran::contains);
    none("acknowledged and lost", writer.acknowledged, number -> !committed.contains(number));
    none("backed out and committed", writer.undone, committed::contains);
    none(
        "transactions that were committed in part",
        writer.inDoubt,
        records -> records.stream().map(committed::contains).distinct().count() > 1);
  }

  private static <T> void none(String what, List<T> all, Predicate<T> wrong) {
    assertThat(all.stream().filter(wrong).toList()).as(what).isEmpty();
  }
}
