package io.adamesh.api.driver;

import io.adamesh.api.Loop;
import io.adamesh.api.Registration;
import io.netty.channel.Channel;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** The node's event loops and sockets, as a service. They outlive the drivers that use them. */
public interface Network {
  /** The transport in use: {@code epoll} or {@code nio}. */
  String transport();

  /**
   * Listens until the result is closed. Success and failure go to the log and to the node's health.
   * Closing sends {@link Event#CLOSING} to each accepted connection, and waits up to five seconds
   * before it closes those that are left, so never do it on a loop.
   *
   * @param accepted sets up each connection, on its loop
   */
  Listening listen(Port port, Consumer<Channel> accepted);

  /** Why nobody could listen on a port now, or nothing. It may block, so never ask on a loop. */
  Optional<String> whyUnavailable(Port port);

  /**
   * Connects on a loop. The host's name is looked up elsewhere. The result completes on the loop.
   */
  CompletableFuture<Channel> connect(Loop loop, String host, int port);

  /** Looks up a host's addresses without blocking. */
  CompletableFuture<List<InetAddress>> resolve(String host);

  /**
   * Counts a client's connection until it closes, together with those of every other driver.
   *
   * @return false, and it is not counted, if there are already as many as {@code most}
   */
  boolean countClient(Channel channel, int most);

  /**
   * Why a client should be refused so that the node keeps descriptors for its own work, or nothing.
   */
  default Optional<String> whyNoDescriptorFor(Channel channel) {
    return Optional.empty();
  }

  /** Secures connections with the node's certificates. */
  Tls tls();

  /** The loop that a channel of this network runs on. */
  Loop loopOf(Channel channel);

  /** The loop for a driver's own state and timers. */
  Loop controlLoop();

  /** A port that is listened on, with the connections that it has accepted. */
  interface Listening extends Registration {
    /** Completes when the latest try to get the port has ended: with the cause, if it failed. */
    CompletableFuture<Optional<String>> outcome();

    /** Gives the port up and keeps the connections. It waits, so never do it on a loop. */
    void release();

    /** Listens on a port, unless it does so already. It waits, so never do it on a loop. */
    void moveTo(Port port);
  }

  /** What a connection's pipeline may be told. */
  enum Event {
    /** Its port is being given up: finish what is under way, and close. */
    CLOSING
  }

  /**
   * A port to listen on.
   *
   * @param part the statement that asks for it, such as {@code DRIVER TCPX}
   * @param place that statement's file and line
   * @param retry what to do if the port cannot be had
   */
  record Port(String address, int number, String part, String place, Retry retry) {
    /** Whether the other has the same address and number. */
    public boolean isWhere(Port other) {
      return address.equals(other.address) && number == other.number;
    }
  }
}
