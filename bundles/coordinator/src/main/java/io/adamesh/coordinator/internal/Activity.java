package io.adamesh.coordinator.internal;

import io.adamesh.api.Node;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.call.Session;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.Report;
import io.adamesh.api.operator.Role;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.deck.ControlName;
import io.adamesh.deck.ControlParameters;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Shows this node's jobs and sessions. Each method takes a command's arguments. */
final class Activity {
  private static final List<String> JOB_COLUMNS =
      List.of("Job", "Service", "Started", "Commands", "Sessions", "Maximum");
  private final Daemon daemon;
  private final Waits waits;

  Activity(Daemon daemon, Waits waits) {
    this.daemon = daemon;
    this.waits = waits;
  }

  /** They tell of this node, whatever PERSPECTIVE says, and need no running daemon. */
  List<Report> reports() {
    return List.of(
        new Report(
            "Jobs", "[job]", Role.VIEWER, "Lists the active jobs.", JOB_COLUMNS, this::jobRows),
        new Report(
            "Sessions",
            "[job|login]",
            Role.VIEWER,
            "Lists the sessions of this node's clients.",
            SessionRow.COLUMNS,
            name -> sessionRows(name).stream().map(SessionRow::cells)),
        new Report(
            "Session",
            "number",
            Role.VIEWER,
            "Shows a session and the controls that hold for it.",
            Stream.concat(SessionRow.COLUMNS.stream(), SessionRow.DETAIL_COLUMNS.stream()).toList(),
            number ->
                Stream.of(rowOf(number))
                    .map(
                        row ->
                            Stream.concat(row.cells().stream(), row.detailCells().stream())
                                .toList())),
        new Report(
            "Trace",
            "number",
            Role.VIEWER,
            "Lists a session's last calls, the oldest first.",
            TracedCall.COLUMNS,
            number -> rowOf(number).trace().stream().map(TracedCall::cells)));
  }

  List<String> jobs(String name) {
    List<?> heading = JOB_COLUMNS.stream().map(column -> column.toUpperCase(Locale.ROOT)).toList();
    return Operands.listed(
        "AMH1012I",
        Stream.concat(Stream.of(heading), jobRows(name))
            .map(row -> "%-17s %-9s %-20s %10s %8s %8s".formatted(row.toArray()))
            .toList());
  }

  private Stream<List<?>> jobRows(String name) {
    return grouped(ofJob(name), row -> Jobs.nameOf(row.names())).entrySet().stream()
        .map(job -> jobRow(job.getKey(), job.getValue()));
  }

  private List<?> jobRow(String job, List<SessionRow> rows) {
    Optional<Jobs.Job> known =
        Optional.ofNullable(daemon.running()).flatMap(watch -> watch.jobs.find(job));
    return List.of(
        job,
        serviceOf(rows.get(0)),
        known.map(each -> each.started().truncatedTo(ChronoUnit.SECONDS).toString()).orElse("-"),
        callsOf(rows) + known.map(Jobs.Job::pastCalls).orElse(0L),
        rows.size(),
        known.map(Jobs.Job::peak).orElse(rows.size()));
  }

  List<String> logins(String name) {
    String form = "%-16s %8s %8s %10s";
    List<String> lines =
        new ArrayList<>(List.of(form.formatted("LOGIN", "SESSIONS", "JOBS", "COMMANDS")));
    grouped(ofLogin(name), row -> row.names().login())
        .forEach(
            (login, rows) ->
                lines.add(
                    form.formatted(
                        login,
                        rows.size(),
                        rows.stream().map(row -> Jobs.nameOf(row.names())).distinct().count(),
                        callsOf(rows))));
    return Operands.listed("AMH1013I", lines);
  }

  private List<SessionRow> sessionRows(String name) {
    return waits.of(SessionRow.all(daemon, ofJob(name).or(ofLogin(name)), /* withTrace= */ false));
  }

  List<String> sessions(String name) {
    List<SessionRow> rows = sessionRows(name);
    return Operands.listed(
        "AMH1014I",
        Stream.concat(Stream.of(SessionRow.HEADING), rows.stream().map(SessionRow::line)).toList());
  }

  List<String> session(String number) {
    return Operands.listed("AMH1015I", rowOf(number).details());
  }

