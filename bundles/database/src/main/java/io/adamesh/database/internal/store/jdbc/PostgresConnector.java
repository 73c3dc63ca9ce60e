package io.adamesh.database.internal.store.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.adamesh.database.internal.store.StoreException;
import io.adamesh.deck.DatabaseUrl;
import java.net.URLEncoder;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;
import java.util.Properties;
import org.postgresql.Driver;
import org.postgresql.PGProperty;

/** Makes the connections to one store in PostgreSQL, each with its settings and time limits. */
final class PostgresConnector implements Pool.Source {
  private static final int CONNECT_SECONDS = 5;
  private static final int ANSWER_SECONDS = 20;

  /** The server gives up first, so that no statement outlives its client's patience. */
  private static final int STATEMENT_PERCENT = 80;

  /**
   * Every query here follows one index, whatever the statistics say after a load. The keep-alives
   * free the lock of a node whose machine has vanished.
   */
  private static final String SETTINGS =
      """
      SET search_path = "%s"; SET statement_timeout = %d; SET lock_timeout = 0;
      SET idle_in_transaction_session_timeout = 0;
      SET default_transaction_isolation = 'read committed';
      SET enable_seqscan = off; SET enable_bitmapscan = off; SET enable_sort = off;
      SET enable_hashjoin = off; SET enable_mergejoin = off; SET jit = off;
      SET max_parallel_workers_per_gather = 0; SET plan_cache_mode = force_generic_plan;
      SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 3;
      SET tcp_user_timeout = 25000;
      SELECT set_config('synchronous_commit',
        CASE current_setting('synchronous_commit') WHEN 'remote_apply' THEN 'remote_apply'
        ELSE 'on' END, false)
      """;

  /** Letters, digits and underscores only. */
  final String schema;

  /** Names the store in messages. */
  final String place;

  private final String address;
  private final Properties options = new Properties();

  PostgresConnector(DatabaseUrl.Postgres url, int databaseId) {
    schema =
        url.options()
            .getOrDefault(DatabaseUrl.Postgres.SCHEMA_OPTION, "adamesh_db" + databaseId)
            .toLowerCase(Locale.ROOT);
    place = "schema " + schema + " of " + url;
    // The driver logs its URL, so the options go apart from it.
    address = "jdbc:postgresql://" + url.servers() + "/" + URLEncoder.encode(url.database(), UTF_8);
    PGProperty.APPLICATION_NAME.set(options, "Adamesh database " + databaseId);
    PGProperty.CONNECT_TIMEOUT.set(options, CONNECT_SECONDS);
    PGProperty.TARGET_SERVER_TYPE.set(options, "primary");
    // The details of an error quote users' data.
    PGProperty.LOG_SERVER_ERROR_DETAIL.set(options, false);
    int position = 0;
    for (String name : url.options().keySet()) {
      position++;
      if (PGProperty.forName(name) == null) {
        throw new StoreException(
            ("option %d of the URL is not one of the PostgreSQL driver's; mind the case of its"
                    + " name, and write an & in a password as %%26")
                .formatted(position));
      }
    }
    options.putAll(url.options());
    if (!options.getProperty(PGProperty.SOCKET_TIMEOUT.getName(), "").matches("[1-9]\\d{0,4}")) {
      if (PGProperty.SOCKET_TIMEOUT.isPresent(options)) {
        throw new StoreException("socketTimeout in the URL must be from 1 to 99999 seconds");
      }
      PGProperty.SOCKET_TIMEOUT.set(options, ANSWER_SECONDS);
    }
  }

  @Override
  public Connection connect() throws SQLException {
    Connection connection = requireNonNull(new Driver().connect(address, options));
    try (Statement statement = connection.createStatement()) {
      int statementMillis = connection.getNetworkTimeout() / 100 * STATEMENT_PERCENT;
      statement.execute(SETTINGS.formatted(schema, statementMillis));
      return connection;
    } catch (SQLException | RuntimeException e) {
      connection.close();
      throw e;
    }
  }
}
