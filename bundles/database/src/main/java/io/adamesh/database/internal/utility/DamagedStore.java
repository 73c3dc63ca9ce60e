package io.adamesh.database.internal.utility;

import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoreException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** Replaces a SQLite file that SQLite itself can no longer read. The old one is kept. */
public final class DamagedStore {
  private static final int PRIMARY_CODE_MASK = 0xFF;
  private static final List<String> COMPANIONS = List.of("-wal", "-shm");

  private final Path folder;
  private final String name;

  public DamagedStore(Path folder, int database) {
    this.folder = folder;
    this.name = "db" + database + ".sqlite";
  }

  public static boolean isCauseOf(StoreException fault) {
    if (fault.getCause() instanceof SQLiteException refusal) {
      int code = refusal.getResultCode().code & PRIMARY_CODE_MASK;
      return code == SQLiteErrorCode.SQLITE_CORRUPT.code
          || code == SQLiteErrorCode.SQLITE_NOTADB.code;
    }
    return false;
  }

  /**
   * Fills a new store beside the old, and swaps them last, so a crash never leaves an empty one.
   *
   * @param opener opens the database's store in a folder
   * @return the folder that now has the damaged files
   */
  public Path replace(Function<Path, Store> opener, Subject.StoreWork filling) throws IOException {
    Path fresh = Files.createTempDirectory(folder, "restoring-");
    try {
      try (Store store = opener.apply(fresh)) {
        filling.run(store);
      }
      Path aside = Files.createTempDirectory(folder, "damaged-");
      Files.copy(folder.resolve(name), aside.resolve(name));
      for (String ending : COMPANIONS) {
        if (Files.exists(folder.resolve(name + ending))) {
          Files.move(folder.resolve(name + ending), aside.resolve(name + ending));
        }
      }
      Files.move(fresh.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      return aside;
    } finally {
      try (Stream<Path> left = Files.list(fresh)) {
        for (Path file : left.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(fresh);
    }
  }
}
