package io.adamesh.node.internal;

import io.adamesh.api.Messages;
import io.adamesh.node.internal.diagnosis.MessageLine;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;

/**
 * Writes messages to the log on a thread of its own, so that a slow disk never stalls a loop. A
 * client can cause messages at will, so only so many of one ID are written each second.
 */
final class MessageLog implements Messages {
  static final int MOST_A_SECOND = 100;
  private static final long SECOND_NANOS = Duration.ofSeconds(1).toNanos();
  private static final int LONGEST = 4000;

  private final Executor writer;
  private final LongSupplier nanoTime;
  private final Logger log;
  private final Map<String, Budget> budgets = new ConcurrentHashMap<>();

  private volatile UnaryOperator<String> style = line -> line;
  private volatile BiConsumer<String, String> watcher = (id, text) -> {};

  private static final class Budget {
    long since;
    int used;
    long leftOut;
  }

  MessageLog(Executor writer, LongSupplier nanoTime, Logger log) {
    this.writer = writer;
    this.nanoTime = nanoTime;
    this.log = log;
  }

  /**
   * From now on, gives each line a form, and shows it to a watcher on the thread that writes it.
   */
  void follow(UnaryOperator<String> newStyle, BiConsumer<String, String> newWatcher) {
    style = newStyle;
    watcher = newWatcher;
  }

  @Override
  public String styled(String line) {
    return style.apply(line);
  }

  @Override
  public void issue(String id, String text) {
    Budget budget = budgets.computeIfAbsent(id, unused -> new Budget());
    synchronized (budget) {
      long now = nanoTime.getAsLong();
      if (budget.used == 0 || now - budget.since >= SECOND_NANOS) {
        budget.since = now;
        budget.used = 0;
      }
      if (budget.used == MOST_A_SECOND) {
        budget.leftOut++;
        return;
      }
      budget.used++;
      String note =
          budget.leftOut == 0
              ? ""
              : " (" + budget.leftOut + " earlier messages of this ID were left out)";
      try {
        writer.execute(() -> write(id, text.substring(0, Math.min(text.length(), LONGEST)) + note));
        budget.leftOut = 0;
      } catch (RejectedExecutionException full) {
        budget.leftOut++;
      }
    }
  }

  /** Writes on the caller's thread and without a budget, for what must never be left out. */
  void write(String id, String text) {
    String line = styled(MessageLine.of(id, text));
    watcher.accept(id, text);
    if (id.endsWith("E") || id.equals("ADAM98")) {
      log.error("{}", line);
    } else if (id.endsWith("W")) {
      log.warn("{}", line);
    } else {
      log.info("{}", line);
    }
  }
}
