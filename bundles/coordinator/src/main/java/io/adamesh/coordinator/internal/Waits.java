package io.adamesh.coordinator.internal;

import io.adamesh.api.Text;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.Issuer;
import io.adamesh.deck.SyscoParameters;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Lets a command wait for the loops or another daemon, for CT at most. */
final class Waits {
  private final Daemon daemon;
  private final AtomicInteger timeOuts = new AtomicInteger();

  Waits(Daemon daemon) {
    this.daemon = daemon;
  }

  /** The answer of a node, by its name. */
  <T> T of(String node, CompletableFuture<T> answer) {
    try {
      return answer.copy().orTimeout(daemon.patience().toMillis(), TimeUnit.MILLISECONDS).join();
    } catch (CompletionException fault) {
      if (fault.getCause() instanceof CommandException refusal) {
        throw refusal;
      }
      throw fault.getCause() instanceof TimeoutException
          ? timeOut(node)
          : new CommandException(
              "AMH1021E: Daemon " + node + " has not answered: " + Text.causeOf(fault));
    }
  }

  /** The answer of this node's loops. */
  <T> T of(CompletableFuture<T> answer) {
    return of(daemon.host.node().info().name(), answer);
  }

  private CommandException timeOut(String node) {
    String text =
        "THREAD "
            + Thread.currentThread().getName()
            + " TIMEOUT, TARGET="
            + node
            + ", USER="
            + Issuer.name().orElse("");
    Outputs outputs = daemon.host.outputs();
    outputs.log("CORD45E", text);
    if (timeOuts.incrementAndGet() <= daemon.setup().parameters().get(SyscoParameters.MAXTTD)) {
      daemon.count(Count.SNAPS).increment();
      outputs.write(
          Outputs.File.CORDUMP,
          Stream.concat(
                  Stream.of("SNAP: " + text, "STATE " + daemon.state()),
                  daemon.parameterLines().stream())
              .toList());
    }
    return new CommandException("CORD45E: " + text);
  }
}
