package io.adamesh.atm.internal;

import io.adamesh.api.Registration;
import io.adamesh.api.Text;
import io.adamesh.api.transactions.GlobalTransaction;
import io.adamesh.api.transactions.Verdict;
import io.adamesh.atm.internal.engine.Engine;
import io.adamesh.atm.internal.log.DecisionLog;
import io.adamesh.atm.internal.log.LogException;
import io.adamesh.deck.Statement;
import io.adamesh.deck.SyscoParameters;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The manager from a start to an end: its log, and the threads that commit and recover. */
final class Run {
  static final int MOST_THREADS = 256;

  private static final Logger LOG = LoggerFactory.getLogger(Run.class);
  private static final String PART = "The Transaction Manager";
  private static final Duration ROUND = Duration.ofSeconds(1);

  private final Host host;
  private final Supplier<Statement> parameters;
  private final Consumer<Count> counter;
  private final String restart;
  private final Instant started;
  private final AtomicLong serials = new AtomicLong();
  private final ScheduledExecutorService recoverer =
      Executors.newSingleThreadScheduledExecutor(task -> thread(task, "adamesh-atm-recovery"));

  private final Registration engine = Engine.use();

  /**
   * Its queue is bounded by NC, as each task is a client's call. Each task makes a new thread until
   * there are the most, so idle ones must end soon.
   */
  private final ThreadPoolExecutor committers =
      new ThreadPoolExecutor(
          MOST_THREADS,
          MOST_THREADS,
          1,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          task -> thread(task, "adamesh-atm"));

  private final CompletableFuture<Void> opened = new CompletableFuture<>();
  private volatile @Nullable Books books;
  private volatile String openFault = "it is being opened";
  private volatile Survey survey;
  private String toldFault = "";

  /** A commit that has not begun can be handed back. */
  private final class Task implements Runnable {
    final GlobalTransaction transaction;
    final CompletableFuture<Verdict> verdict = new CompletableFuture<>();

    Task(GlobalTransaction transaction) {
      this.transaction = transaction;
    }

    @Override
    public void run() {
      try {
        Books.await(opened);
        verdict.complete(attempt(transaction));
      } catch (RuntimeException | LinkageError fault) {
        LOG.error("AMH0112E: Fault in the Transaction Manager", fault);
        verdict.complete(
            new Verdict(Verdict.Kind.IN_DOUBT, "the manager failed with " + Text.causeOf(fault)));
      }
    }
  }

  /** Opens the log in the background. Commits wait for that. */
  Run(Host host, Supplier<Statement> parameters, Consumer<Count> counter) {
    this.host = host;
    this.parameters = parameters;
    this.counter = counter;
    restart = parameters.get().get(SyscoParameters.TMRESTART);
    started = host.clock().instant();
    survey = new Survey(Set.of(), Map.of(), started);
    committers.allowCoreThreadTimeOut(true);
    host.health().down(PART, "its log is being opened");
    recoverer.scheduleWithFixedDelay(this::round, 0, ROUND.toMillis(), TimeUnit.MILLISECONDS);
  }

  CompletableFuture<Verdict> commit(GlobalTransaction transaction) {
    Task task = new Task(transaction);
    try {
      committers.execute(task);
    } catch (RejectedExecutionException ended) {
      handBack(task);
    }
    return task.verdict;
  }

  /** Why no commit can be logged; empty if one can. */
  String fault() {
    Books open = books;
    return open == null ? openFault : open.log.fault();
  }

  /** Null while the log cannot be opened. */
  @Nullable Books books() {
    Books.await(opened);
    return books;
  }

  /** As of the last round, without waiting for anything. */
  Reports latest() {
    return new Reports(host, books, survey);
  }

  /** As the databases have it now. */
  Reports current() {
    Books open = books();
    survey = open == null ? Survey.take(host, Stream.empty()) : new Recovery(open).survey();
    return latest();
  }

  int commitsUnderWay() {
    return committers.getActiveCount() + committers.getQueue().size();
  }

