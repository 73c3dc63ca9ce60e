package io.adamesh.coordinator.internal;

import io.adamesh.api.call.Caller;
import io.adamesh.api.call.Session;
import io.adamesh.api.coordinator.Supervision;
import io.adamesh.deck.Statement;
import io.adamesh.deck.control.JobNames;
import io.adamesh.deck.control.Selection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A session at one instant, for any thread.
 *
 * @param dormant null if the daemon is not watching
 */
record SessionRow(
    long id,
    Caller caller,
    JobNames names,
    Selection control,
    Supervision.Work work,
    String status,
    @Nullable Duration dormant,
    List<TracedCall> trace) {
  static final List<String> COLUMNS =
      List.of(
          "Session",
          "Job",
          "Login",
          "User",
          "Idle seconds",
          "Commands",
          "Status",
          "Databases",
          "In transaction",
          "Link",
          "Address");
  static final List<String> DETAIL_COLUMNS =
      List.of("Process", "Step", "Transaction", "Call", "Controls", "Parameters", "Products");
  static final String HEADING =
      format("SESSION", "JOB", "LOGIN", "DORMANT", "COMMANDS", "STATUS", "DATABASES");

  private static final int MOST_SNAPPED = 1000;

  /** Use it on the session's loop. */
  static SessionRow of(Daemon daemon, Session session, boolean withTrace) {
    Watch watch = daemon.running();
    Tracked tracked = watch == null ? null : watch.track(session);
    Supervision.Work work = daemon.host.node().supervision().workOf(session);
    if (tracked == null) {
      JobNames names = daemon.setup().clientOf(session);
      return new SessionRow(
          session.id(),
          session.caller(),
          names,
          daemon.setup().select(names, null),
          work,
          statusOf(work),
          null,
          List.of());
    }
    if (work.running().isEmpty()) {
      tracked.settle(daemon.setup());
    }
    return new SessionRow(
        session.id(),
        session.caller(),
        tracked.names(),
        tracked.control(),
        work,
        tracked.status(work),
        work.running().isEmpty() ? tracked.dormant() : Duration.ZERO,
        withTrace ? tracked.trace() : List.of());
  }

  /** The sessions that are wanted, the oldest first. */
  static CompletableFuture<List<SessionRow>> all(
      Daemon daemon, Predicate<SessionRow> wanted, boolean withTrace) {
    return daemon
        .host
        .node()
        .supervision()
        .<SessionRow>visit(
            session -> {
              SessionRow row = of(daemon, session, /* withTrace= */ false);
              return !wanted.test(row)
                  ? null
                  : withTrace ? of(daemon, session, /* withTrace= */ true) : row;
            })
        .thenApply(rows -> rows.stream().sorted(Comparator.comparingLong(SessionRow::id)).toList());
  }

  /** Writes the first thousand of some sessions to CORDUMP. */
  static void snap(Daemon daemon, String title, List<SessionRow> rows) {
    List<String> lines = new ArrayList<>(List.of("SNAP OF " + rows.size() + " SESSIONS: " + title));
    for (SessionRow row : rows.subList(0, Math.min(rows.size(), MOST_SNAPPED))) {
      lines.addAll(row.details());
      row.trace.forEach(call -> lines.add(call.line()));
    }
    daemon.count(Count.SNAPS).increment();
    daemon.host.outputs().write(Outputs.File.CORDUMP, lines);
  }

  static String statusOf(Supervision.Work work) {
    return work.moved() ? "moved" : work.running().isEmpty() ? "at rest" : "running in Adabas";
  }

  String line() {
    String rest =
        dormant == null
            ? "-"
            : String.format(
                Locale.ROOT,
                "%d:%02d.%02d",
                dormant.toHours(),
                dormant.toMinutesPart(),
                dormant.toSecondsPart());
    return format(id, Jobs.nameOf(names), names.login(), rest, work.calls(), status, databases());
  }

  List<?> cells() {
    return List.of(
        id,
        Jobs.nameOf(names),
        names.login(),
        caller.identity().user(),
        dormant == null ? "" : dormant.toSeconds(),
        work.calls(),
        status,
        databases(),
        work.inTransaction(),
        caller.link(),
        caller.address());
  }

  List<?> detailCells() {
    return List.of(
        caller.identity().processId(),
        names.step(),
        names.transaction(),
        work.running(),
        controls(),
        parameters(),
        products());
  }

  List<String> details() {
    return List.of(
        HEADING,
        line(),
        "CLIENT: LINK %s, ADDRESS %s, PROCESS %s, STEP %s, TRANSACTION %s"
            .formatted(
                caller.link(),
                caller.address(),
                caller.identity().processId(),
                orNone(names.step()),
                orNone(names.transaction())),
        "CALL: "
            + orNone(work.running())
            + "; TRANSACTION OPEN: "
            + (work.inTransaction() ? "YES" : "NO"),
        "CONTROLS: " + orNone(controls()),
        "PARAMETERS: " + orNone(parameters()),
        "PRODUCTS: " + orNone(products()));
  }

  private String databases() {
    return work.targets().stream().map(String::valueOf).collect(Collectors.joining(","));
  }

  private String controls() {
    return control.sources().stream().map(Statement::name).collect(Collectors.joining(", "));
  }

  private String parameters() {
    return ControlReports.parametersOf(control.values());
  }

  private String products() {
    return String.join(", ", control.products());
  }

  private static String orNone(String text) {
    return text.isEmpty() ? "NONE" : text;
  }

  private static String format(Object... columns) {
    return "%7s %-17s %-8s %10s %10s %-17s %s".formatted(columns).stripTrailing();
  }
}
