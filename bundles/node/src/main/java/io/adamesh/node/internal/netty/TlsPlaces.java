package io.adamesh.node.internal.netty;

import io.adamesh.api.Heap;
import io.netty.channel.Channel;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import javax.net.ssl.SSLException;

/** Bounds the connections with TLS by the heap. An engine takes most of it during its handshake. */
final class TlsPlaces {
  private static final int MOST_HANDSHAKES = Heap.count(35, 32 * 1024);
  private static final int MOST_CONNECTIONS = Heap.count(55, 9 * 1024);

  private final Set<Channel> handshakes = new LinkedHashSet<>();
  private int connections;

  /** The oldest handshake makes room, so that those who never finish keep nobody out. */
  void beginHandshake(Channel channel) {
    Channel oldest = null;
    synchronized (this) {
      handshakes.add(channel);
      if (handshakes.size() > MOST_HANDSHAKES) {
        Iterator<Channel> byAge = handshakes.iterator();
        oldest = byAge.next();
        byAge.remove();
      }
    }
    channel.closeFuture().addListener(closed -> endHandshake(channel));
    if (oldest != null) {
      oldest.pipeline().fireExceptionCaught(full(MOST_HANDSHAKES + " later handshakes have begun"));
    }
  }

  /** Counts a connection whose handshake has ended, until it closes. */
  synchronized void admit(Channel channel) throws SSLException {
    endHandshake(channel);
    if (connections == MOST_CONNECTIONS) {
      throw full(MOST_CONNECTIONS + " connections have TLS");
    }
    connections++;
    channel.closeFuture().addListener(closed -> leave());
  }

  private synchronized void endHandshake(Channel channel) {
    handshakes.remove(channel);
  }

  private synchronized void leave() {
    connections--;
  }

  private static SSLException full(String cause) {
    return new SSLException(cause + ", and JAVA_MAX_MEM allows no more");
  }
}
