package io.adamesh.database.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.Text;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.database.internal.call.Database;
import io.adamesh.database.internal.call.DatabaseTarget;
import io.adamesh.database.internal.call.Settings;
import io.adamesh.database.internal.call.Time;
import io.adamesh.database.internal.command.Commands;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.Exits;
import io.adamesh.database.internal.load.FileSetup;
import io.adamesh.database.internal.load.FileSpec;
import io.adamesh.database.internal.load.Leftovers;
import io.adamesh.database.internal.load.LoadLog;
import io.adamesh.database.internal.load.SetupException;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.database.internal.store.jdbc.Stores;
import io.adamesh.database.internal.utility.DamagedStore;
import io.adamesh.database.internal.utility.Subject;
import io.adamesh.database.internal.utility.WorkLock;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Hyper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One embedded database of the deck, from opening its store to closing it. */
final class EmbeddedDatabase implements Subject, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(EmbeddedDatabase.class);

  /** What a database needs of its node. */
  record Host(
      Node node, Health health, Messages messages, Path storeFolder, Time time, Exits exits) {}

  private final String part;
  private final Host host;
  private final Threads threads;
  private final WorkLock lock;
  private volatile Plan plan;
  private volatile boolean closing;
  private volatile boolean opening;

  /** False while it is only prepared, when health must not hear of it. */
  private volatile boolean started;

  private volatile String downCause = "it is being opened";
  private volatile @Nullable DatabaseTarget target;

  /** Null while it is open if its ID is taken. */
  private volatile @Nullable Registration registration;

  private @Nullable Registration awaitedExit;
  private boolean ticking;

  EmbeddedDatabase(Plan plan, Host host) {
    this.plan = plan;
    this.part = plan.statement().part();
    this.host = host;
    this.threads = new Threads(plan.id());
    this.lock = new WorkLock(part);
  }

  /** Opens the store in the background, since a load may take minutes. Health tells the outcome. */
  void start() {
    started = true;
    opening = true;
    host.health().down(part, "it is being opened");
    threads.lanes().searches().execute(() -> lock.alone(this::open));
  }

  /** Gives up a utility, and backs out all users. Each call under way is answered first. */
  @Override
  public void close() {
    closeAfter(() -> {});
  }

  /** Closes it, with no gap for other work after a claim. */
  void closeAfter(Registration claim) {
    closing = true;
    claim.close();
    lock.alone(this::shutDown);
  }

  Plan plan() {
    return plan;
  }

  /** Whether it is on its way up, and no utility can yet be at work. */
  boolean isOpening() {
    return opening && !isOpen();
  }

  /** Keeps utilities and openings out until the result is closed, or refuses if it is busy. */
  Registration claim() {
    return lock.claim();
  }

  /** Takes a plan that says the same as its own, and tries again if it is down. */
  void keep(Plan same) {
    plan = same;
    if (!opening && registration == null) {
      start();
    }
  }

  /** Takes a plan whose files it serves already. Call it under a claim. */
  void take(Plan next) {
    DatabaseTarget open = target();
    TargetInfo before = plan.info();
    plan = next;
    open.take(next.settings(host.node().maxFrameBytes()));
    Set<Integer> reusing =
        next.files().stream()
            .filter(FileSpec::reuse)
            .map(FileSpec::number)
            .collect(Collectors.toSet());
    open.files().forEach(file -> file.changer().setReuse(reusing.contains(file.number())));
    if (registration == null) {
      open();
    } else if (!before.equals(next.info())) {
      host.node().announce(open);
    }
  }

  /** Backs out all users, and starts anew by another plan. Call it under a claim. */
  void reopen(Plan next) {
    closeTarget();
    plan = next;
    start();
  }

  Stores.Trial tryStore() {
    return Stores.tryOpen(plan.statement(), host.storeFolder(), new StoreWatcher());
  }

  /** Starts on a store that is open, or in the usual way if that has been lost since. */
  void adopt(Store store, Supplier<List<DataFile>> files) {
    started = true;
    try {
      serve(store, files.get());
    } catch (StoreException e) {
      store.close();
      issue("AMH0628W", "lost its store in a RELOAD, and reopens: " + e.getMessage());
      start();
      return;
    }
    open();
  }

  /** Undoes the work that a crash cut off. */
  void recover(Store store) {
    for (int file : LoadLog.settleAll(store, this::checkRunning)) {
      issue("AMH0625W", "has undone a load into file " + file + " that was cut off");
    }
    Leftovers.removeAll(store);
  }

  FileSetup setupOf(Store store, Plan wanted) {
    return new FileSetup(
        store, wanted.files(), encoding(), host.exits(), host.time().nowMicros(), progress());
  }

  @Override
  public int id() {
    return plan.id();
  }

  @Override
  public Encoding encoding() {
    return plan.encoding();
  }

  @Override
  public DatabaseTarget target() {
    DatabaseTarget open = target;
    if (open == null) {
      throw new CommandException("AMH0622E: " + part + " is not open: " + downCause);
    }
    return open;
  }

  @Override
  public boolean hasSaf() {
    return plan.hasSaf();
  }

  @Override
  public boolean isOpen() {
    return target != null;
  }

  @Override
  public FileSetup setupOf(Store store) {
    return setupOf(store, plan);
  }

  @Override
  public FileSetup.Progress progress() {
    return new Reporter(this);
  }

  @Override
  public void checkRunning() {
    if (closing) {
      throw new CancellationException("the database was stopped");
    }
  }

  @Override
  public String issue(String id, String text) {
    host.messages().issue(id, part + " " + text);
    return id + ": " + part + " " + text;
  }

  @Override
  public <T> T reading(Work<T> work) throws IOException {
    return lock.reading(work);
  }

  @Override
  public <T> T changing(Work<T> work) throws IOException {
    try {
      return lock.changing(work);
    } finally {
      awaitCaches();
    }
  }

  @Override
  public void awaitCaches() {
    host.node().leases().announceAndWait(id());
  }

  @Override
  public void refillAndOpen(StoreWork filling) throws IOException {
    try (Store store = openStore(host.storeFolder())) {
      filling.run(store);
    } catch (StoreException e) {
      if (!DamagedStore.isCauseOf(e)) {
        throw e;
      }
      Path aside = new DamagedStore(host.storeFolder(), id()).replace(this::openStore, filling);
      issue("AMH0619W", "had a damaged store, which is now in " + aside);
    }
    open();
  }

  private void shutDown() {
    downCause = "it was stopped";
    host.health().down(part, downCause);
    try (threads) {
      if (awaitedExit != null) {
        awaitedExit.close();
      }
      closeTarget();
    }
  }

  private void closeTarget() {
    Registration reachable = registration;
    registration = null;
    if (reachable != null) {
      reachable.close();
    }
    DatabaseTarget open = target;
    target = null;
    try {
      if (open != null) {
        open.close();
      }
    } catch (StoreException e) {
      issue("AMH0604W", "did not close in order: " + e.getMessage());
    }
  }

  private void open() {
    if (closing) {
      return;
    }
    if (awaitedExit != null) {
      awaitedExit.close();
    }
    try {
      if (registration == null) {
        registration = host.node().addTarget(isOpen() ? target() : openTarget());
      }
      opening = false;
      int files = plan.files().size();
      issue("AMH0601I", "is open, with " + Text.counted(files, "file"));
      host.health().up(part);
    } catch (SetupException e) {
      boolean awaits = e.missingExit() != 0;
      refuse(e.getMessage() + (awaits ? ". The database opens when it comes" : ""));
      if (awaits) {
        awaitedExit = host.exits().whenPresent(e.missingExit(), this::start);
      }
    } catch (StoreException | IllegalStateException e) {
      refuse(String.valueOf(e.getMessage()));
    } catch (RuntimeException | Error e) {
      LOG.error("{} failed to open", part, e);
      refuse(e.toString());
    }
  }

  private DatabaseTarget openTarget() {
    Store store = openStore(host.storeFolder());
    try {
      recover(store);
      return serve(store, setupOf(store).open());
    } catch (RuntimeException | Error e) {
      store.close();
      throw e;
    }
  }

  private DatabaseTarget serve(Store store, List<DataFile> files) {
    files.forEach(this::warnOfMissingExits);
    Settings settings = plan.settings(host.node().maxFrameBytes());
    Database database =
        new Database(
            settings,
            host.time(),
            threads.lanes(),
            store,
            files,
            file -> host.node().leases().announce(id(), file));
    DatabaseTarget open = new DatabaseTarget(() -> plan.description(), database, Commands::run);
    target = open;
    if (!ticking) {
      ticking = true;
      threads.repeat(() -> Optional.ofNullable(target).ifPresent(DatabaseTarget::tick));
    }
    return open;
  }

  private Store openStore(Path folder) {
    return Stores.open(plan.statement(), folder, new StoreWatcher());
  }

  void warnOfMissingExits(DataFile file) {
    for (Definition descriptor : file.fdt().descriptors()) {
      if (descriptor instanceof Hyper hyper && host.exits().find(hyper.exit()) == null) {
        issue(
            "AMH0609W",
            "refuses changes to hyperdescriptor %s of file %d until exit %d is there"
                .formatted(hyper.name(), file.number(), hyper.exit()));
      }
    }
  }

  private void refuse(String cause) {
    opening = false;
    downCause = cause;
    issue("AMH0603E", "cannot be opened: " + cause);
    host.health().down(part, cause);
  }

  private final class StoreWatcher implements Stores.Watcher {
    @Override
    public boolean isClosing() {
      return closing;
    }

    @Override
    public void down(String cause) {
      if (started) {
        issue("AMH0606E", "cannot use its store: " + cause);
        host.health().down(part, cause);
      }
    }

    @Override
    public void up() {
      if (registration != null) {
        issue("AMH0607I", "has its store again");
        host.health().up(part);
      }
    }
  }
}
