package io.adamesh.api;

/**
 * Sizes bounds by the heap that Java was given, so that they hold with any {@code JAVA_MAX_MEM}.
 */
public final class Heap {
  /** What Karaf and a node need before the first client comes. */
  private static final long BASE_BYTES = 64L << 20;

  private static final long LEAST_SPARE_BYTES = 32L << 20;
  private static final long SPARE_BYTES =
      Math.max(LEAST_SPARE_BYTES, Runtime.getRuntime().maxMemory() - BASE_BYTES);

  /** The most sessions, whatever MAXSESS allows. */
  public static final int SESSIONS = count(55, 5 * 1024);

  /** The largest call or reply that a filter may take apart, which needs several copies of it. */
  public static final int COPIED_FRAME_BYTES = count(10, 1);

  private Heap() {}

  /** The lower of MAXSESS and {@link #SESSIONS} for a message, with what would raise it. */
  public static String nameOfSessionLimit(int maxSessions) {
    return maxSessions <= SESSIONS
        ? "MAXSESS=" + maxSessions
        : "JAVA_MAX_MEM allows no more: " + SESSIONS;
  }

  /** So many hundredths of what the heap has beyond a node's own needs, in bytes. */
  public static long share(int percent) {
    return SPARE_BYTES / 100 * percent;
  }

  /** How many things of a size fit in a share. */
  public static int count(int percent, int bytesEach) {
    return (int) Math.min(Integer.MAX_VALUE, share(percent) / bytesEach);
  }
}