  /** Gives the commits under way some time. What they leave, the next run recovers. */
  void end(Duration patience) {
    committers.shutdown();
    awaitEnd(committers, patience);
    committers.shutdownNow().forEach(task -> handBack((Task) task));
    recoverer.shutdownNow();
    opened.complete(null);
    // Nothing but a write of the log keeps an interrupted thread.
    awaitEnd(committers, Duration.ofMinutes(1));
    awaitEnd(recoverer, Duration.ofMinutes(1));
    engine.close();
    Books open = books;
    if (open != null) {
      open.log.close();
    }
    host.health().up(PART);
  }

  private Verdict attempt(GlobalTransaction transaction) {
    Books open = books;
    if (Thread.currentThread().isInterrupted()) {
      return new Verdict(Verdict.Kind.NO_MANAGER, "it has ended");
    }
    if (open == null || !fault().isEmpty()) {
      return new Verdict(Verdict.Kind.NO_LOG, fault());
    }
    String id = open.log.idOf(serials.incrementAndGet());
    open.claimed.add(id);
    open.committing.add(id);
    try {
      return new Attempt(open, id, transaction).run();
    } finally {
      open.committing.remove(id);
      open.claimed.remove(id);
    }
  }

  private void round() {
    try {
      Books open = books == null ? open() : books;
      if (open != null) {
        open.log.check(parameters.get().get(SyscoParameters.TMLOGSIZE));
      }
      tell(fault());
      opened.complete(null);
      survey = open == null ? Survey.take(host, Stream.empty()) : new Recovery(open).run();
      if (open != null && restart.equals("FORCEALL")) {
        new Recovery(open).parkOthers(survey, started);
      }
    } catch (LogException triedAgainNextRound) {
      tell(fault());
    } catch (RuntimeException | LinkageError fault) {
      LOG.error("AMH0112E: Fault in the Transaction Manager's recovery", fault);
      openFault = "it has failed with " + Text.causeOf(fault);
      tell(fault());
    } finally {
      opened.complete(null);
    }
  }

  private @Nullable Books open() {
    Engine.start();
    Statement given = parameters.get();
    DecisionLog log = null;
    try {
      log =
          DecisionLog.open(
              host.store().resolve("atm").resolve("log.sqlite"),
              host.node().info().name(),
              given.get(SyscoParameters.TMLOGSIZE));
      Books open = new Books(host, log, counter);
      new Recovery(open).onStart(restart);
      books = open;
      host.messages()
          .issue(
              "AMH1400I",
              "Transaction Manager "
                  + log.managerName()
                  + " is active, with "
                  + Text.counted(log.entries().size(), "transaction")
                  + " in its log");
      host.health().up(PART);
    } catch (LogException failure) {
      openFault = String.valueOf(failure.getMessage());
    } finally {
      if (books == null && log != null) {
        log.close();
      }
    }
    return books;
  }

  private void tell(String fault) {
    if (!fault.equals(toldFault)) {
      toldFault = fault;
      if (fault.isEmpty()) {
        host.messages().issue("AMH1408I", "The Transaction Manager can use its log again");
        host.health().up(PART);
      } else {
        host.messages()
            .issue(
                "AMH1407E",
                "The Transaction Manager refuses global commits, and backs out nothing that is in doubt: "
                    + fault);
        host.health().down(PART, fault);
      }
    }
  }

  private static void handBack(Task task) {
    task.verdict.complete(new Verdict(Verdict.Kind.NO_MANAGER, "it has ended"));
  }

  private static void awaitEnd(ExecutorService threads, Duration patience) {
    try {
      if (!threads.awaitTermination(patience.toMillis(), TimeUnit.MILLISECONDS)) {
        LOG.debug("Threads of the Transaction Manager are still at work after {}", patience);
      }
    } catch (InterruptedException cutShort) {
      Thread.currentThread().interrupt();
    }
  }

  /** Narayana finds its classes through the context class loader. */
  private static Thread thread(Runnable task, String name) {
    Thread thread = new Thread(task, name);
    thread.setContextClassLoader(Run.class.getClassLoader());
    return thread;
  }
}
