package io.adamesh.node.internal.console;

import io.adamesh.api.Text;
import io.adamesh.api.driver.Payload;
import io.adamesh.api.operator.CommandException;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Waits, on an operator's thread, for what the loops or other nodes have to say. */
final class Answers {
  static final Duration PATIENCE = Duration.ofSeconds(10);

  private Answers() {}

  /** Waits for a node's answer, and reads it. */
  static <T> T read(int nodeId, CompletableFuture<byte[]> answer, Function<ByteBuf, T> reader) {
    return await(
        answer.thenApply(bytes -> Payload.read("The answer of node " + nodeId, bytes, reader)));
  }

  static <T> T await(CompletableFuture<T> answer) {
    try {
      // A little longer, so that a request's own time-out can name the node.
      return answer.orTimeout(PATIENCE.toSeconds() + 1, TimeUnit.SECONDS).join();
    } catch (CompletionException failed) {
      throw new CommandException("AMH0148E: " + Text.causeOf(failed));
    }
  }
}
