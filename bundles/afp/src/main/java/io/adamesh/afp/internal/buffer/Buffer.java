package io.adamesh.afp.internal.buffer;

import io.adamesh.api.cache.Leases;
import io.adamesh.deck.Deck;
import io.adamesh.deck.FastpathBuffer;
import io.adamesh.deck.FastpathParameters;
import io.adamesh.deck.FileName;
import io.adamesh.deck.Statement;
import java.time.Clock;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The node's Fastpath buffer. Any thread may use it. */
public final class Buffer {
  static final int MOST_FILES = 4096;

  private static final String OTHER_JOBS = "*OTHERS";

  public final ReplyCache replies = new ReplyCache();

  private final Leases leases;
  private final Clock clock;
  private final Map<FileName, WatchedFile> files = new ConcurrentHashMap<>();
  private final Map<String, Counts> jobs = new ConcurrentHashMap<>();
  private final Map<FileName, Boolean> orders = new HashMap<>();
  private final AtomicLong aheadBytes = new AtomicLong();
  private volatile Statement parameters;
  private volatile Map<FileName, Statement> statements = Map.of();

  /** An empty buffer. The clock tells the time of day. */
  public Buffer(Deck deck, Leases leases, Clock clock) {
    this.leases = leases;
    this.clock = clock;
    parameters = FastpathBuffer.in(deck);
    take(deck);
  }

  /** Takes a deck's statements. What is kept is judged by the new rules. */
  public synchronized void take(Deck deck) {
    parameters = FastpathBuffer.in(deck);
    statements = FastpathParameters.in(deck);
    replies.resize(parameters.get(FastpathBuffer.SIZE));
    files.values().forEach(this::applyTo);
  }

  public Statement parameters() {
    return parameters;
  }

  public Map<FileName, Statement> statements() {
    return statements;
  }

  /** Past {@link #MOST_FILES}, those without a statement of their own are counted as one. */
  public WatchedFile file(int target, int number) {
    FileName name = new FileName(target, number);
    WatchedFile known = files.get(name);
    if (known != null) {
      return known;
    }
    return add(
        files.size() < MOST_FILES || statements.containsKey(name) ? name : new FileName(0, 0));
  }

  /** In the order of their numbers. */
  public List<WatchedFile> files() {
    return files.values().stream()
        .sorted(
            Comparator.<WatchedFile>comparingInt(each -> each.name.database())
                .thenComparingInt(each -> each.name.file()))
        .toList();
  }

  public Counts job(String name) {
    boolean room = jobs.size() < parameters.get(FastpathBuffer.MAXJOBS) || jobs.containsKey(name);
    return jobs.computeIfAbsent(room ? name : OTHER_JOBS, any -> new Counts());
  }

  public SortedMap<String, Counts> jobs() {
    return new TreeMap<>(jobs);
  }

  public Counts total() {
    return Counts.sumOf(files.values().stream().map(each -> each.counts));
  }

  /** Starts or stops the files of a statement, or one of them. */
  public synchronized void order(FileName name, boolean on) {
    orders.keySet().removeIf(each -> each.wholeDatabase().equals(name));
    orders.put(name, on);
    files.values().forEach(this::applyTo);
  }

  /** Drops the replies, the counts and the operators' orders. */
  public synchronized void restart() {
    replies.clear();
    orders.clear();
    jobs.values().forEach(Counts::reset);
    for (WatchedFile file : files.values()) {
      file.counts.reset();
      file.sample.reset();
      applyTo(file);
    }
  }

  /** How many more bytes all sessions together may read ahead. */
  public long aheadRoom() {
    return parameters.get(FastpathBuffer.AHEADSIZE) - aheadBytes.get();
  }

  public long aheadBytes() {
    return aheadBytes.get();
  }

  public void chargeAhead(long bytes) {
    aheadBytes.addAndGet(bytes);
  }

  /** The statement that covers a file, or null. */
  public @Nullable Statement statementFor(FileName name) {
    return statements.getOrDefault(name, statements.get(name.wholeDatabase()));
  }

  private synchronized WatchedFile add(FileName name) {
    WatchedFile file = files.get(name);
    if (file == null) {
      file = new WatchedFile(name, () -> leases.on(name.database(), name.file()), clock);
      applyTo(file);
      files.put(name, file);
    }
    return file;
  }

  private void applyTo(WatchedFile file) {
    Statement statement = file.name.file() == 0 ? null : statementFor(file.name);
    file.setRules(statement == null ? null : FileRules.of(statement, parameters));
    file.setOrdered(orders.getOrDefault(file.name, orders.get(file.name.wholeDatabase())));
  }
}
