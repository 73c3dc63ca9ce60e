package io.adamesh.database.internal.store.jdbc;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A connection with its prepared statements. One thread uses it at a time. */
final class Sql implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Sql.class);

  private final Connection connection;
  private final Map<String, PreparedStatement> statements = new HashMap<>();

  Sql(Connection connection) {
    this.connection = connection;
  }

  /** The statement for a text, which must be one of a fixed few since none is ever dropped. */
  PreparedStatement prepared(String text) throws SQLException {
    PreparedStatement statement = statements.get(text);
    if (statement == null) {
      statement = connection.prepareStatement(text);
      statements.put(text, statement);
    }
    return statement;
  }

  void execute(String text) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(text)) {
      statement.execute();
    }
  }

  /**
   * Lets go of the statements after a failure, since SQLite's driver closes one that has failed.
   */
  void forgetStatements() {
    for (PreparedStatement statement : statements.values()) {
      try {
        statement.close();
      } catch (SQLException failureAgain) {
        LOG.debug("A statement repeated its failure when it was closed", failureAgain);
      }
    }
    statements.clear();
  }

  /** Has every further read see what the first one sees. */
  void freezeView() throws SQLException {
    connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
    connection.setAutoCommit(false);
  }

  /** Runs statements that give no rows, and lets go of their values. */
  void update(String text, Object... values) throws SQLException {
    PreparedStatement statement = prepared(text);
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    statement.executeUpdate();
    statement.clearParameters();
  }

  /** The first value that a query gives, or null if there is none. */
  @Nullable String text(String query) throws SQLException {
    try (ResultSet rows = prepared(query).executeQuery()) {
      return rows.next() ? rows.getString(1) : null;
    }
  }

  int answerLimitMillis() throws SQLException {
    return connection.getNetworkTimeout();
  }

  /** Cuts the connection under the thread that is using it. */
  void abort() {
    try {
      connection.abort(Runnable::run);
    } catch (SQLException e) {
      LOG.warn("A connection to a store could not be cut", e);
    }
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      LOG.warn("A connection to a store did not close in order", e);
    }
  }
}
