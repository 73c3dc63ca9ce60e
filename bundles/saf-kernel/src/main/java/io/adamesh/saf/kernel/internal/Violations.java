package io.adamesh.saf.kernel.internal;

import io.adamesh.api.operator.Report;
import io.adamesh.api.security.Check;
import io.adamesh.api.security.Decision;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The latest violations. Event loops leave the adding to the thread of the audit log. */
final class Violations {
  private static final int MOST_KEPT = 1000;

  private final Deque<List<?>> rows = new ArrayDeque<>();
  private long count;

  /** The check is null for a logon. */
  synchronized void add(
      Instant time, String job, String user, @Nullable Check check, Decision decision) {
    if (rows.size() == MOST_KEPT) {
      rows.removeLast();
    }
    rows.addFirst(
        List.of(
            ++count,
            time.truncatedTo(ChronoUnit.MILLIS),
            user,
            job,
            check == null ? "" : check.access(),
            decision.resource(),
            check == null ? "" : check.asker().resourceClass(),
            decision.tolerated() ? "WARNED" : "REFUSED",
            decision.reason()));
  }

  Report report() {
    return Report.of(
        "Violations",
        "Lists the latest " + MOST_KEPT + " violations and failed logons, newest first.",
        List.of(
            "Number", "Time", "User", "Job", "Access", "Resource", "Class", "Outcome", "Reason"),
        () -> newestFirst().stream());
  }

  private synchronized List<List<?>> newestFirst() {
    return List.copyOf(rows);
  }
}
