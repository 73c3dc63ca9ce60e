package io.adamesh.adatcp.server;

import io.adamesh.api.Loop;
import io.adamesh.api.Registration;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Closes a connection that does not finish its ConnectRequest. One that has sent nothing at all may
 * stay while there is room: Node opens its socket when a program starts, speaks only with the first
 * call, and hangs if the socket was closed meanwhile. Use it on the connection's loop.
 */
final class ConnectWatch {
  /** The connections of one driver that have sent nothing for RECVTIME, oldest first. */
  static final class Silent {
    private static final int MOST = 1024;

    private final Set<ConnectWatch> all = new LinkedHashSet<>();

    /** Returns the one that has to make room, or null. */
    private synchronized @Nullable ConnectWatch add(ConnectWatch watch) {
      all.add(watch);
      ConnectWatch oldest = all.size() > MOST ? all.iterator().next() : null;
      all.remove(oldest);
      return oldest;
    }

    private synchronized void remove(ConnectWatch watch) {
      all.remove(watch);
    }
  }

  private final Loop loop;
  private final Duration limit;
  private final Silent silent;
  private final Consumer<String> close;
  private Registration waiting = () -> {};
  private boolean awaitsFirstByte;

  ConnectWatch(Loop loop, Duration limit, Silent silent, Consumer<String> close) {
    this.loop = loop;
    this.limit = limit;
    this.silent = silent;
    this.close = close;
  }

  void start() {
    awaitsFirstByte = true;
    waiting = loop.schedule(limit, this::joinSilent);
  }

  void onBytes() {
    if (awaitsFirstByte) {
      stop();
      waiting =
          loop.schedule(
              limit,
              () -> close.accept("no ConnectRequest came within RECVTIME=" + limit.toSeconds()));
    }
  }

  void stop() {
    awaitsFirstByte = false;
    waiting.close();
    waiting = () -> {};
  }

  private void joinSilent() {
    waiting = () -> silent.remove(this);
    ConnectWatch oldest = silent.add(this);
    if (oldest != null) {
      oldest.loop.execute(oldest::makeRoom);
    }
  }

  private void makeRoom() {
    if (awaitsFirstByte) {
      close.accept("it has sent nothing, and neither have " + Silent.MOST + " newer connections");
    }
  }
}
