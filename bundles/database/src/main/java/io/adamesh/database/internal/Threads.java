package io.adamesh.database.internal;

import io.adamesh.database.internal.call.Lanes;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The threads of one database. They end while it is idle. */
final class Threads implements AutoCloseable {
  private static final int SEARCH_THREADS = 4;
  private static final int MIN_QUICK_THREADS = 2;
  private static final int MAX_QUICK_THREADS = 8;
  private static final Duration IDLE_LIFE = Duration.ofMinutes(1);
  private static final Duration TICK = Duration.ofMillis(200);

  private final String name;
  private final ExecutorService quick;
  private final ExecutorService searches;
  private final ExecutorService commits;
  private final ExecutorService secrets;
  private final ScheduledExecutorService timer;

  Threads(int databaseId) {
    name = "adamesh-db" + databaseId;
    int cores = Runtime.getRuntime().availableProcessors();
    quick = pool("call", Math.max(MIN_QUICK_THREADS, Math.min(cores, MAX_QUICK_THREADS)));
    searches = pool("search", SEARCH_THREADS);
    commits = pool("commit", 1);
    secrets = pool("secret", 1);
    timer = Executors.newSingleThreadScheduledExecutor(factory("timer"));
  }

  Lanes lanes() {
    return new Lanes(quick, searches, commits, secrets);
  }

  /** Runs a task several times a second. */
  void repeat(Runnable task) {
    timer.scheduleWithFixedDelay(task, 0, TICK.toMillis(), TimeUnit.MILLISECONDS);
  }

  @Override
  public void close() {
    List.of(timer, quick, searches, commits, secrets).forEach(ExecutorService::shutdown);
  }

  private ExecutorService pool(String job, int size) {
    // What comes after the shutdown is only stale news for users who have ended.
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            size,
            size,
            IDLE_LIFE.toSeconds(),
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            factory(job),
            new ThreadPoolExecutor.DiscardPolicy());
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }

  private ThreadFactory factory(String job) {
    return task -> {
      Thread thread = new Thread(task, name + "-" + job);
      thread.setDaemon(true);
      return thread;
    };
  }
}
