package io.adamesh.node.internal.sim;

import io.adamesh.api.Loop;
import io.adamesh.api.Registration;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.time.Duration;
import java.util.PriorityQueue;

/** One thread and one clock for any number of loops. Time passes only when a test says so. */
public final class Scheduler {
  /** Counts the memory in use, so that a test can see that every frame was released. */
  public final UnpooledByteBufAllocator allocator = newAllocator();

  private final PriorityQueue<Task> tasks = new PriorityQueue<>();
  private long now;
  private long order;
  private SimLoop current;

  private record Task(long due, long order, SimLoop loop, Runnable work)
      implements Comparable<Task> {
    @Override
    public int compareTo(Task other) {
      return due != other.due ? Long.compare(due, other.due) : Long.compare(order, other.order);
    }
  }

  /** A loop that can be halted, as by a crash. */
  public final class SimLoop implements Loop {
    private final int index;
    private final ByteBufAllocator memory;
    public boolean halted;

    private SimLoop(int index, ByteBufAllocator memory) {
      this.index = index;
      this.memory = memory;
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
      return memory;
    }
  }

  static UnpooledByteBufAllocator newAllocator() {
    return new UnpooledByteBufAllocator(/* preferDirect= */ false, /* disableLeakDetector= */ true);
  }

  public SimLoop newLoop(int index) {
    return newLoop(index, allocator);
  }

  SimLoop newLoop(int index, ByteBufAllocator memory) {
    return new SimLoop(index, memory);
  }

  /** Runs all that is due now. */
  public void settle() {
    pass(Duration.ZERO);
  }

  public void pass(Duration time) {
    long end = now + time.toNanos();
    while (!tasks.isEmpty() && tasks.peek().due() <= end) {
      Task task = tasks.remove();
      now = Math.max(now, task.due());
      current = task.loop();
      if (!current.halted) {
        task.work().run();
      }
    }
    current = null;
    now = end;
  }

  /** Lets a long time pass in one step, so that what is due meanwhile runs late and only once. */
  public void leap(Duration time) {
    now += time.toNanos();
    settle();
  }

  public boolean isIdle() {
    return tasks.isEmpty();
  }

  public long bytesInUse() {
    return allocator.metric().usedHeapMemory();
  }
}
