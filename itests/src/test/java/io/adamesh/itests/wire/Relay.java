package io.adamesh.itests.wire;

import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;

/** Stands in a link between two nodes, and can stall or cut it. */
final class Relay implements AutoCloseable {
  final AtomicInteger accepted = new AtomicInteger();
  private final ServerSocket listener = new ServerSocket(0, 50, Bench.LOOPBACK);
  private final Queue<Socket> sockets = new ConcurrentLinkedQueue<>();
  private final CompletableFuture<TestNode> destination = new CompletableFuture<>();
  private volatile CompletableFuture<Void> flowing = CompletableFuture.completedFuture(null);
  private volatile boolean refusing;

  /** Connections wait until the relay {@link #leadsTo} a node. */
  Relay() throws IOException {
    Bench.inBackground(
        () -> {
          while (true) {
            Socket near = listener.accept();
            sockets.add(near);
            accepted.incrementAndGet();
            Bench.inBackground(() -> connect(near));
          }
        });
  }

  int port() {
    return listener.getLocalPort();
  }

  Relay leadsTo(TestNode node) {
    destination.complete(node);
    return this;
  }

  /** Keeps back all bytes, and the news of a close too. */
  void stall() {
    flowing = new CompletableFuture<>();
  }

  /** Ends the connections, with whatever is on its way. New ones are let through. */
  void cut() throws IOException {
    for (Socket socket = sockets.poll(); socket != null; socket = sockets.poll()) {
      socket.close();
    }
    flowing.complete(null);
  }

  /** Cuts, and lets no new connection through until {@link #mend}. */
  void breakDown() throws IOException {
    refusing = true;
    cut();
  }

  void mend() {
    refusing = false;
    flowing.complete(null);
  }

  private Void connect(Socket near) throws IOException {
    try (near) {
      if (refusing) {
        return null;
      }
      Socket far = new Socket(Bench.LOOPBACK, destination.join().nodePort);
      sockets.add(far);
      Bench.inBackground(() -> pump(far, near));
      return pump(near, far);
    }
  }

  private Void pump(Socket from, Socket to) throws IOException {
    try (from;
        to) {
      to.setTcpNoDelay(true);
      byte[] chunk = new byte[65536];
      while (true) {
        int count = from.getInputStream().read(chunk);
        flowing.join();
        if (count < 0) {
          return null;
        }
        to.getOutputStream().write(chunk, 0, count);
      }
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    destination.cancel(/* mayInterruptIfRunning= */ false);
    cut();
  }
}
