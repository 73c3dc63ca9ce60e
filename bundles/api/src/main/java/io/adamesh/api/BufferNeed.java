package io.adamesh.api;

/**
 * What memory for frames is wanted for. As it runs short the needs are refused in this order, so
 * that those who take much cannot shut out those who take little.
 */
public enum BufferNeed {
  /** A call or reply of more than 256 KiB, which can still be refused with nothing lost. */
  LARGE(50),
  /** A smaller one. */
  SMALL(70),
  /** What only the end of a connection would free. */
  UNDER_WAY(85);

  private static final int LARGE_BYTES = 256 * 1024;

  private final int percent;

  BufferNeed(int percent) {
    this.percent = percent;
  }

  /** The need of a call or reply that can still be refused. */
  public static BufferNeed ofFrame(long bytes) {
    return bytes > LARGE_BYTES ? LARGE : SMALL;
  }

  /** How full the memory may become for it. */
  public int percent() {
    return percent;
  }
}
