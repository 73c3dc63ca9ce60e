package io.adamesh.database.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;

/** Where the tests' stores are. On either engine, a store belongs to a folder and a DBID. */
enum Engine {
  SQLITE {
    @Override
    String deck(Path folder, String deck) {
      return deck;
    }

    @Override
    Connection connect(Path folder) throws SQLException {
      return DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("store/db12.sqlite"));
    }
  },

  POSTGRESQL {
    @Override
    String deck(Path folder, String deck) {
      return WITHOUT_URL
          .matcher(deck)
          .replaceAll(head -> "$0 URL=" + url(folder, Integer.parseInt(head.group(1))));
    }

    @Override
    Connection connect(Path folder) throws SQLException {
      return DriverManager.getConnection(url(folder, Rig.DATABASE));
    }
  };

  /** The build runs all tests once with each. */
  static final Engine CURRENT =
      valueOf(System.getProperty("adamesh.engine", "sqlite").toUpperCase(Locale.ROOT));

  private static final Pattern WITHOUT_URL = Pattern.compile("(?m)^DATABASE (\\d+)\\b(?!.*URL=)");

  /** Puts each database that has no URL on this engine. */
  abstract String deck(Path folder, String deck);

  /** Connects to the store of database 12. */
  abstract Connection connect(Path folder) throws SQLException;

  static String url(Path folder, int database) {
    UUID name = UUID.nameUUIDFromBytes(folder.toString().getBytes(UTF_8));
    return "%s&currentSchema=t%x_%d"
        .formatted(PostgresServer.get().url(), name.getMostSignificantBits(), database);
  }
}