  List<String> trace(String number) {
    List<String> lines = rowOf(number).trace().stream().map(TracedCall::line).toList();
    return Operands.listed(
        "AMH1016I",
        lines.isEmpty() ? List.of("THE TRACE IS EMPTY; TRACE= IN A CONTROL TURNS IT ON") : lines);
  }

  List<String> snapSession(String number) {
    return snap("SESSION " + number, List.of(rowOf(number)));
  }

  List<String> snapJob(String name) {
    List<SessionRow> rows = waits.of(SessionRow.all(daemon, ofJob(name), /* withTrace= */ true));
    if (rows.isEmpty()) {
      throw new CommandException("AMH1020E: No job " + name + " is active");
    }
    return snap("JOB " + name, rows);
  }

  private List<String> snap(String what, List<SessionRow> rows) {
    SessionRow.snap(daemon, what, rows);
    return List.of("AMH1017I: " + what + " IS SNAPPED TO CORDUMP");
  }

  List<String> network() {
    String form = "%5s %-8s %-8s %5s %-3s %s";
    Node node = daemon.host.node();
    Map<TargetInfo, NodeInfo> targets = node.supervision().targets();
    List<String> lines =
        new ArrayList<>(List.of(form.formatted("DBID", "TYPE", "NODE", "ID", "L/R", "STATUS")));
    Map<Integer, String> byId = new TreeMap<>();
    targets.forEach(
        (target, host) ->
            byId.put(
                target.id(),
                form.formatted(
                    target.id(),
                    target.database() ? "Adabas" : "Server",
                    host.name(),
                    host.id(),
                    host.equals(node.info()) ? "L" : "R",
                    "ACTIVE")));
    for (int id = 1; id <= TargetInfo.MAX_ID; id++) {
      if (node.hasSeenTarget(id)) {
        byId.putIfAbsent(id, form.formatted(id, "-", "-", "-", "-", "INACTIVE"));
      }
    }
    lines.addAll(byId.values());
    return Operands.listed("AMH1018I", lines);
  }

  /** One line on this daemon. */
  List<String> summary() {
    Watch watch = daemon.running();
    return List.of(
        "AMH1019I: DAEMON %s, NODE %s, %s%s, SESSIONS %s, CONTROLS %s (VERSION %s)"
            .formatted(
                daemon.host.node().info().name(),
                daemon.target(),
                daemon.state(),
                watch == null ? "" : " SINCE " + watch.started.truncatedTo(ChronoUnit.SECONDS),
                waits.of(daemon.host.node().supervision().visit(Session::id)).size(),
                daemon.setup().index().all().size(),
                daemon.book.current().version()));
  }

  private SessionRow rowOf(String number) {
    return inSession(
        idOf(number), session -> SessionRow.of(daemon, session, /* withTrace= */ true));
  }

  <T> T inSession(long id, Function<Session, T> work) {
    return waits
        .of(
            daemon
                .host
                .node()
                .supervision()
                .<T>visit(session -> session.id() == id ? work.apply(session) : null))
        .stream()
        .findFirst()
        .orElseThrow(
            () -> new CommandException("AMH1020E: No client of this node has session " + id));
  }

  static long idOf(String number) {
    Operands words = new Operands(number);
    long id = words.session();
    words.end();
    return id;
  }

  private Map<String, List<SessionRow>> grouped(
      Predicate<SessionRow> wanted, Function<SessionRow, String> key) {
    return waits.of(SessionRow.all(daemon, wanted, /* withTrace= */ false)).stream()
        .collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()));
  }

  private static Predicate<SessionRow> ofJob(String name) {
    Predicate<String> wanted = Operands.beginning(name);
    return row ->
        wanted.test(row.names().job())
            || (name.contains(".") && wanted.test(Jobs.nameOf(row.names())));
  }

  private static Predicate<SessionRow> ofLogin(String name) {
    Predicate<String> wanted = Operands.beginning(name);
    return row -> wanted.test(row.names().login());
  }

  private static String serviceOf(SessionRow row) {
    return row.control().sources().stream()
        .filter(source -> source.get(ControlParameters.MEMBERS).contains(row.names().job()))
        .map(source -> ControlName.of(source).job())
        .findFirst()
        .orElse("None");
  }

  private static long callsOf(List<SessionRow> rows) {
    return rows.stream().mapToLong(row -> row.work().calls()).sum();
  }
}
