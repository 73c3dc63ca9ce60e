package io.adamesh.database.internal.store.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.adamesh.database.internal.store.StoreException;
import java.sql.SQLException;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A node's right to a store in PostgreSQL. An advisory lock keeps others out while the writing
 * connection lives. Each commit leaves a mark, by which the next connection can tell that the store
 * is as this node left it. Only the holder of the writer's turn uses this.
 */
final class PostgresClaim {
  static final String GET_MARK = "SELECT value FROM store_info WHERE name = 'mark'";
  static final String SET_MARK = "UPDATE store_info SET value = ? WHERE name = 'mark'";

  private static final Logger LOG = LoggerFactory.getLogger(PostgresClaim.class);
  private static final String LOCK_NOT_AVAILABLE = "55P03";

  /** Long enough for the server to notice that a killed node's connection has ended. */
  private static final String LOCK = "SET lock_timeout = '3s'; SELECT pg_advisory_lock(%d)";

  private final PostgresConnector connector;
  private final String opening = UUID.randomUUID() + "/";
  private long attempted;
  private long acknowledged;

  PostgresClaim(PostgresConnector connector) {
    this.connector = connector;
  }

  /** Takes the lock for as long as the connection lives, unless another has it. */
  boolean tryLock(Sql sql) throws SQLException {
    byte[] name = ("adamesh/" + connector.schema).getBytes(UTF_8);
    try {
      sql.execute(LOCK.formatted(UUID.nameUUIDFromBytes(name).getMostSignificantBits()));
    } catch (SQLException e) {
      if (LOCK_NOT_AVAILABLE.equals(e.getSQLState())) {
        return false;
      }
      throw e;
    }
    sql.execute("SET lock_timeout = 0");
    return true;
  }

  /**
   * Creates the store or checks it, and marks it as this node's.
   *
   * @throws StoreException if it is of another format, encoding or database
   */
  void establish(Sql sql, int databaseId, String encoding) throws SQLException {
    sql.execute("BEGIN");
    // IF NOT EXISTS would need the right to create a schema even where there is one.
    if (sql.text("SELECT current_schema()") == null) {
      sql.execute("CREATE SCHEMA \"" + connector.schema + "\"");
    }
    Schema.prepare(sql, PostgresStore.DIALECT, encoding, connector.place);
    String id = String.valueOf(databaseId);
    sql.update(
        "INSERT INTO store_info VALUES ('dbid', ?), ('mark', '') ON CONFLICT DO NOTHING", id);
    String owner = sql.text("SELECT value FROM store_info WHERE name = 'dbid'");
    if (!id.equals(owner)) {
      throw new StoreException(connector.place + " belongs to database " + owner);
    }
    sql.update(SET_MARK, nextMark());
    sql.execute("COMMIT");
    onCommitted();
    if ("off".equals(sql.text("SHOW fsync"))) {
      LOG.warn("The server of {} has fsync off, so a power cut can lose commits", connector.place);
    }
  }

  /**
   * Checks the mark. A commit that was in doubt may have reached the store or not.
   *
   * @throws StoreException if what the node has in memory no longer fits the store
   */
  void confirm(Sql sql) throws SQLException {
    String mark = sql.text(GET_MARK);
    if (mark == null || !isOwn(mark)) {
      throw new StoreException(
          connector.place
              + " was opened by another node, or replaced; restart this node to use it");
    }
    if (Long.parseLong(mark.substring(opening.length())) < acknowledged) {
      throw new StoreException(
          connector.place + " has lost commits of this node; restart the node to use it as it is");
    }
  }

  /** Any thread may ask. */
  boolean isOwn(String mark) {
    return mark.startsWith(opening);
  }

  /** The mark for a commit that is about to be sent. */
  String nextMark() {
    attempted++;
    return opening + attempted;
  }

  void onCommitted() {
    acknowledged = attempted;
  }
}
