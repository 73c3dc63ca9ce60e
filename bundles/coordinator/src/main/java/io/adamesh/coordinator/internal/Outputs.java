package io.adamesh.coordinator.internal;

import io.adamesh.api.Messages;
import io.adamesh.api.Text;
import io.adamesh.deck.ControlParameters;
import io.adamesh.deck.SyscoParameters;
import io.adamesh.deck.control.ControlSetup;
import io.adamesh.deck.control.Selection;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Where the coordinator writes. Any thread may use it, and none waits for a disk. */
public final class Outputs {
  /** The files under {@code data/log}. */
  public enum File {
    DDPRINT,
    DDMSG,
    CORDUMP,
    CORTRACE
  }

  private final Messages messages;
  private final Executor thread;
  private final BiConsumer<File, String> writer;
  private final LongAdder leftOut = new LongAdder();

  /** {@code thread} runs tasks in order, and rejects them when too many wait. */
  public Outputs(Messages messages, Executor thread, BiConsumer<File, String> writer) {
    this.messages = messages;
    this.thread = thread;
    this.writer = writer;
  }

  void log(String id, String text) {
    messages.issue(id, text);
  }

  /** An information message of the daemon, which reaches the log only with MPMWTO=YES. */
  void inform(ControlSetup setup, String id, String text) {
    if (setup.parameters().get(SyscoParameters.MPMWTO)) {
      log(id, text);
    } else {
      write(File.DDPRINT, List.of(id + ": " + text));
    }
  }

  /** A message about a session, which goes where its control says. */
  void tell(Selection control, String id, String text) {
    String route = control.values().get(ControlParameters.MESSAGES);
    if (route.equals("CONSOLE") || route.equals("BOTH")) {
      log(id, text);
    }
    if (route.equals("FILE") || route.equals("BOTH")) {
      write(File.DDMSG, List.of(id + ": " + text));
    }
  }

  void write(File file, List<String> lines) {
    try {
      thread.execute(() -> lines.forEach(line -> writer.accept(file, Text.printable(line))));
    } catch (RejectedExecutionException full) {
      leftOut.add(lines.size());
    }
  }

  /** Logs the fault of work that nobody waits for. */
  @Nullable Void fault(Throwable fault) {
    log("AMH0112E", "Fault in the coordinator: " + Text.causeOf(fault));
    return null;
  }

  long leftOut() {
    return leftOut.sum();
  }
}
