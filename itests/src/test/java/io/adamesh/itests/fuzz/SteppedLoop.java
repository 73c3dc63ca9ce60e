package io.adamesh.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.Loop;
import io.adamesh.api.Registration;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.TreeMap;

/** A loop on the caller's thread, whose time passes on demand and whose buffers are counted. */
public final class SteppedLoop implements Loop {
  private final UnpooledByteBufAllocator memory =
      new UnpooledByteBufAllocator(/* preferDirect= */ false, /* disableLeakDetector= */ true);
  private final TreeMap<Long, Deque<Runnable>> tasksByTime = new TreeMap<>();
  private long nanos;
  private boolean eager;
  private boolean passing;

  @Override
  public int index() {
    return 0;
  }

  @Override
  public boolean inLoop() {
    return true;
  }

  @Override
  public long nanoTime() {
    return nanos;
  }

  @Override
  public Registration schedule(Duration delay, Runnable task) {
    Deque<Runnable> due =
        tasksByTime.computeIfAbsent(nanos + delay.toNanos(), time -> new ArrayDeque<>());
    due.add(task);
    return () -> due.remove(task);
  }

  @Override
  public void execute(Runnable task) {
    schedule(Duration.ZERO, task);
    if (eager && !passing) {
      pass(Duration.ZERO);
    }
  }

  @Override
  public ByteBufAllocator allocator() {
    return memory;
  }

  public ByteBuf frameOf(byte[] bytes) {
    return memory.buffer(bytes.length).writeBytes(bytes);
  }

  /** From now on runs each task at once, for a caller that waits for its outcome. */
  public void runTasksAtOnce() {
    eager = true;
  }

  /** Runs the tasks that come due within a time. */
  public void pass(Duration time) {
    long end = nanos + time.toNanos();
    passing = true;
    while (tasksByTime.floorKey(end) != null) {
      nanos = Math.max(nanos, tasksByTime.firstKey());
      Deque<Runnable> due = tasksByTime.pollFirstEntry().getValue();
      while (!due.isEmpty()) {
        due.remove().run();
      }
    }
    nanos = end;
    passing = false;
  }

  /** Lets a long time pass in one step, so that a timer that repeats runs only once. */
  public void leap(Duration time) {
    nanos += time.toNanos();
    pass(Duration.ZERO);
  }

  public void checkAllReleased() {
    assertThat(memory.metric().usedHeapMemory() + memory.metric().usedDirectMemory())
        .as("bytes never released")
        .isZero();
  }
}
