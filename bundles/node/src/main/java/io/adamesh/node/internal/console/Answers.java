package io.adamesh.node.internal.console;

import io.adamesh.api.Text;
import io.adamesh.api.operator.CommandException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;

/** Waits, on an operator's thread, for what the loops or other nodes have to say. */
final class Answers {
  static final Duration PATIENCE = Duration.ofSeconds(10);

  private Answers() {}

  static <T> T await(CompletableFuture<T> answer) {
    try {
      // A little longer, so that a request's own time-out can name the node.
      return answer.orTimeout(PATIENCE.toSeconds() + 1, TimeUnit.SECONDS).join();
    } catch (CompletionException failed) {
      throw new CommandException("AMH0148E: " + Text.causeOf(failed));
    }
  }
}
