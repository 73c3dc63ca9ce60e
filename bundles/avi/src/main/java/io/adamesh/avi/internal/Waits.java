package io.adamesh.avi.internal;

import io.adamesh.api.Text;
import io.adamesh.api.operator.CommandException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/** Lets an operator's thread wait for a loop. */
final class Waits {
  private Waits() {}

  /** A call ends within REPLYTIM and its retries, so this needs no limit of its own. */
  static <T> T await(CompletableFuture<T> result) {
    try {
      return result.get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CommandException("AMH1212E: The command was interrupted");
    } catch (ExecutionException fault) {
      throw new CommandException("AMH1212E: " + Text.causeOf(fault));
    }
  }
}
