package io.adamesh.node.internal.netty;

import io.netty.channel.Channel;
import io.netty.channel.unix.UnixChannel;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicInteger;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;

/**
 * Keeps connections from taking the last descriptors of the process, which the stores, the logs and
 * the operators' ports need. A new socket gets the lowest free number, so its number tells how many
 * can be left. NIO does not show it, and has no reserve.
 *
 * <pre>
 *   0 ... | clients are refused with a response | connections are closed at once | limit
 * </pre>
 */
final class Descriptors {
  private static final int MOST_RESERVED = 64;

  /** Under a low limit the reserve is smaller, so that the first clients always get in. */
  private static final int CONNECTIONS_FOR_EACH_RESERVED = 8;

  private final MBeanServer platform = ManagementFactory.getPlatformMBeanServer();
  private final ObjectName system = ManagementFactory.getOperatingSystemMXBean().getObjectName();
  private final AtomicInteger connections = new AtomicInteger();

  /**
   * Counts an accepted connection until it closes, unless it has taken a descriptor of the reserve.
   */
  boolean admit(Channel channel) {
    if (leftAbove(channel) < reserve()) {
      return false;
    }
    connections.incrementAndGet();
    channel.closeFuture().addListener(closed -> connections.decrementAndGet());
    return true;
  }

  /** Whether a connection is so near the reserve that it should stay only to be refused. */
  boolean areScarce(Channel channel) {
    return leftAbove(channel) < 2L * reserve();
  }

  /** The state of things, for a message. */
  String shortage() {
    return "the process is near its limit of " + limit() + " open files and sockets (ulimit -n)";
  }

  private int reserve() {
    return Math.min(MOST_RESERVED, connections.get() / CONNECTIONS_FOR_EACH_RESERVED);
  }

  private long leftAbove(Channel channel) {
    return channel instanceof UnixChannel socket
        ? limit() - 1 - socket.fd().intValue()
        : Long.MAX_VALUE;
  }

  /** Asked each time, since an operator can raise it while the node runs. */
  private long limit() {
    try {
      return platform.getAttribute(system, "MaxFileDescriptorCount") instanceof Long most
              && most > 0
          ? most
          : Long.MAX_VALUE;
    } catch (JMException unknownHere) {
      return Long.MAX_VALUE;
    }
  }
}
