package io.adamesh.adatcp.server;

import io.adamesh.api.Loop;
import io.adamesh.api.Registration;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Closes a connection whose frame has stopped half way, or only trickles. A client that is silent
 * between frames is not its concern, and costs it no timer. Use it on the connection's loop.
 */
final class ReceiveWatch {
  /** Less than this is no progress, unless it ends the frame. */
  private static final int LEAST_PROGRESS_BYTES = 4096;

  private final Loop loop;
  private final Supplier<Duration> limit;
  private final BooleanSupplier isReading;
  private final Consumer<String> close;
  private @Nullable Registration timer;

  /** What the frame lacked when it last made progress; 0 between frames. */
  private long missingBytes;

  private long progressNanos;

  /** While {@code isReading} is false, the node itself keeps the bytes from coming. */
  ReceiveWatch(
      Loop loop, Supplier<Duration> limit, BooleanSupplier isReading, Consumer<String> close) {
    this.loop = loop;
    this.limit = limit;
    this.isReading = isReading;
    this.close = close;
  }

  void onFrameEnded() {
    missingBytes = 0;
  }

  /** Takes what the present frame lacks after a read. */
  void onRead(long nowMissing) {
    if (nowMissing == 0) {
      missingBytes = 0;
    } else if (missingBytes == 0 || missingBytes - nowMissing >= LEAST_PROGRESS_BYTES) {
      missingBytes = nowMissing;
      restart();
      timer = timer == null ? loop.schedule(limit.get(), this::check) : timer;
    }
  }

  /** Gives the frame its whole time again. */
  void restart() {
    progressNanos = loop.nanoTime();
  }

  void stop() {
    if (timer != null) {
      timer.close();
    }
  }

  private void check() {
    timer = null;
    if (missingBytes == 0) {
      return;
    }
    if (!isReading.getAsBoolean()) {
      restart();
    }
    Duration left = limit.get().minusNanos(loop.nanoTime() - progressNanos);
    if (left.isNegative()) {
      close.accept("a frame has stopped half way for RECVTIME=" + limit.get().toSeconds());
    } else {
      timer = loop.schedule(left, this::check);
    }
  }
}
