package io.adamesh.database.internal.utility;

import io.adamesh.api.operator.CommandException;
import io.adamesh.api.security.DatabaseGuard;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives a command its database, if the security check there lets the user do it. */
final class Permits {
  private final Map<Integer, ? extends Subject> databases;
  private final Supplier<@Nullable DatabaseGuard> guard;

  Permits(Map<Integer, ? extends Subject> databases, Supplier<@Nullable DatabaseGuard> guard) {
    this.databases = databases;
    this.guard = guard;
  }

  Subject database(int id, DatabaseGuard.Kind kind, String function, int file) {
    Subject database = databases.get(id);
    if (database == null) {
      throw new CommandException("AMH0621E: This node has no embedded database " + id);
    }
    check(database, kind, function, file);
    return database;
  }

  void check(Subject database, DatabaseGuard.Kind kind, String function, int file) {
    if (database.hasSaf()) {
      DatabaseGuard present = guard.get();
      if (present == null) {
        throw new CommandException(
            "AMH0633E: DATABASE "
                + database.id()
                + " has SAF on, and refuses "
                + function
                + " while ADASAF is not running");
      }
      present.check(database.id(), kind, function, file);
    }
  }
}
