package io.adamesh.database.internal.utility;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.Text;
import io.adamesh.database.internal.call.DatabaseTarget;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.Vault;
import io.adamesh.database.internal.load.FileSetup;
import io.adamesh.database.internal.load.LoadLog;
import io.adamesh.database.internal.load.OnlineLoad;
import io.adamesh.database.internal.security.Secret;
import io.adamesh.database.internal.security.Security;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.database.internal.store.StoredFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Load and restore. Each keeps users from the files, changes the store, and serves them anew. */
final class Imports {
  private static final Duration RETRY = Duration.ofSeconds(1);

  private Imports() {}

  static String load(Subject database, int number, Path source, @Nullable Secret code)
      throws IOException {
    DatabaseTarget target = database.target();
    DataFile file =
        target.files().stream()
            .filter(each -> each.number() == number)
            .findFirst()
            .orElseThrow(() -> Displays.noSuchFile(database, number));
    if (!Files.exists(source)) {
      throw new NoSuchFileException(source.toString());
    }
    Security security = target.security();
    Vault vault = file.vault();
    // A wrong code is refused before any user notices. A first one waits until they are gone.
    if (vault == null || security.hasCode(number)) {
      CipherCodes.check(database, number, vault != null, code);
    }
    Set<Integer> tied = FileSetup.tiedTo(Set.of(number), target.store().files(), Map.of());
    Reservation.take(database, Set.of(number), tied);
    boolean bringsCode = vault != null && !security.hasCode(number);
    long records;
    try {
      if (vault != null && code != null) {
        security.offerCode(number, code);
        vault.unlock(
            requireNonNull(CipherCodes.check(database, number, /* ciphered= */ true, code)));
      }
      records =
          new OnlineLoad(target.store(), file, database.encoding(), source)
              .run(database.progress());
    } finally {
      serveAnew(
          database,
          tied::contains,
          () -> {
            if (bringsCode) {
              security.dropUnusedCode(number);
            }
            target.unreserve();
          });
    }
    return database.issue(
        "AMH0611I",
        "loaded %s into file %d from %s"
            .formatted(Text.counted(records, "record"), number, source));
  }

  static List<String> restore(Subject database, Path path) throws IOException {
    long records;
    List<StoredFile> files;
    try (BackupReader backup = BackupReader.open(path)) {
      records = backup.verify(count -> database.checkRunning());
      files = backup.files();
      if (!backup.charset().equals(database.encoding().charset().name())) {
        throw new IOException(
            "its text is in %s, so the database needs that ENCODING".formatted(backup.charset()));
      }
    }
    if (database.isOpen()) {
      restoreOpen(database, path, files);
    } else {
      database.refillAndOpen(store -> fill(database.setupOf(store), path));
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        database.issue(
            "AMH0614I",
            "restored %s with %s from %s"
                .formatted(
                    Text.counted(files.size(), "file"), Text.counted(records, "record"), path)));
    Set<Integer> unserved = new TreeSet<>(files.stream().map(StoredFile::number).toList());
    database.target().files().forEach(file -> unserved.remove(file.number()));
    if (!unserved.isEmpty()) {
      lines.add(
          database.issue(
              "AMH0615W", "has no FILE statement for the files " + Text.listed(unserved)));
    }
    return lines;
  }

  private static void restoreOpen(Subject database, Path path, List<StoredFile> files)
      throws IOException {
    DatabaseTarget target = database.target();
    FileSetup setup = database.setupOf(target.store());
    setup.checkRestorable(files);
    target.suspend();
    Optional<String> prepared = target.preparedIn(any -> true);
    if (prepared.isPresent()) {
      target.resume();
      throw new IOException(
          "the prepared transaction " + prepared.get() + " has to end first; see ATM INDOUBT");
    }
    try {
      target.saveTopIsns();
      fill(setup, path);
    } finally {
      serveAnew(database, any -> true, target::resume);
    }
  }

  private static void fill(FileSetup setup, Path path) throws IOException {
    try (BackupReader backup = BackupReader.open(path)) {
      setup.restore(backup);
    }
  }

  /**
   * Goes by what the store has, since a commit that failed may still have happened. No user may see
   * the files before that, so it tries until the store is back. A database that closes meanwhile
   * leaves the undoing to its next start.
   */
  private static void serveAnew(Subject database, IntPredicate which, Runnable admitUsers) {
    // An operator's Ctrl-C has ended the work, and must not end the clearing up.
    boolean interrupted = Thread.interrupted();
    DatabaseTarget target = database.target();
    for (boolean first = true; ; first = false) {
      try {
        database.checkRunning();
        LoadLog.settleAll(target.store(), database::checkRunning);
        target.security().reread();
        target.replaceFiles(which, database.setupOf(target.store()).serve());
        admitUsers.run();
        break;
      } catch (CancellationException closing) {
        // The operator is to hear how the work itself ended.
        break;
      } catch (StoreException e) {
        if (first) {
          database.issue("AMH0616W", "keeps a utility's files closed for now: " + e.getMessage());
        }
        interrupted |= Thread.interrupted();
        LockSupport.parkNanos(RETRY.toNanos());
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
