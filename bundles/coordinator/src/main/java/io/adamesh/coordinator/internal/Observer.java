package io.adamesh.coordinator.internal;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Response;
import io.adamesh.deck.ControlParameters;
import io.adamesh.deck.ResponsePattern;
import io.adamesh.deck.Statement;
import io.adamesh.deck.control.JobNames;
import io.adamesh.deck.control.Selection;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The unified trace and the debug monitor of one session. It keeps no buffer and no password. */
final class Observer {
  private static final int ENTRIES_A_KIB = 16;
  private static final ResponsePattern ANY_ERROR = new ResponsePattern(0, 0, 0, 0);

  private final Tracked tracked;
  private final Deque<TracedCall> entries = new ArrayDeque<>();
  private int capacity;
  private boolean writesAll;
  private @Nullable ResponsePattern writesOn;
  private @Nullable ResponsePattern snapsOn;
  private Optional<Boolean> switched = Optional.empty();
  private int snaps;

  Observer(Tracked tracked) {
    this.tracked = tracked;
  }

  void follow(Selection control) {
    Statement values = control.values();
    writesAll = values.get(ControlParameters.TRACEFILE);
    writesOn = values.find(ControlParameters.TRACERSP).orElse(null);
    capacity =
        Math.max(values.get(ControlParameters.TRACE), writesOn == null ? 0 : 1) * ENTRIES_A_KIB;
    boolean debugs =
        switched.orElse(
            values.isGiven(ControlParameters.DEBUG) && values.get(ControlParameters.DEBUGALL));
    snapsOn = debugs ? values.find(ControlParameters.DEBUG).orElse(ANY_ERROR) : null;
    trim();
  }

  /** Turns the monitor on or off, whatever the control says, and counts its snaps anew. */
  void switchDebug(boolean on) {
    switched = Optional.of(on);
    snaps = 0;
    follow(tracked.control());
  }

  void observe(Call call, int response, int subcode) {
    Message request = call.request();
    Message latest = response == Response.OK ? call.reply() : request;
    TracedCall entry =
        new TracedCall(
            System.currentTimeMillis(),
            request.command(),
            (int) latest.get(Acbx.COMMAND_ID),
            call.target(),
            request.get(Acbx.FILE_NUMBER),
            latest.get(Acbx.ISN),
            response,
            subcode);
    entries.add(entry);
    trim();
    if (writesAll) {
      writeTrace(List.of(entry));
    } else if (picks(writesOn, entry)) {
      writeTrace(trace());
    }
    if (picks(snapsOn, entry)
        && snaps < tracked.control().values().get(ControlParameters.DEBUGMAX)) {
      snaps++;
      snap(entry);
    }
  }

  List<TracedCall> trace() {
    return List.copyOf(entries);
  }

  private void trim() {
    while (entries.size() > capacity) {
      entries.remove();
    }
  }

  private void writeTrace(List<TracedCall> calls) {
    tracked.watch.outputs.write(
        Outputs.File.CORTRACE,
        calls.stream().map(call -> tracked.title() + ": " + call.line()).toList());
  }

  private void snap(TracedCall entry) {
    Daemon daemon = tracked.watch.daemon;
    String title = "DEBUG EVENT " + entry.line();
    tracked.watch.outputs.tell(
        tracked.control(), "AMH1011I", tracked.title() + " is snapped to CORDUMP: " + title);
    SessionRow.snap(
        daemon, title, List.of(SessionRow.of(daemon, tracked.session, /* withTrace= */ true)));
    String scope = tracked.control().values().get(ControlParameters.DEBUGSCOPE);
    if (!scope.equals("SESSION")) {
      JobNames own = tracked.names();
      Predicate<SessionRow> related =
          row ->
              row.id() != tracked.session.id()
                  && (scope.equals("JOB")
                      ? Jobs.nameOf(row.names()).equals(Jobs.nameOf(own))
                      : row.names().login().equals(own.login()));
      SessionRow.all(daemon, related, /* withTrace= */ true)
          .thenAccept(
              rows -> SessionRow.snap(daemon, title + ", THE OTHER SESSIONS OF ITS " + scope, rows))
          .exceptionally(tracked.watch.outputs::fault);
    }
  }

  private static boolean picks(@Nullable ResponsePattern pattern, TracedCall entry) {
    return pattern != null
        && pattern.matches(entry.response(), entry.subcode(), entry.target(), entry.file());
  }
}
