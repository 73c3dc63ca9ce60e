package io.adamesh.node.internal.diagnosis;

import io.adamesh.api.Text;
import io.adamesh.api.operator.CommandException;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** The print files DDPRINT and NETPRNT. Any thread may use it. */
public final class Printer {
  private final Executor thread;
  private final Consumer<String> ddprint;
  private final Consumer<String> netprnt;
  private final ConsoleCopy copy = new ConsoleCopy(Clock.systemUTC());
  private final AtomicLong leftOut = new AtomicLong();
  private volatile boolean netprntOpen = true;

  /** {@code thread} runs tasks in order, and rejects them when too many wait. */
  public Printer(Executor thread, Consumer<String> ddprint, Consumer<String> netprnt) {
    this.thread = thread;
    this.ddprint = ddprint.andThen(copy::add);
    this.netprnt = netprnt;
  }

  /** The copy of DDPRINT. Messages reach that file by the log, so the log must add them. */
  public ConsoleCopy copy() {
    return copy;
  }

  /** Does printing work away from the caller, which may be a loop. Too much of it is left out. */
  public void later(Runnable work) {
    try {
      thread.execute(
          () -> {
            long missed = leftOut.getAndSet(0);
            if (missed > 0) {
              print(List.of("AMH0182W: " + missed + " entries came too fast, and were left out"));
            }
            try {
              work.run();
            } catch (CommandException unwritten) {
              print(List.of(String.valueOf(unwritten.getMessage())));
            }
          });
    } catch (RejectedExecutionException full) {
      leftOut.incrementAndGet();
    }
  }

  /** Writes to DDPRINT, and may block. */
  public synchronized void print(List<String> lines) {
    lines.forEach(line -> ddprint.accept(Text.printable(line)));
  }

  /**
   * Writes a trace or snap, and may block. Returns the name of the file that it went to.
   *
   * @throws CommandException if NETPRNT did not take it
   */
  public synchronized String snap(List<String> lines) {
    boolean apart = netprntOpen;
    try {
      lines.forEach(line -> (apart ? netprnt : ddprint).accept(Text.printable(line)));
    } catch (RuntimeException fault) {
      Throwable cause = Objects.requireNonNullElse(fault.getCause(), fault);
      throw new CommandException("AMH0199E: NETPRNT cannot be written: " + Text.causeOf(cause));
    }
    return apart ? "NETPRNT" : "DDPRINT";
  }

  /** Once this has closed NETPRNT, nothing more is written to it. */
  public synchronized void setNetprntOpen(boolean open) {
    netprntOpen = open;
  }

  public boolean isNetprntOpen() {
    return netprntOpen;
  }
}
