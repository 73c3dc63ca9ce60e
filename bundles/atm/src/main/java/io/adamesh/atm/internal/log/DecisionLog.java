package io.adamesh.atm.internal.log;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;

/**
 * The recovery log. Entries that are written while one flush is under way share the next. Any
 * thread may use it.
 */
public final class DecisionLog implements AutoCloseable {
  /** With this many commits under way, a flush waits a moment for more of them. */
  private static final int CROWD = 8;

  private static final long GATHERING_NANOS = 200_000;

  private final Path path;
  private final LogFile file;
  private final String prefix;
  private final ExecutorService writer =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "adamesh-atm-log"));

  /** What is surely on disk. */
  private final Map<String, Entry> entries = new ConcurrentHashMap<>();

  /** At most a change for each transaction under way. */
  private Map<String, Optional<Entry>> queued = new LinkedHashMap<>();

  private @Nullable CompletableFuture<Void> nextFlush;
  private volatile String fault = "";
  private volatile IntSupplier commitsUnderWay = () -> 0;
  private boolean closed;
  private boolean probed;

  private DecisionLog(Path path, LogFile file, String prefix) {
    this.path = path;
    this.file = file;
    this.prefix = prefix;
  }

  /**
   * Opens the log, or makes a new one.
   *
   * @throws LogException if it is damaged, in use or unwritable
   */
  public static DecisionLog open(Path path, String nodeName, long mostBytes) {
    try {
      LogFile file = new LogFile(path);
      try {
        String prefix = file.start(nodeName);
        file.limit(mostBytes);
        List<Entry> stored = file.entries();
        DecisionLog log = new DecisionLog(path, file, prefix);
        stored.forEach(entry -> log.entries.put(entry.id(), entry));
        return log;
      } catch (SQLException e) {
        file.close();
        throw e;
      }
    } catch (SQLException | IOException e) {
      throw new LogException(
          path + " cannot be opened: " + e.getMessage(), /* mayBeWritten= */ false);
    }
  }

  /** Tells the log how busy its writers are. A commit that is alone never waits for company. */
  public void gatherBy(IntSupplier commits) {
    commitsUnderWay = commits;
  }

  /** The ID of a new transaction, such as {@code EDGE-3FA9C1D0.7.1042}. */
  public String idOf(long serial) {
    return prefix + "." + serial;
  }

  public String managerName() {
    return prefix.substring(0, prefix.lastIndexOf('.'));
  }

  public boolean owns(String transaction) {
    return transaction.startsWith(managerName() + ".");
  }

  /**
   * Why it cannot be relied on just now; empty if it can. While it cannot, a missing entry proves
   * nothing.
   */
  public String fault() {
    return fault;
  }

  public @Nullable Entry find(String id) {
    return entries.get(id);
  }

  /** Oldest first. */
  public List<Entry> entries() {
    return entries.values().stream().sorted(Comparator.comparing(Entry::since)).toList();
  }

  /**
   * Returns once the entry is on disk.
   *
   * @throws LogException if that is not certain
   */
  public void write(Entry entry) {
    try {
      queue(entry.id(), Optional.of(entry)).join();
    } catch (CompletionException e) {
      throw (LogException) requireNonNull(e.getCause());
    }
  }

  /** Does not wait: an entry that comes back after a crash is only finished once more. */
  public void remove(String id) {
    entries.remove(id);
    queue(id, Optional.empty());
  }

  /**
   * The same, with the next flush or the next {@link #check}, so that a commit needs no second one.
   */
  public synchronized void removeSoon(String id) {
    entries.remove(id);
    queued.put(id, Optional.empty());
  }

  /**
   * Sees whether the file is still there, and whether a fault is over. It waits for the outcome.
   */
  public void check(long mostBytes) {
    flushQueued();
    CompletableFuture.runAsync(
            () -> {
              try {
                file.limit(mostBytes);
                if (Files.notExists(path)) {
                  fault =
                      path
                          + " has been removed; put it back, or give ATM HALT and ATM START for a new one";
                } else if (!fault.isEmpty() || !probed) {
                  probed = true;
                  file.probe();
                  file.entries().forEach(entry -> entries.put(entry.id(), entry));
                  fault = "";
                }
              } catch (SQLException e) {
                fault = describe(e);
              }
            },
            writer)
        .join();
  }

  /** Writes what is queued, and closes the file. */
  @Override
  public void close() {
    synchronized (this) {
      flushQueued();
      closed = true;
    }
    CompletableFuture.runAsync(this::closeFile, writer).join();
    writer.shutdown();
  }

  private void closeFile() {
    try {
      file.close();
    } catch (SQLException e) {
      fault = describe(e);
    }
  }

  private synchronized CompletableFuture<Void> queue(String id, Optional<Entry> entry) {
    if (closed) {
      return CompletableFuture.failedFuture(
          new LogException(path + " is closed", /* mayBeWritten= */ false));
    }
    queued.put(id, entry);
    return flushSoon();
  }

  private synchronized void flushQueued() {
    if (!queued.isEmpty() && !closed) {
      flushSoon();
    }
  }

  private synchronized CompletableFuture<Void> flushSoon() {
    if (nextFlush == null) {
      nextFlush = CompletableFuture.runAsync(this::flush, writer);
    }
    return nextFlush;
  }

  private void flush() {
    if (commitsUnderWay.getAsInt() >= CROWD) {
      // Commits that leave the log together also share their writes to the links and the databases.
      LockSupport.parkNanos(GATHERING_NANOS);
    }
    Map<String, Optional<Entry>> changes;
    synchronized (this) {
      changes = queued;
      queued = new LinkedHashMap<>();
      nextFlush = null;
    }
    try {
      file.write(changes);
    } catch (SQLException e) {
      fault = describe(e);
      throw new LogException(fault, /* mayBeWritten= */ !isFull(e));
    }
    changes.forEach((id, entry) -> entries.compute(id, (same, old) -> entry.orElse(null)));
  }

  private String describe(SQLException failure) {
    return path
        + (isFull(failure)
            ? " is full, or its disk is; raise TMLOGSIZE, or FORGET suspect transactions"
            : " cannot be written: " + failure.getMessage());
  }

  private static boolean isFull(SQLException failure) {
    return failure.getErrorCode() == SQLiteErrorCode.SQLITE_FULL.code;
  }
}
