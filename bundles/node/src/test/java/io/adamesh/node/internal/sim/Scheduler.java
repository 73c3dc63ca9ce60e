package io.adamesh.node.internal.sim;

import io.adamesh.api.Loop;
import io.adamesh.api.Registration;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.time.Duration;
import java.util.Comparator;
import java.util.PriorityQueue;

/** One thread and one clock for any number of loops. Time passes only when a test says so. */
public final class Scheduler {
  /** Counts the memory in use, so that a test can see that every frame was released. */
  public final UnpooledByteBufAllocator allocator = new UnpooledByteBufAllocator(false, true);

  private final PriorityQueue<Task> tasks =
      new PriorityQueue<>(Comparator.comparingLong(Task::due).thenComparingLong(Task::order));
  private long now;
  private long order;
  private SimLoop current;

  private record Task(long due, long order, SimLoop loop, Runnable work) {}

  /** A loop that can be halted, as by a crash. */
  public final class SimLoop implements Loop {
    private final int index;
    public boolean halted;

    private SimLoop(int index) {
      this.index = index;
    }

    @Override
    public int index() {
      return index;
    }

    @Override
    public boolean inLoop() {
      return current == this;
    }

    @Override
    public long nanoTime() {
      return now;
    }

    @Override
    public Registration schedule(Duration delay, Runnable work) {
      Task task = new Task(now + delay.toNanos(), order++, this, work);
      tasks.add(task);
      return () -> tasks.remove(task);
    }

    @Override
    public void execute(Runnable work) {
      schedule(Duration.ZERO, work);
    }

    @Override
    public ByteBufAllocator allocator() {
      return allocator;
    }
  }

  public SimLoop newLoop(int index) {
    return new SimLoop(index);
  }

  /** Runs all that is due now. */
  public void settle() {
    pass(Duration.ZERO);
  }

  public void pass(Duration time) {
    long end = now + time.toNanos();
    while (!tasks.isEmpty() && tasks.peek().due() <= end) {
      Task task = tasks.remove();
      now = task.due();
      current = task.loop();
      if (!current.halted) {
        task.work().run();
      }
    }
    current = null;
    now = end;
  }

  public boolean isIdle() {
    return tasks.isEmpty();
  }

  public long bytesInUse() {
    return allocator.metric().usedHeapMemory();
  }
}
