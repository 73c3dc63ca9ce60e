package io.adamesh.node.internal.console;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.adamesh.api.call.Identity;
import io.adamesh.api.driver.Line;
import io.adamesh.node.internal.core.NodeCore;
import io.adamesh.node.internal.core.SessionView;
import io.adamesh.node.internal.lines.WatchedLine;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What operators are shown of a driver or link. */
final class LineReports {
  static final int MOST_USERS = 1000;

  private LineReports() {}

  static String summary(WatchedLine watched) {
    Line line = watched.line();
    String driver = watched.isLink() ? " (" + watched.driver() + ")" : "";
    return ("AMH0141I: " + watched.part() + driver + " " + line.state() + " " + line.detail())
        .strip();
  }

  static List<String> status(WatchedLine line) {
    return Layout.joined(
        List.of(summary(line)),
        line.statistics().subList(0, 2).stream().map(Layout::statistic).toList());
  }

  static List<String> configuration(WatchedLine line) {
    return Layout.joined(List.of(summary(line)), Layout.parameters(line.line().parameters()));
  }

  static List<String> statistics(WatchedLine line) {
    return Layout.joined(
        List.of("AMH0142I: STATISTICS OF " + line.part()),
        line.statistics().stream().map(Layout::statistic).toList());
  }

  static List<String> trace(WatchedLine line) {
    return traceTable(line.part(), line.traceLines());
  }

  static List<String> traceTable(String owner, List<String> entries) {
    return Layout.joined(
        List.of("AMH0156I: TRACE TABLE OF " + owner + ", " + entries.size() + " ENTRIES"),
        entries.stream().map(entry -> "AMH0157I:   " + entry).toList());
  }

  static List<String> users(NodeCore node, WatchedLine line) {
    Set<String> links =
        line.isLink()
            ? Set.of(line.name())
            : node.lines().linksOf(line.name()).stream()
                .map(WatchedLine::name)
                .collect(Collectors.toSet());
    return sessions(
        "USERS OF " + line.part(),
        Answers.await(node.sessions(session -> links.contains(session.caller().link()))));
  }

  static List<String> sessions(String title, List<SessionView> sessions) {
    return Layout.joined(
        List.of(
            "AMH0158I: "
                + title
                + ": "
                + sessions.size()
                + (sessions.size() > MOST_USERS ? ", " + MOST_USERS + " SHOWN" : "")),
        sessions.stream().limit(MOST_USERS).map(LineReports::session).toList());
  }

  private static String session(SessionView session) {
    Identity who = session.caller().identity();
    return Layout.format(
        "AMH0159I:   USER '%s' X'%s' NODE '%s' AT %s LINK %s CONTEXT %d VERIFIER %016X CALLS %d%s",
        who.user(),
        HexFormat.of().withUpperCase().formatHex(who.user().getBytes(ISO_8859_1)),
        who.node(),
        session.caller().address(),
        session.caller().link(),
        session.id(),
        session.entryNode().incarnation(),
        session.calls(),
        session.running().isEmpty() ? "" : " RUNNING " + session.running());
  }
}
