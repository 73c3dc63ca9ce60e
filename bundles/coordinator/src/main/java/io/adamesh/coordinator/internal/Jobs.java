package io.adamesh.coordinator.internal;

import static java.util.Objects.requireNonNull;

import io.adamesh.deck.control.JobNames;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** What is known of each job beyond its open sessions. A job ends with its last session. */
final class Jobs {
  /**
   * One job.
   *
   * @param peak the most sessions that it had at once
   * @param pastCalls those of its sessions that have ended
   */
  record Job(Instant started, int sessions, int peak, long pastCalls) {}

  private final Map<String, Job> byName = new ConcurrentHashMap<>();

  static String nameOf(JobNames names) {
    return names.type() + "." + names.job();
  }

  /** Returns whether the session starts its job. */
  boolean join(JobNames names) {
    Job job =
        byName.merge(
            nameOf(names),
            new Job(Instant.now(), 1, 1, 0),
            (old, fresh) ->
                new Job(
                    old.started,
                    old.sessions + 1,
                    Math.max(old.peak, old.sessions + 1),
                    old.pastCalls));
    return requireNonNull(job).peak == 1;
  }

  void leave(JobNames names, long calls) {
    byName.computeIfPresent(
        nameOf(names),
        (name, old) ->
            old.sessions == 1
                ? null
                : new Job(old.started, old.sessions - 1, old.peak, old.pastCalls + calls));
  }

  Optional<Job> find(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  int count() {
    return byName.size();
  }

  long sessions() {
    return byName.values().stream().mapToLong(Job::sessions).sum();
  }
}
