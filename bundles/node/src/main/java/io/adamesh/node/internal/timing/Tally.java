package io.adamesh.node.internal.timing;

/** The count and times of some calls. It belongs to one thread. */
public final class Tally {
  private long calls;
  private long errors;
  private long totalNanos;
  private long longestNanos;

  void add(long nanos, boolean error) {
    calls++;
    errors += error ? 1 : 0;
    totalNanos += nanos;
    longestNanos = Math.max(longestNanos, nanos);
  }

  /** Adds another's calls, and returns itself. */
  public Tally add(Tally other) {
    calls += other.calls;
    errors += other.errors;
    totalNanos += other.totalNanos;
    longestNanos = Math.max(longestNanos, other.longestNanos);
    return this;
  }

  public long calls() {
    return calls;
  }

  public long errors() {
    return errors;
  }

  public long totalNanos() {
    return totalNanos;
  }

  public long longestNanos() {
    return longestNanos;
  }
}
