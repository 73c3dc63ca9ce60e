package io.adamesh.avi.internal.partition;

import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;

/** Joins steps that wait for replies. All of them run on the session's loop. */
final class Steps {
  private Steps() {}

  static CompletableFuture<Boolean> done() {
    return CompletableFuture.completedFuture(true);
  }

  static CompletableFuture<Boolean> stop() {
    return CompletableFuture.completedFuture(false);
  }

  /** Runs a step, so that what it throws becomes its outcome. */
  static <T> CompletableFuture<T> attempt(Supplier<CompletableFuture<T>> step) {
    try {
      return step.get();
    } catch (RuntimeException e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  /** Repeats a step until it gives false. Steps that need no reply do not deepen the stack. */
  static CompletableFuture<Boolean> repeat(Supplier<CompletableFuture<Boolean>> step) {
    CompletableFuture<Boolean> end = new CompletableFuture<>();
    resume(step, end);
    return end;
  }

  /** Starts a step for each input, and ends only when all have, also if one fails. */
  static <T, R> CompletableFuture<List<R>> sideBySide(
      Collection<T> inputs, Function<T, CompletableFuture<R>> step) {
    List<CompletableFuture<R>> all =
        inputs.stream().map(input -> attempt(() -> step.apply(input))).toList();
    return CompletableFuture.allOf(all.toArray(CompletableFuture<?>[]::new))
        .thenApply(unused -> all.stream().map(CompletableFuture::join).toList());
  }

  /**
   * Runs a step for one input after the other, until one gives false. The result says whether none
   * did.
   */
  static <T> CompletableFuture<Boolean> inTurn(
      Iterator<T> inputs, Function<T, CompletableFuture<Boolean>> step) {
    AtomicBoolean all = new AtomicBoolean();
    return repeat(
            () -> {
              all.set(!inputs.hasNext());
              return all.get() ? stop() : step.apply(inputs.next());
            })
        .thenApply(unused -> all.get());
  }

  /** What a step has thrown. */
  static Throwable causeOf(Throwable outcome) {
    Throwable cause = outcome.getCause();
    return outcome instanceof CompletionException && cause != null ? cause : outcome;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Each outcome goes to the end.
  private static void resume(
      Supplier<CompletableFuture<Boolean>> step, CompletableFuture<Boolean> end) {
    CompletableFuture<Boolean> next = attempt(step);
    while (next.isDone() && !next.isCompletedExceptionally() && next.join()) {
      next = attempt(step);
    }

    next.whenComplete(
        (again, fault) -> {
          if (fault != null) {
            end.completeExceptionally(fault);
          } else if (again) {
            resume(step, end);
          } else {
            end.complete(true);
          }
        });
  }
}
