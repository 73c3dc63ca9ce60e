package io.adamesh.database.internal.store.jdbc;

import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoredFile;
import io.adamesh.deck.DatabaseParameters;
import io.adamesh.deck.DatabaseUrl;
import io.adamesh.deck.Statement;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Picks the engine for a DATABASE statement. */
public final class Stores {
  /** Is told how a store fares, from the first attempt to open it until it closes. */
  public interface Watcher {
    /** Whether to give up waiting for the server, or for room on the disk. */
    boolean isClosing();

    /** The store cannot be used, or now for another cause. */
    void down(String cause);

    /** A store that was open, and then down, can be used again. */
    void up();
  }

  /**
   * A store that was opened for a change which may yet be refused.
   *
   * @param eraser removes it, once it is closed, if the opening created it
   */
  public record Trial(Store store, Runnable eraser) {}

  private Stores() {}

  /** Whether the node itself answers this database's calls. */
  public static boolean isEmbedded(Statement database) {
    return DatabaseParameters.isEmbedded(database);
  }

  /**
   * Opens a database's store, and creates it if there is none.
   *
   * @param folder holds the SQLite files
   */
  public static Store open(Statement database, Path folder, Watcher watcher) {
    String encoding = database.get(DatabaseParameters.ENCODING).name();
    if (database.find(DatabaseParameters.URL).orElse(null) instanceof DatabaseUrl.Postgres url) {
      return PostgresStore.open(url, database.number(), encoding, watcher);
    }
    return SqliteStore.open(fileOf(database, folder), encoding, watcher);
  }

  /** Like {@link #open}, but it fails at once if a server cannot be used or the disk is full. */
  public static Trial tryOpen(Statement database, Path folder, Watcher watcher) {
    String encoding = database.get(DatabaseParameters.ENCODING).name();
    if (database.find(DatabaseParameters.URL).orElse(null) instanceof DatabaseUrl.Postgres url) {
      return PostgresStore.tryOpen(url, database.number(), encoding, watcher);
    }
    return SqliteStore.tryOpen(fileOf(database, folder), encoding, watcher);
  }

  /** Whether a statement's URL is another way to a store that is open. */
  public static boolean leadsTo(Statement database, Store open) {
    return database.find(DatabaseParameters.URL).orElse(null) instanceof DatabaseUrl.Postgres url
        && open instanceof JdbcStore store
        && PostgresStore.leadsTo(url, database.number(), store);
  }

  /** The files that a store has, if that can be seen with no server asked and nothing changed. */
  public static Optional<List<StoredFile>> peek(Statement database, Path folder) {
    return database.find(DatabaseParameters.URL).isPresent()
        ? Optional.empty()
        : SqliteStore.peek(fileOf(database, folder));
  }

  public static String engineOf(Statement database) {
    return database.find(DatabaseParameters.URL).isPresent() ? "PostgreSQL" : "SQLite";
  }

  private static Path fileOf(Statement database, Path folder) {
    return folder.resolve("db" + database.number() + ".sqlite");
  }
}
