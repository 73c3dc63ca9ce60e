package io.adamesh.itests.support;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** Ports on loopback. */
public final class Ports {
  // Below the range from which the system gives ports to clients, which could take one meanwhile.
  private static final int FIRST = 22_000;
  private static final int COUNT = 10_000;
  private static final AtomicInteger NEXT =
      new AtomicInteger(ThreadLocalRandom.current().nextInt(COUNT));

  private Ports() {}

  /** A free port that this process has not handed out before. */
  public static int free() {
    for (int tries = 0; tries < COUNT; tries++) {
      try (var socket = listen(FIRST + NEXT.getAndIncrement() % COUNT)) {
        return socket.getLocalPort();
      } catch (IOException taken) {
        continue;
      }
    }
    throw new IllegalStateException("No free port from " + FIRST + " on");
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
