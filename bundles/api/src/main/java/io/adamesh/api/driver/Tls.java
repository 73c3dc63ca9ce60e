package io.adamesh.api.driver;

import io.adamesh.api.operator.Attribute;
import io.netty.channel.Channel;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * Secures connections with the certificates that the node has at that moment. The keys never leave
 * the node.
 *
 * <p>Call a method on the channel's loop, before any handler reads. Its result completes on that
 * loop within a bounded time, and before the first byte is passed on, so that is when to add
 * handlers. If it fails, its message says why and the channel is closed.
 */
public interface Tls {
  /** The only versions that are spoken. */
  List<String> VERSIONS = List.of("TLSv1.3", "TLSv1.2");

  /** What is asked of a client. A certificate that it shows is always verified. */
  enum Demand {
    NONE,
    OPTIONAL,
    REQUIRED
  }

  /** Answers a client's handshake. The result is the CN of its certificate, if it showed one. */
  CompletableFuture<Optional<String>> acceptClient(Channel channel, Demand demand);

  /** Answers another node's handshake. The result is its CN, which must be that node's name. */
  CompletableFuture<String> acceptNode(Channel channel);

  /** Begins a handshake with another node. The result is its CN, which must be that node's name. */
  CompletableFuture<String> dialNode(Channel channel);

  /** Begins a handshake with a server, whose certificate must name the host as it was dialled. */
  CompletableFuture<?> dialServer(Channel channel, String host);

  /** When the node's certificates expire. */
  List<Attribute> statistics();
}
