package io.adamesh.node.internal.netty;

import io.adamesh.api.BufferNeed;
import io.adamesh.api.Loop;
import io.adamesh.api.Registration;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A Netty event loop as a {@link Loop}. */
final class NettyLoop implements Loop {
  private static final Logger LOG = LoggerFactory.getLogger(NettyLoop.class);

  final EventLoop events;
  private final int index;

  /** Each connection has at most one here. Netty's own queue costs atomic steps for each task. */
  private final Queue<Runnable> afterReads = new ArrayDeque<>();

  private final Runnable endTurn = this::endTurn;

  NettyLoop(EventLoop events, int index) {
    this.events = events;
    this.index = index;
  }

  @Override
  public int index() {
    return index;
  }

  @Override
  public boolean inLoop() {
    return events.inEventLoop();
  }

  @Override
  public long nanoTime() {
    return System.nanoTime();
  }

  @Override
  public void execute(Runnable task) {
    try {
      events.execute(task);
    } catch (RejectedExecutionException stopped) {
      LOG.debug(
          "A task came after the node had stopped, when no session is left to need it", stopped);
    }
  }

  @Override
  public <A, B> void execute(BiConsumer<A, B> action, A first, B second) {
    execute(Handover.of(action, first, second));
  }

  @Override
  public void afterReads(Runnable task) {
    if (afterReads.isEmpty()) {
      // Netty runs its tasks after it has read from every socket that was ready.
      execute(endTurn);
    }
    afterReads.add(task);
  }

  private void endTurn() {
    try {
      while (!afterReads.isEmpty()) {
        runLogged(afterReads.remove());
      }
    } finally {
      // After an Error nothing else would ever run those that are left.
      if (!afterReads.isEmpty()) {
        execute(endTurn);
      }
    }
  }

  @Override
  public Registration schedule(Duration delay, Runnable task) {
    if (events.isShuttingDown()) {
      return () -> {};
    }
    ScheduledFuture<?> future =
        events.schedule(() -> runLogged(task), delay.toNanos(), TimeUnit.NANOSECONDS);
    return () -> future.cancel(/* mayInterruptIfRunning= */ false);
  }

  @Override
  public ByteBufAllocator allocator() {
    return PooledByteBufAllocator.DEFAULT;
  }

  @Override
  public boolean hasRoomFor(long bytes, BufferNeed need) {
    return BufferMemory.hasRoomFor(bytes, need);
  }

  /** Netty keeps a timed task's fault in its future, where nobody would look. */
  private static void runLogged(Runnable task) {
    try {
      task.run();
    } catch (RuntimeException fault) {
      LOG.error("AMH0112E: Fault in a loop's task", fault);
    }
  }
}
