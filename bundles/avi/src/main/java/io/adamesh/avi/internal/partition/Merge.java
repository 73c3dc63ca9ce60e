package io.adamesh.avi.internal.partition;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.IntSupplier;

/**
 * Merges what partitions deliver, each in the same order. It reads only when it must, and keeps one
 * reply of each partition.
 */
final class Merge<T> {
  private static final int MOST_PER_READ = 1024;

  /** One partition's share. */
  abstract static class Lane<T> {
    final Deque<T> entries = new ArrayDeque<>();
    boolean ended;
    private int reads;

    /**
     * Reads up to so many entries, or learns that there are no more. It may end up with neither.
     */
    abstract CompletableFuture<Boolean> read(int count);
  }

  private final Comparator<T> order;
  private final boolean oneAfterTheOther;
  private final Deque<? extends Lane<T>> waiting;
  private final List<Lane<T>> empty = new ArrayList<>();
  private final PriorityQueue<Lane<T>> ready;

  /**
   * Starts without reading.
   *
   * @param oneAfterTheOther whether all entries of a lane come before those of the next
   */
  Merge(List<? extends Lane<T>> lanes, Comparator<T> order, boolean oneAfterTheOther) {
    this.order = order;
    this.oneAfterTheOther = oneAfterTheOther;
    waiting = new ArrayDeque<>(lanes);
    ready = new PriorityQueue<>(Comparator.comparing(lane -> lane.entries.getFirst(), order));
  }

  /**
   * Hands out entries until the taker says false, none is wanted, or all lanes have ended.
   *
   * @param wanted how many more entries the taker can use
   */
  CompletableFuture<Boolean> drain(
      IntSupplier wanted, Function<T, CompletableFuture<Boolean>> taker) {
    return Steps.repeat(
        () -> {
          if (wanted.getAsInt() <= 0) {
            return Steps.stop();
          }
          while (!waiting.isEmpty()
              && (!oneAfterTheOther || (empty.isEmpty() && ready.isEmpty()))) {
            empty.add(waiting.removeFirst());
          }
          if (!empty.isEmpty()) {
            return refill(wanted.getAsInt());
          }
          return ready.isEmpty() ? Steps.stop() : taker.apply(take());
        });
  }

  /** Takes the entries of other lanes that equal the one just handed out. */
  List<T> takeEqual(T entry) {
    List<T> equal = new ArrayList<>();
    while (!ready.isEmpty() && order.compare(ready.element().entries.getFirst(), entry) == 0) {
      equal.add(take());
    }
    return equal;
  }

  private T take() {
    Lane<T> lane = ready.remove();
    T entry = lane.entries.removeFirst();
    place(lane);
    return entry;
  }

  /** Each lane is asked for a little over its even share, and for more if that did not do. */
  private CompletableFuture<Boolean> refill(int wanted) {
    List<Lane<T>> due = List.copyOf(empty);
    long share = wanted / (due.size() + ready.size()) * 3L / 2 + 2;
    empty.clear();
    return Steps.sideBySide(
            due,
            lane -> {
              long growth = 1L << Math.min(lane.reads++, Short.SIZE);
              // A lane that is read again and again for one entry is passing over others.
              long count = Math.min(share * growth, Math.max(wanted, growth));
              return lane.read((int) Math.min(count, MOST_PER_READ));
            })
        .thenApply(
            unused -> {
              due.forEach(this::place);
              return true;
            });
  }

  private void place(Lane<T> lane) {
    if (!lane.entries.isEmpty()) {
      ready.add(lane);
    } else if (!lane.ended) {
      empty.add(lane);
    }
  }
}
