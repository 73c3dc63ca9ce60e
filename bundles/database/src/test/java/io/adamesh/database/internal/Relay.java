package io.adamesh.database.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;

/** The network between a node and a server on loopback, which a test can break. */
final class Relay implements AutoCloseable {
  enum Mode {
    OPEN,
    CUT,
    FROZEN
  }

  private final InetAddress loopback = InetAddress.getLoopbackAddress();
  private final ServerSocket listener = new ServerSocket(0, 50, loopback);
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Queue<Socket> sockets = new ConcurrentLinkedQueue<>();
  private volatile Mode mode = Mode.OPEN;

  Relay(int serverPort) throws IOException {
    threads.submit(
        () -> {
          while (true) {
            Socket node = listener.accept();
            if (mode == Mode.CUT) {
              node.close();
            } else {
              Socket server = new Socket(loopback, serverPort);
              threads.submit(() -> pump(node, server));
              threads.submit(() -> pump(server, node));
            }
          }
        });
  }

  int port() {
    return listener.getLocalPort();
  }

  void set(Mode next) {
    mode = next;
    while (next == Mode.CUT && !sockets.isEmpty()) {
      try {
        sockets.remove().close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Override
  public void close() throws IOException {
    set(Mode.CUT);
    listener.close();
    threads.shutdown();
  }

  private Void pump(Socket from, Socket to) throws IOException {
    sockets.add(from);
    try (from;
        to) {
      to.setTcpNoDelay(true);
      byte[] bytes = new byte[1 << 16];
      for (int count; (count = from.getInputStream().read(bytes)) >= 0; ) {
        while (mode == Mode.FROZEN) {
          LockSupport.parkNanos(1_000_000);
        }
        to.getOutputStream().write(bytes, 0, count);
      }
    }
    return null;
  }
}
