package io.adamesh.database.internal.call;

import io.adamesh.api.cache.Leases;
import io.adamesh.database.internal.data.Committer;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.Limits;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.database.internal.hold.HoldTable;
import io.adamesh.database.internal.memory.KeptMemory;
import io.adamesh.database.internal.security.Security;
import io.adamesh.database.internal.store.Store;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;

/** What all users of one database share. */
public final class Database {
  public final Time time;
  public final Store store;
  public final Security security;
  public final Declarations declarations = new Declarations();
  public final PreparedBranches prepared = new PreparedBranches(this);
  final KeptMemory kept = new KeptMemory();
  final HoldTable holds = new HoldTable(Limits.HOLDS, Limits.HOLDS_PER_USER, kept);
  final Lanes lanes;
  final IntConsumer onChange;
  final Committer committer;

  /** A RELOAD replaces them. */
  volatile Settings settings;

  /** While it is set, no call runs. */
  volatile boolean suspended;

  private final Map<Integer, DataFile> files = new ConcurrentHashMap<>();
  private final long startNanos;

  /**
   * Serves files of a store that is open.
   *
   * @param onChange is told a file's number, or {@link Leases#ALL}, whenever reads may get other
   *     replies
   */
  public Database(
      Settings settings,
      Time time,
      Lanes lanes,
      Store store,
      List<DataFile> files,
      IntConsumer onChange) {
    this.onChange = onChange;
    this.settings = settings;
    this.time = time;
    this.lanes = lanes;
    this.store = store;
    this.security = new Security(store, settings.encoding());
    this.committer = new Committer(store, lanes.commits());
    this.startNanos = time.nanoTime();
    files.forEach(this::serve);
    prepared.recover();
  }

  /** The file with this number, or else response 17. */
  public DataFile file(long number) {
    if (number < 1 || number > Limits.MAX_FILE_NUMBER) {
      throw Refusal.FILE_NUMBER_OUT_OF_RANGE.exception();
    }
    DataFile file = files.get((int) number);
    if (file == null) {
      throw Refusal.NO_SUCH_FILE.exception();
    }
    return file;
  }

  /** Every file, in no order. */
  public Collection<DataFile> files() {
    return Collections.unmodifiableCollection(files.values());
  }

  /** Adds a file, or replaces one of which no transaction has a part. */
  void serve(DataFile file) {
    file.announceTo(onChange);
    files.put(file.number(), file);
  }

  /** Stops serving a file of which no transaction has a part. */
  void withdraw(int file) {
    files.remove(file);
  }

  boolean serves(int file) {
    return files.containsKey(file);
  }

  /** 0 if there is no such file. */
  long fdtVersion(int number) {
    DataFile file = files.get(number);
    return file == null ? 0 : file.serial;
  }

  /** Nanoseconds since the database was opened, which unlike the clock's own can be compared. */
  long uptimeNanos() {
    return time.nanoTime() - startNanos;
  }
}
