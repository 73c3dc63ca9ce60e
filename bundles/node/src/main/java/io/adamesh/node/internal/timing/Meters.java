package io.adamesh.node.internal.timing;

import io.adamesh.api.Loop;
import io.adamesh.api.Messages;
import io.adamesh.api.operator.CallTimes;
import io.adamesh.api.operator.CommandException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * The counts and times of a node's calls. Each loop keeps its own in plain fields, and a reader
 * asks it for a copy. So a call takes no lock, and a reading never sees half a call.
 */
public final class Meters implements CallTimes {
  private static final int WAIT_SECONDS = 5;

  /**
   * METRICS, DIGESTS and SLOWCALL.
   *
   * @param slowNanos 0 if no call is slow
   */
  public record Settings(boolean metrics, boolean digests, long slowNanos) {
    boolean timesCalls() {
      return metrics || digests || slowNanos > 0;
    }
  }

  /** What only one loop touches. */
  record OfLoop(
      Loop thread,
      TargetTimes ofOwnClients,
      TargetTimes ofOtherNodes,
      Digester digester,
      DigestTable digests,
      SlowCalls slowCalls) {}

  private final List<OfLoop> loops;
  private volatile Settings settings = new Settings(/* metrics= */ true, /* digests= */ true, 0);

  /**
   * Meters for these loops.
   *
   * @param exists whether a target has, or has had, an ID
   * @param onSlowCall runs for each slow call, logged or not
   */
  public Meters(List<Loop> threads, IntPredicate exists, Messages messages, Runnable onSlowCall) {
    loops =
        threads.stream()
            .map(
                thread ->
                    new OfLoop(
                        thread,
                        new TargetTimes(exists),
                        new TargetTimes(exists),
                        new Digester(),
                        new DigestTable(),
                        new SlowCalls(messages, onSlowCall)))
            .toList();
  }

  public Settings settings() {
    return settings;
  }

  /** Applies to the calls that begin from now on. */
  public void set(Settings next) {
    settings = next;
  }

  /** For a session of that loop. */
  public Stopwatch stopwatch(Loop loop) {
    return new Stopwatch(this, loops.get(loop.index()));
  }

  @Override
  public List<Series> read() {
    return Stream.concat(series(/* ownClients= */ true), series(/* ownClients= */ false)).toList();
  }

  /** The calls of all loops by digest. It waits for them. */
  public Map<Digest, Tally> digests() {
    Map<Digest, Tally> all = new HashMap<>();
    ask(loop -> loop.digests().copy())
        .forEach(part -> part.forEach((digest, tally) -> all.merge(digest, tally, Tally::add)));
    return all;
  }

  /** Empties the digests, and waits until each loop has. */
  public void resetDigests() {
    ask(
        loop -> {
          loop.digests().reset();
          return loop;
        });
  }

  private Stream<Series> series(boolean ownClients) {
    Map<Integer, Histogram> all = new TreeMap<>();
    ask(loop -> (ownClients ? loop.ofOwnClients() : loop.ofOtherNodes()).copy())
        .forEach(part -> part.forEach((target, times) -> all.merge(target, times, Histogram::add)));
    return all.entrySet().stream()
        .map(
            each ->
                each.getValue()
                    .asSeries(
                        each.getKey() == TargetTimes.OTHERS
                            ? OTHER_TARGETS
                            : each.getKey().toString(),
                        ownClients));
  }

  private <T> List<T> ask(Function<OfLoop, T> question) {
    List<CompletableFuture<T>> answers =
        loops.stream()
            .map(
                loop ->
                    CompletableFuture.supplyAsync(() -> question.apply(loop), loop.thread())
                        .orTimeout(WAIT_SECONDS, TimeUnit.SECONDS))
            .toList();
    try {
      return answers.stream().map(CompletableFuture::join).toList();
    } catch (CompletionException fault) {
      if (fault.getCause() instanceof TimeoutException) {
        throw new CommandException(
            "AMH0179E: An event loop gave no answer within " + WAIT_SECONDS + " seconds");
      }
      throw fault;
    }
  }
}
