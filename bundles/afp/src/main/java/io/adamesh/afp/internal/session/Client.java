package io.adamesh.afp.internal.session;

import io.adamesh.afp.internal.buffer.Buffer;
import io.adamesh.afp.internal.buffer.Counts;
import io.adamesh.afp.internal.buffer.Outcome;
import io.adamesh.afp.internal.buffer.WatchedFile;
import io.adamesh.api.coordinator.RuntimeControl;
import io.netty.util.collection.IntObjectHashMap;
import org.jspecify.annotations.Nullable;

/** What Fastpath keeps of one session. */
final class Client {
  final Buffer buffer;
  final Counts job;
  final Counts counts = new Counts();
  final IntObjectHashMap<Visit> visits = new IntObjectHashMap<>(2);

  /** For the sample of the file that it called last. */
  long previousPlace;

  private @Nullable WatchedFile lastFile;
  private @Nullable RuntimeControl control;
  private Controls controls = Controls.OFF;
  private long aheadBytes;
  private boolean ended;

  Client(Buffer buffer, String job) {
    this.buffer = buffer;
    this.job = buffer.job(job);
  }

  Controls controls() {
    return controls;
  }

  @SuppressWarnings("ReferenceEquality") // Another object stands for a change.
  void follow(@Nullable RuntimeControl now) {
    if (now != control) {
      control = now;
      controls = now == null ? Controls.OFF : Controls.of(now);
    }
  }

  WatchedFile file(int target, int number) {
    WatchedFile file = lastFile;
    if (file == null || file.name.database() != target || file.name.file() != number) {
      file = buffer.file(target, number);
      lastFile = file;
    }
    return file;
  }

  void count(WatchedFile file, Outcome outcome) {
    if (controls.on()) {
      file.counts.add(outcome);
      job.add(outcome);
      counts.add(outcome);
    }
  }

  /**
   * How many more bytes it may read ahead. What older sequences have makes way, if that is little.
   */
  long aheadRoom() {
    if (aheadBytes > controls.memoryBytes() * 3 / 4) {
      visits.values().forEach(Visit::shed);
    }
    return Math.min(controls.memoryBytes() - aheadBytes, buffer.aheadRoom());
  }

  void charge(long bytes) {
    if (!ended) {
      aheadBytes += bytes;
      buffer.chargeAhead(bytes);
    }
  }

  /** A call that was cancelled may still come back, and must then take no more room. */
  void end() {
    charge(-aheadBytes);
    ended = true;
  }
}
