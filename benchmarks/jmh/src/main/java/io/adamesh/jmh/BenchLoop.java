package io.adamesh.jmh;

import io.adamesh.api.Loop;
import io.adamesh.api.Registration;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.PooledByteBufAllocator;
import java.time.Duration;

/** JMH's thread as a loop. Its calls end at once, so no timer need ever ring. */
final class BenchLoop implements Loop {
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
    return System.nanoTime();
  }

  @Override
  public void execute(Runnable task) {
    task.run();
  }

  @Override
  public Registration schedule(Duration delay, Runnable task) {
    return () -> {};
  }

  @Override
  public ByteBufAllocator allocator() {
    return PooledByteBufAllocator.DEFAULT;
  }
}
