package io.adamesh.node.internal.diagnosis;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.Message;
import io.adamesh.node.internal.core.CallWatcher;
import io.adamesh.node.internal.core.FailureLog;
import io.adamesh.node.internal.core.NodeCore;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Logs and traces the calls that operators have chosen. While they choose none, it costs nothing.
 */
public final class CallLog implements CallWatcher {
  private final NodeCore node;
  private final Printer printer;
  private final IntFunction<Optional<String>> linkTowards;
  private final LogBuffer memory = new LogBuffer();
  private volatile LogChoice choice = LogChoice.NOTHING;

  /** {@code linkTowards} names the link on which calls to a target leave this node, if they do. */
  public CallLog(NodeCore node, Printer printer, IntFunction<Optional<String>> linkTowards) {
    this.node = node;
    this.printer = printer;
    this.linkTowards = linkTowards;
  }

  public LogChoice choice() {
    return choice;
  }

  /** Changes what is logged, and takes up what is traced now. */
  public synchronized void choose(UnaryOperator<LogChoice> change) {
    choice = change.apply(choice);
    boolean traced = node.traces().isOn(Traces.Area.RQM) || node.traces().isOn(Traces.Area.BPM);
    node.setWatcher(traced || !choice.isEmpty() ? this : null);
  }

  public LogBuffer memory() {
    return memory;
  }

  @Override
  public void onCall(Call call) {
    see("CALL", call, call.request(), "");
  }

  @Override
  public void onReply(Call call) {
    Message reply = call.reply();
    see("REPLY", call, reply, " response " + reply.response() + "/" + reply.subcode());
  }

  @Override
  public void onForwarded(String kind, int bytes, String fromLink, String toLink) {
    LogChoice now = choice;
    if (now.level() != LogChoice.Level.OFF || isChosen(now, fromLink) || isChosen(now, toLink)) {
      write(
          now,
          kind + " of " + bytes + " bytes passed from link " + fromLink + " to link " + toLink,
          null);
    }
  }

  private void see(String kind, Call call, Message message, String outcome) {
    Caller caller = call.session().caller();
    String what = kind + " " + message.command() + " of session " + call.session().id();
    String summary =
        what
            + " target "
            + Integer.toUnsignedString(call.target())
            + " file "
            + message.get(Acbx.FILE_NUMBER)
            + " ISN "
            + message.get(Acbx.ISN)
            + outcome;
    node.traces().add(Traces.Area.RQM, summary);
    node.traces()
        .add(
            Traces.Area.BPM,
            what
                + " has "
                + message.frame().writerIndex()
                + " bytes in a buffer of "
                + message.frame().capacity());
    LogChoice now = choice;
    boolean chosen =
        now.targets().contains(call.target())
            || isChosen(now, caller.link())
            || linkTowards.apply(call.target()).filter(link -> isChosen(now, link)).isPresent();
    if (chosen || now.level() != LogChoice.Level.OFF) {
      write(
          now,
          summary + ", " + FailureLog.who(caller),
          now.level() == LogChoice.Level.SHORT ? null : new MessageDump(message));
    }
  }

  private boolean isChosen(LogChoice now, String link) {
    return now.links().contains(link)
        || now.links().contains(LogChoice.EVERY_LINK)
        || node.lines().driverOf(link).filter(now.drivers()::contains).isPresent();
  }

  private void write(LogChoice now, String summary, @Nullable MessageDump dump) {
    Instant time = node.clock().instant();
    printer.later(
        () -> {
          List<String> lines =
              new ArrayList<>(List.of("AMH0180I: " + Times.of(time) + " " + summary));
          lines.addAll(dump == null ? List.of() : dump.lines());
          if (now.toMemory()) {
            memory.add(lines);
          } else {
            printer.print(lines);
          }
        });
  }
}
