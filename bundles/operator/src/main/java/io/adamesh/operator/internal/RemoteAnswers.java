package io.adamesh.operator.internal;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.Text;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.ConsoleLog;
import io.adamesh.api.operator.Issuer;
import io.adamesh.api.operator.RemoteCommands.Answer;
import io.adamesh.api.operator.RemoteCommands.Outcome;
import io.adamesh.api.operator.RemoteCommands.Request;
import io.adamesh.api.operator.Report;
import io.adamesh.api.operator.Role;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Carries out, on the node that is addressed, a request of the programmable command interface. */
record RemoteAnswers(
    NodeInfo self,
    RemoteAccess access,
    Catalog catalog,
    Interpreter interpreter,
    Gate gate,
    ConsoleLog console) {
  /** Leaves room for the rest of an answer in the MiB that a service may give. */
  private static final int MOST_BYTES = 1_000_000;

  private static final String LINES = "lines";

  /** It may wait. */
  Answer answer(int fromNodeId, RemoteWire.Received received) {
    Request request = received.request();
    String user = request.user() + "@" + received.origin();
    Answer answer =
        access
            .refusal(user, fromNodeId == self.id(), request.password())
            .orElseGet(
                () ->
                    User.actAs(
                        user, request.role(), () -> Issuer.runAsProgram(() -> run(request))));
    Map<String, Object> body = new LinkedHashMap<>();
    body.put("node", self.name());
    body.put("nodeId", self.id());
    body.putAll(answer.body());
    return new Answer(answer.outcome(), body);
  }

  private Answer run(Request request) {
    try {
      return new Answer(
          Outcome.DONE,
          switch (request.kind()) {
            case COMMAND -> bounded(LINES, interpreter.run(request.text()));
            // Logged calls hold records, which are not for every viewer.
            case CONSOLE ->
                gate.look(
                    "Reading the console",
                    Role.OPERATOR,
                    () -> console(Long.parseLong(request.text())));
            case REPORT -> report(request.text());
          });
    } catch (CommandException refusal) {
      return Answer.failed(Outcome.REFUSED, Text.causeOf(refusal));
    } catch (SecurityException forbidden) {
      return Answer.failed(Outcome.NOT_ALLOWED, Text.causeOf(forbidden));
    }
  }

  private Map<String, Object> console(long from) {
    ConsoleLog.Page page = console.from(from);
    List<?> lines =
        page.entries().stream()
            .map(
                entry ->
                    object(
                        List.of("number", "time", "text"),
                        List.of(entry.number(), entry.time(), entry.text())))
            .toList();
    Map<String, Object> body = bounded(LINES, lines);
    body.put("lost", page.lost());
    body.put("next", page.next() - (lines.size() - fitting(lines)));
    body.put("incarnation", Long.toHexString(self.incarnation()));
    return body;
  }

  private Map<String, Object> report(String name) {
    Report report =
        catalog
            .nodeReport(name)
            .orElseThrow(() -> new CommandException("AMH1803E: The node has no report " + name));
    return gate.look(
        "report" + name,
        report.role(),
        () -> {
          try (Stream<? extends List<?>> rows = report.source().rows("")) {
            return bounded(
                name.toLowerCase(Locale.ROOT),
                rows.map(row -> object(report.columns(), row)).toList());
          }
        });
  }

  private static Map<String, Object> object(List<String> names, List<?> values) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int at = 0; at < names.size(); at++) {
      object.put(names.get(at).toLowerCase(Locale.ROOT), values.get(at));
    }
    return object;
  }

  private static Map<String, Object> bounded(String key, List<?> items) {
    int count = fitting(items);
    Map<String, Object> body = new LinkedHashMap<>();
    body.put(key, items.subList(0, count));
    body.put("truncated", count < items.size());
    return body;
  }

  private static int fitting(List<?> items) {
    long bytes = 0;
    for (int count = 0; count < items.size(); count++) {
      bytes += RemoteWire.bytes(items.get(count)).length;
      if (bytes > MOST_BYTES) {
        return count;
      }
    }
    return items.size();
  }
}
