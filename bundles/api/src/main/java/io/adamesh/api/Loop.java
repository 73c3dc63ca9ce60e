package io.adamesh.api;

import io.netty.buffer.ByteBufAllocator;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;

/**
 * One thread of a node, with its clock. A session and everything that belongs to it stay on one
 * loop, so they need no locks. Nothing that runs on a loop may block.
 */
public interface Loop extends Executor {
  /** This loop's place among those of its node, from 0. */
  int index();

  /** Whether the caller runs on this loop. */
  boolean inLoop();

  /** A clock that never goes back. Only differences mean anything. */
  long nanoTime();

  /**
   * Runs an action on this loop, in order with the tasks of {@link #execute(Runnable)}. It is for
   * each call's work: if the action is a constant, a node's loop makes no garbage.
   */
  default <A, B> void execute(BiConsumer<A, B> action, A first, B second) {
    execute(() -> action.accept(first, second));
  }

  /** Runs a task on this loop after a delay, unless the result is closed first. */
  Registration schedule(Duration delay, Runnable task);

  /** Runs a task once the loop has read from every socket that is ready. Call it on the loop. */
  default void afterReads(Runnable task) {
    execute(task);
  }

  /** Where frames come from. Any thread may use it. */
  ByteBufAllocator allocator();

  /** Whether the allocator can spare so many more bytes for a need. Any thread may ask. */
  default boolean hasRoomFor(long bytes, BufferNeed need) {
    return true;
  }
}
