package io.adamesh.itests.support;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;

/** Stands in a link between two nodes on loopback, and can stall or cut it. */
public final class Relay implements AutoCloseable {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  public final AtomicInteger accepted = new AtomicInteger();
  private final ServerSocket listener = new ServerSocket(0, 50, LOOPBACK);
  private final Queue<Socket> sockets = new ConcurrentLinkedQueue<>();
  private final CompletableFuture<Integer> destination = new CompletableFuture<>();
  private volatile CompletableFuture<Void> flowing = CompletableFuture.completedFuture(null);
  private volatile boolean refusing;

  /** Connections wait until the relay {@link #leadsTo} a port. */
  public Relay() throws IOException {
    inBackground(
        () -> {
          while (true) {
            Socket near = listener.accept();
            sockets.add(near);
            accepted.incrementAndGet();
            inBackground(() -> connect(near));
          }
        });
  }

  public int port() {
    return listener.getLocalPort();
  }

  public Relay leadsTo(int port) {
    destination.complete(port);
    return this;
  }

  /** Keeps back all bytes, and the news of a close too. */
  public void stall() {
    flowing = new CompletableFuture<>();
  }

  /** Whether a stall has caught anything yet. */
  public boolean isKeepingBack() {
    return flowing.getNumberOfDependents() > 0;
  }

  /** Ends the connections, with whatever is on its way. New ones are let through. */
  public void cut() throws IOException {
    for (Socket socket = sockets.poll(); socket != null; socket = sockets.poll()) {
      socket.close();
    }
    flowing.complete(null);
  }

  /** Cuts, and lets no new connection through until {@link #mend}. */
  public void breakDown() throws IOException {
    refusing = true;
    cut();
  }

  /** Ends a breakdown, or a stall, whose bytes then arrive. */
  public void mend() {
    refusing = false;
    flowing.complete(null);
  }

  private Void connect(Socket near) throws IOException {
    try (near) {
      if (refusing) {
        return null;
      }
      Socket far = new Socket(LOOPBACK, destination.join());
      sockets.add(far);
      inBackground(() -> pump(far, near));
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

  /** The work ends when either side closes its socket. */
  private static void inBackground(Callable<?> work) {
    Thread thread = new Thread(new FutureTask<>(work));
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    listener.close();
    destination.cancel(/* mayInterruptIfRunning= */ false);
    cut();
  }
}
