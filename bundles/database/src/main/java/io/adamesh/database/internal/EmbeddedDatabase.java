package io.adamesh.database.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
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
import io.adamesh.database.internal.load.LoadLog;
import io.adamesh.database.internal.load.SetupException;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.database.internal.store.jdbc.Stores;
import io.adamesh.database.internal.utility.DamagedStore;
import io.adamesh.database.internal.utility.Subject;
import io.adamesh.database.internal.utility.WorkLock;
import io.adamesh.deck.DatabaseParameters;
import io.adamesh.deck.FileParameters;
import io.adamesh.deck.SafMode;
import io.adamesh.deck.Statement;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Hyper;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One embedded database of the deck, from opening its store to closing it. */
final class EmbeddedDatabase implements Subject, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(EmbeddedDatabase.class);
  private static final long PROGRESS_RECORDS = 100_000;

  /** What a database needs of its node. */
  record Host(
      Node node, Health health, Messages messages, Path storeFolder, Time time, Exits exits) {}

  private final Statement statement;
  private final List<FileSpec> files;
  private final Host host;
  private final Threads threads;
  private final Encoding encoding;
  private final WorkLock lock;
  private volatile boolean closing;
  private volatile String downCause = "it is being opened";
  private volatile @Nullable DatabaseTarget target;
  private @Nullable Registration registration;
  private @Nullable Registration awaitedExit;

  EmbeddedDatabase(Statement statement, List<Statement> fileStatements, Host host) {
    this.statement = statement;
    this.files = fileStatements.stream().map(EmbeddedDatabase::specOf).toList();
    this.host = host;
    this.threads = new Threads(statement.number());
    this.encoding =
        Encoding.of(statement.get(DatabaseParameters.ENCODING), ByteOrder.LITTLE_ENDIAN);
    this.lock = new WorkLock(statement.part());
  }

  /** Opens the store in the background, since a load may take minutes. Health tells the outcome. */
  void start() {
    host.health().down(statement.part(), "it is being opened");
    threads.lanes().searches().execute(() -> lock.alone(this::open));
  }

  /** Gives up a utility, and backs out all users. Each call under way is answered first. */
  @Override
  public void close() {
    closing = true;
    lock.alone(this::shutDown);
  }

  @Override
  public int id() {
    return statement.number();
  }

  @Override
  public Encoding encoding() {
    return encoding;
  }

  @Override
  public DatabaseTarget target() {
    DatabaseTarget open = target;
    if (open == null) {
      throw new CommandException("AMH0622E: " + statement.part() + " is not open: " + downCause);
    }
    return open;
  }

  @Override
  public boolean isOpen() {
    return target != null;
  }

  @Override
  public FileSetup setupOf(Store store) {
    return new FileSetup(store, files, encoding, host.exits(), host.time().nowMicros(), progress());
  }

  @Override
  public FileSetup.Progress progress() {
    return new Reporter();
  }

  @Override
  public void checkRunning() {
    if (closing) {
      throw new CancellationException("the database was stopped");
    }
  }

  @Override
  public String issue(String id, String text) {
    host.messages().issue(id, statement.part() + " " + text);
    return id + ": " + statement.part() + " " + text;
  }

  @Override
  public <T> T reading(Work<T> work) throws IOException {
    return lock.reading(work);
  }

  @Override
  public <T> T changing(Work<T> work) throws IOException {
    return lock.changing(work);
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
    host.health().down(statement.part(), downCause);
    try (threads) {
      if (awaitedExit != null) {
        awaitedExit.close();
      }
      if (registration != null) {
        registration.close();
      }
      DatabaseTarget open = target;
      target = null;
      if (open != null) {
        open.close();
      }
    } catch (StoreException e) {
      issue("AMH0604W", "did not close in order: " + e.getMessage());
    }
  }

  private void open() {
    if (closing || isOpen()) {
      return;
    }
    if (awaitedExit != null) {
      awaitedExit.close();
    }
    try {
      DatabaseTarget opening = openTarget();
      target = opening;
      threads.repeat(opening::tick);
      registration = host.node().addTarget(opening);
      issue("AMH0601I", "is open, with " + files.size() + (files.size() == 1 ? " file" : " files"));
      host.health().up(statement.part());
    } catch (SetupException e) {
      refuse(String.valueOf(e.getMessage()));
      if (e.missingExit() != 0) {
        awaitedExit = host.exits().whenPresent(e.missingExit(), this::start);
      }
    } catch (StoreException | IllegalStateException e) {
      refuse(String.valueOf(e.getMessage()));
    } catch (RuntimeException | Error e) {
      LOG.error("{} failed to open", statement.part(), e);
      refuse(e.toString());
    }
  }

  private DatabaseTarget openTarget() {
    int id = statement.number();
    Settings settings =
        new Settings(
            id,
            encoding,
            Duration.ofSeconds(statement.get(DatabaseParameters.TT)),
            Duration.ofSeconds(statement.get(DatabaseParameters.TNA)),
            host.node().maxFrameBytes());
    TargetInfo info =
        new TargetInfo(
            id,
            statement.get(DatabaseParameters.LOCAL),
            statement.get(DatabaseParameters.SAF) != SafMode.N);
    Store store = openStore(host.storeFolder());
    try {
      for (int file : LoadLog.settleAll(store, this::checkRunning)) {
        issue("AMH0625W", "has undone a load into file " + file + " that was cut off");
      }
      List<DataFile> served = setupOf(store).open();
      served.forEach(this::warnOfMissingExits);
      Database database = new Database(settings, host.time(), threads.lanes(), store, served);
      return new DatabaseTarget(info, statement.attributes(), database, Commands::run);
    } catch (RuntimeException | Error e) {
      store.close();
      throw e;
    }
  }

  private Store openStore(Path folder) {
    return Stores.open(statement, folder, new StoreWatcher());
  }

  private void warnOfMissingExits(DataFile file) {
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
    downCause = cause;
    issue("AMH0603E", "cannot be opened: " + cause);
    host.health().down(statement.part(), cause);
  }

  private static FileSpec specOf(Statement file) {
    return new FileSpec(
        file.number(),
        file.get(FileParameters.FDT),
        file.find(FileParameters.LOAD).orElse(null),
        file.get(FileParameters.REUSE),
        file.place());
  }

  private final class StoreWatcher implements Stores.Watcher {
    @Override
    public boolean isClosing() {
      return closing;
    }

    @Override
    public void down(String cause) {
      issue("AMH0606E", "cannot use its store: " + cause);
      host.health().down(statement.part(), cause);
    }

    @Override
    public void up() {
      issue("AMH0607I", "has its store again");
      host.health().up(statement.part());
    }
  }

  private final class Reporter implements FileSetup.Progress {
    @Override
    public void working(int file, long records) {
      checkRunning();
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("it was interrupted");
      }
      if (records % PROGRESS_RECORDS == 0) {
        issue("AMH0605I", "is at record " + records + " of file " + file);
      }
    }

    @Override
    public void done(String what) {
      issue("AMH0602I", what);
    }
  }
}
