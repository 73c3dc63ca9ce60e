package io.adamesh.database.internal.utility;

import io.adamesh.api.operator.CommandException;
import io.adamesh.api.security.DatabaseGuard;
import io.adamesh.database.internal.load.FileFaults;
import io.adamesh.database.internal.load.SetupException;
import io.adamesh.database.internal.security.Secret;
import io.adamesh.database.internal.store.StoreException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;

/** The commands that carry data between a database and a file. Each returns its messages. */
final class Transfers {
  private final Permits permits;
  private final Path etc;

  Transfers(Permits permits, Path etc) {
    this.permits = permits;
    this.etc = etc;
  }

  List<String> load(Operands given) {
    Operands.FileName file = given.file();
    Secret code = given.cipherCode();
    Path path = given.path(etc);
    Subject database =
        permits.database(file.database(), DatabaseGuard.Kind.UTILITY, "LOD", file.number());
    CipherCodes.checkPresence(database, file.number(), code);
    return attempt(
        database,
        "load",
        path,
        /* logsCause= */ code == null,
        () -> List.of(database.changing(() -> Imports.load(database, file.number(), path, code))));
  }

  List<String> unload(Operands given) {
    Operands.FileName file = given.file();
    Secret code = given.cipherCode();
    Path path = given.path(etc);
    Subject database =
        permits.database(file.database(), DatabaseGuard.Kind.UTILITY, "ULD", file.number());
    CipherCodes.checkPresence(database, file.number(), code);
    return attempt(
        database,
        "unload to",
        path,
        () -> List.of(database.reading(() -> Exports.unload(database, file.number(), path, code))));
  }

  List<String> backUp(Operands given) {
    Subject database = permits.database(given.database(), DatabaseGuard.Kind.UTILITY, "SAV", 0);
    Path path = given.path(etc);
    return attempt(
        database,
        "back up to",
        path,
        () -> List.of(database.reading(() -> Exports.backUp(database, path))));
  }

  List<String> restore(Operands given) {
    Subject database = permits.database(given.database(), DatabaseGuard.Kind.UTILITY, "SAV", 0);
    Path path = given.path(etc);
    return attempt(
        database, "restore", path, () -> database.changing(() -> Imports.restore(database, path)));
  }

  private static List<String> attempt(
      Subject database, String verb, Path path, Subject.Work<List<String>> work) {
    return attempt(database, verb, path, /* logsCause= */ true, work);
  }

  /**
   * A failure is logged too, since whoever gave a long command may no longer be listening.
   *
   * @param logsCause false where the cause could quote a record of a ciphered file
   */
  private static List<String> attempt(
      Subject database,
      String verb,
      Path path,
      boolean logsCause,
      Subject.Work<List<String>> work) {
    String cause;
    try {
      return work.run();
    } catch (IOException e) {
      cause = ": " + FileFaults.causeOf(e);
    } catch (SetupException | StoreException | CancellationException e) {
      String message = String.valueOf(e.getMessage());
      String name = path.toString();
      cause = message.startsWith(name) ? message.substring(name.length()) : ": " + message;
    }
    String failure = "could not " + verb + " " + path;
    throw new CommandException(
        logsCause
            ? database.issue("AMH0624E", failure + cause)
            : database.issue("AMH0624E", failure) + cause);
  }
}
