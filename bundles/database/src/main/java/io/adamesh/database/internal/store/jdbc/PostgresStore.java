package io.adamesh.database.internal.store.jdbc;

import io.adamesh.api.Text;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.deck.DatabaseUrl;
import java.sql.SQLException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Opens stores that are schemas in PostgreSQL. */
final class PostgresStore {
  /** The driver fetches a whole result, so the server has to end a page of large records. */
  private static final String PAGE =
      "SELECT id, data FROM (SELECT id, data, sum(octet_length(data))"
          + " OVER (ORDER BY {order} ROWS UNBOUNDED PRECEDING) - octet_length(data) AS before"
          + " FROM ({rows}) r) s WHERE before < "
          + Queries.PAGE_BYTES
          + " ORDER BY {order}";

  static final Schema.Dialect DIALECT = new Schema.Dialect("BYTEA", "BIGINT", "");

  private PostgresStore() {}

  /**
   * Opens a store, and creates it if there is none. It tries for as long as the server cannot be
   * reached or turns the user away, since both can be mended there.
   *
   * @throws StoreException if another node has it open, or it is of another format or encoding
   */
  static Store open(
      DatabaseUrl.Postgres url, int databaseId, String encoding, Stores.Watcher watcher) {
    PostgresConnector connector = new PostgresConnector(url, databaseId);
    PostgresClaim claim = new PostgresClaim(connector);
    String told = "";
    while (!watcher.isClosing()) {
      try {
        return attempt(connector, claim, databaseId, encoding, watcher);
      } catch (SQLException e) {
        String cause = "cannot open " + connector.place + ": " + Text.causeOf(e);
        if (!cause.equals(told)) {
          told = cause;
          watcher.down(cause);
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PostgresWriter.RETRY_MILLIS));
      }
    }
    throw new StoreException("it was stopped while it waited for " + connector.place);
  }

  /** Opens a store in one attempt. */
  static Stores.Trial tryOpen(
      DatabaseUrl.Postgres url, int databaseId, String encoding, Stores.Watcher watcher) {
    PostgresConnector connector = new PostgresConnector(url, databaseId);
    try (Sql sql = new Sql(connector.connect())) {
      boolean hadSchema = sql.text("SELECT current_schema()") != null;
      boolean hadTables = hasTables(sql);
      Store store = attempt(connector, new PostgresClaim(connector), databaseId, encoding, watcher);
      return new Stores.Trial(store, hadTables ? () -> {} : () -> erase(connector, hadSchema));
    } catch (SQLException e) {
      throw new StoreException("cannot open " + connector.place, e);
    }
  }

  /** Asks the server, since two URLs that look unlike may well lead to one store. */
  static boolean leadsTo(DatabaseUrl.Postgres url, int databaseId, JdbcStore open) {
    PostgresConnector connector = new PostgresConnector(url, databaseId);
    try (Sql sql = new Sql(connector.connect())) {
      String mark = hasTables(sql) ? sql.text(PostgresClaim.GET_MARK) : null;
      return mark != null && open.hasLeft(mark);
    } catch (SQLException e) {
      throw new StoreException("cannot open " + connector.place, e);
    }
  }

  private static boolean hasTables(Sql sql) throws SQLException {
    return sql.text("SELECT to_regclass('store_info')::text") != null;
  }

  /** Leaves a store alone that another node has taken or filled meanwhile. */
  private static void erase(PostgresConnector connector, boolean keepSchema) {
    try (Sql sql = new Sql(connector.connect())) {
      if (new PostgresClaim(connector).tryLock(sql) && Queries.files(sql).isEmpty()) {
        Schema.drop(sql);
        if (!keepSchema) {
          sql.execute("DROP SCHEMA \"" + connector.schema + "\"");
        }
      }
    } catch (SQLException e) {
      throw new StoreException("cannot remove " + connector.place, e);
    }
  }

  private static Store attempt(
      PostgresConnector connector,
      PostgresClaim claim,
      int databaseId,
      String encoding,
      Stores.Watcher watcher)
      throws SQLException {
    Sql sql = claimed(connector, claim, databaseId, encoding);
    Pool readers = new Pool(connector, JdbcStore.READERS);
    Writer writer = new PostgresWriter(sql, connector, claim, readers, watcher);
    return new JdbcStore(readers, writer, Queries.Pages.within(PAGE), connector.place);
  }

  private static Sql claimed(
      PostgresConnector connector, PostgresClaim claim, int databaseId, String encoding)
      throws SQLException {
    Sql sql = new Sql(connector.connect());
    try {
      if (!claim.tryLock(sql)) {
        throw new StoreException(connector.place + " is in use by another node or database");
      }
      claim.establish(sql, databaseId, encoding);
      return sql;
    } catch (SQLException | RuntimeException e) {
      sql.close();
      throw e;
    }
  }
}
