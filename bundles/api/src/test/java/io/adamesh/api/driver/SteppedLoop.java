package io.adamesh.api.driver;

import io.adamesh.api.Loop;
import io.adamesh.api.Registration;
import io.netty.buffer.ByteBufAllocator;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/** A loop whose tasks and timers the test runs itself. */
final class SteppedLoop implements Loop {
  final Queue<Runnable> tasks = new ArrayDeque<>();
  final List<Runnable> timers = new ArrayList<>();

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
    return 0;
  }

  @Override
  public Registration schedule(Duration delay, Runnable task) {
    timers.add(task);
    return () -> timers.remove(task);
  }

  @Override
  public ByteBufAllocator allocator() {
    return ByteBufAllocator.DEFAULT;
  }

  @Override
  public void execute(Runnable task) {
    tasks.add(task);
  }
}
