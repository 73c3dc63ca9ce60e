package io.adamesh.database.internal.call;

import io.adamesh.api.call.CommandCode;
import java.util.concurrent.Executor;

/**
 * Where a database's work runs. Each executor queues at most one task for each user.
 *
 * @param quick for calls that touch a bounded number of records
 * @param searches for calls that may read a whole file, and so must not delay the others
 * @param commits for writing to the store
 * @param secrets for hashing passwords and cipher codes, so that guesses delay no other call
 */
public record Lanes(Executor quick, Executor searches, Executor commits, Executor secrets) {
  Executor forCommand(CommandCode command) {
    return switch (command) {
      case S1, S2, S4, S8, S9, L9 -> searches;
      default -> quick;
    };
  }
}
