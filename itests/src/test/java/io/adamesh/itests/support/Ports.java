package io.adamesh.itests.support;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Ports on loopback. Tests run in several processes at once, and a port lies unbound until its node
 * starts and while that is down. So each process takes its ports from a range of its own.
 */
public final class Ports {
  // Below the range from which the system gives ports to clients, which could take one meanwhile.
  private static final int FIRST = 22_000;
  private static final int RANGES = 16;
  private static final int PORTS_IN_A_RANGE = 625;

  /** Holds the port just below this process's range, without listening, until the process ends. */
  private static final Socket CLAIM = claimARange();

  private static final AtomicInteger NEXT = new AtomicInteger();

  private Ports() {}

  /** A free port, which is not handed out again before the rest of the range has been. */
  public static int free() {
    int first = CLAIM.getLocalPort() + 1;
    for (int tries = 0; tries < PORTS_IN_A_RANGE; tries++) {
      try (var socket = listen(first + NEXT.getAndIncrement() % PORTS_IN_A_RANGE)) {
        return socket.getLocalPort();
      } catch (IOException taken) {
        continue;
      }
    }
    throw new IllegalStateException("No free port from " + first + " on");
  }

  private static Socket claimARange() {
    for (int range = 0; range < RANGES; range++) {
      int port = FIRST + range * (PORTS_IN_A_RANGE + 1);
      try {
        var claim = new Socket();
        claim.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        return claim;
      } catch (IOException taken) {
        continue;
      }
    }
    throw new IllegalStateException("Other processes hold all " + RANGES + " ranges of ports");
  }

  public static ServerSocket listen(int port) throws IOException {
    return new ServerSocket(port, /* backlog= */ 0, InetAddress.getLoopbackAddress());
  }

  public static boolean isOpen(int port) {
    try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      return socket.isConnected();
    } catch (IOException refused) {
      return false;
    }
  }
}
