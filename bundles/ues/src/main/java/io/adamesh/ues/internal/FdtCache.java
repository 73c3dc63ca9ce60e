package io.adamesh.ues.internal;

import io.adamesh.fields.fdt.Fdt;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The FDTs of one target's files. Any thread may use it. */
final class FdtCache {
  /** A real server does not say when an FDT changes, so it is asked again after this time. */
  private static final Duration LIFE = Duration.ofSeconds(5);

  private static final int MOST_FILES = 4096;

  private final Map<Integer, Known> files = new ConcurrentHashMap<>();

  /** One FDT, for as long as it stays the same. */
  static final class Known {
    final Fdt fdt;
    private volatile long version;
    private volatile long readNanos;

    private Known(Fdt fdt) {
      this.fdt = fdt;
    }
  }

  /**
   * A file's FDT, or null if it must be read.
   *
   * @param version as the target tells it now
   */
  @Nullable Known find(int file, long version, long nowNanos) {
    Known known = files.get(file);
    if (known == null || known.version != version) {
      return null;
    }
    return version != 0 || nowNanos - known.readNanos < LIFE.toNanos() ? known : null;
  }

  /** Takes an FDT, with the version and time from before it was asked for. */
  Known put(int file, Fdt fdt, long version, long askedNanos) {
    if (files.size() >= MOST_FILES) {
      files.clear();
    }
    Known known =
        files.compute(
            file, (same, old) -> old != null && old.fdt.equals(fdt) ? old : new Known(fdt));
    known.readNanos = askedNanos;
    known.version = version;
    return known;
  }

  void forget(int file) {
    files.remove(file);
  }
}
