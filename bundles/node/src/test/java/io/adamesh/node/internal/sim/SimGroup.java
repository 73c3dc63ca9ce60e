package io.adamesh.node.internal.sim;

import io.adamesh.api.Loop;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Session;
import io.adamesh.api.call.Stage;
import io.adamesh.api.coordinator.Moves;
import io.adamesh.api.coordinator.SessionDirectory;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Stands in for CAS: one directory for all nodes, and a filter that makes each session movable by
 * its process ID.
 */
public final class SimGroup implements SessionDirectory {
  public Duration idleLimit = Duration.ofSeconds(120);
  public Supplier<Duration> delay = () -> Duration.ofMillis(1);

  /** Whether the answer to a request is lost. The request still has its effect. */
  public BooleanSupplier failing = () -> false;

  private final Loop loop;
  private final Map<String, Entry> entries = new HashMap<>();
  private long lastFence;

  private static final class Entry {
    long fence;
    long serial;
    byte[] notes;
  }

  public SimGroup(Scheduler time) {
    loop = time.newLoop(0);
  }

  /** As if every member had been restarted. */
  public void forget() {
    entries.clear();
  }

  /** As if a member had written notes that end too soon. */
  public void cutNotesShort() {
    entries
        .values()
        .forEach(entry -> entry.notes = Arrays.copyOf(entry.notes, entry.notes.length - 1));
  }

  public void join(SimNode node) {
    Moves moves = node.core.moves();
    moves.useDirectory(this);
    node.core.addFilter(
        new Filter() {
          @Override
          public Stage stage() {
            return Stage.CLUSTER;
          }

          @Override
          public void onCall(Call call) {
            Session session = call.session();
            moves.admit(
                call,
                session.caller().identity().processId() + " " + session.attributes(),
                idleLimit);
          }

          @Override
          public void onReply(Call call) {
            moves.release(call);
          }
        });
  }

  @Override
  public CompletableFuture<Taken> take(String key) {
    Entry entry = entries.computeIfAbsent(key, any -> new Entry());
    entry.fence = ++lastFence;
    entry.serial = 0;
    return later(new Taken(entry.fence, entry.notes));
  }

  @Override
  public CompletableFuture<Boolean> write(String key, long fence, long serial, byte[] notes) {
    Entry entry = entries.computeIfAbsent(key, any -> new Entry());
    if (fence > entry.fence || (fence == entry.fence && serial > entry.serial)) {
      entry.fence = fence;
      entry.serial = serial;
      entry.notes = notes;
    }
    return later(fence == entry.fence);
  }

  private <T> CompletableFuture<T> later(T answer) {
    CompletableFuture<T> result = new CompletableFuture<>();
    loop.schedule(
        delay.get(),
        failing.getAsBoolean()
            ? () -> result.completeExceptionally(new TimeoutException("no answer"))
            : () -> result.complete(answer));
    return result;
  }
}
