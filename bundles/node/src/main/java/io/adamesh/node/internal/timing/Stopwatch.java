package io.adamesh.node.internal.timing;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.node.internal.core.FailureLog;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Times the calls of one session, one after the other, on its loop. */
public final class Stopwatch {
  private static final int NO_REPLY = -1;

  private final Meters meters;
  private final Meters.OfLoop loop;

  /** Those in force when the running call began; null while none is timed. */
  private Meters.@Nullable Settings settings;

  private DigestTable.@Nullable Row row;
  private @Nullable Histogram histogram;
  private CommandCode command = CommandCode.OTHER;
  private int target;
  private int file;
  private long startedNanos;

  Stopwatch(Meters meters, Meters.OfLoop loop) {
    this.meters = meters;
    this.loop = loop;
  }

  /** Whether calls are timed at all. If not, nobody need read the clock. */
  public boolean isOn() {
    return meters.settings().timesCalls();
  }

  /** Takes a call as it came, before any filter changes it. */
  public void start(Call call, boolean ownClient, long nowNanos) {
    Meters.Settings now = meters.settings();
    Message request = call.request();
    TargetTimes times = ownClient ? loop.ofOwnClients() : loop.ofOtherNodes();
    settings = now;
    startedNanos = nowNanos;
    target = call.target();
    file = (int) request.get(Acbx.FILE_NUMBER);
    command = request.command();
    histogram = now.metrics() ? times.of(target) : null;
    row =
        (now.digests() || now.slowNanos() > 0) && times.knows(target)
            ? loop.digests().rowOf(loop.digester().of(target, file, command, request))
            : null;
  }

  /** Counts the running call, if it is timed. */
  public void stop(Caller caller, int response, boolean error) {
    Meters.Settings then = settings;
    if (then == null) {
      return;
    }
    settings = null;
    long nowNanos = loop.thread().nanoTime();
    long nanos = nowNanos - startedNanos;
    if (histogram != null) {
      histogram.add(nanos, error);
    }
    if (then.digests()) {
      loop.digests().count(row, nanos, error);
    }
    if (then.slowNanos() > 0 && nanos >= then.slowNanos() && loop.slowCalls().admits(nowNanos)) {
      loop.slowCalls().log(describe(caller, response, nanos));
    }
    row = null;
  }

  /** Counts a call whose session has ended under it, as an error. */
  public void abandon(Caller caller) {
    stop(caller, NO_REPLY, /* error= */ true);
  }

  private String describe(Caller caller, int response, long nanos) {
    return String.format(
        Locale.ROOT,
        "Slow call of %d ms from %s: %s to %s.%s, %s%s",
        TimeUnit.NANOSECONDS.toMillis(nanos),
        FailureLog.who(caller),
        command,
        Integer.toUnsignedString(target),
        Integer.toUnsignedString(file),
        response == NO_REPLY ? "given up" : "response " + response,
        row == null ? "" : row.digest.buffers());
  }
}
