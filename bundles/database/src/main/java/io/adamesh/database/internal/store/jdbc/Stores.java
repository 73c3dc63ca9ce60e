package io.adamesh.database.internal.store.jdbc;

import io.adamesh.database.internal.store.Store;
import io.adamesh.deck.DatabaseParameters;
import io.adamesh.deck.DatabaseUrl;
import io.adamesh.deck.Statement;
import java.nio.file.Path;

/** Picks the engine for a DATABASE statement. */
public final class Stores {
  /** Is told how a store on a server fares, from its first attempt to connect until it closes. */
  public interface Watcher {
    /** Whether to give up waiting for the server. */
    boolean isClosing();

    /** The store cannot be used, or now for another cause. */
    void down(String cause);

    /** A store that was open, and then down, can be used again. */
    void up();
  }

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
    return SqliteStore.open(folder.resolve("db" + database.number() + ".sqlite"), encoding);
  }
}
