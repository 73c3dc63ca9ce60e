package io.adamesh.gateway.internal;

import io.adamesh.api.Node;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Forecast;
import io.adamesh.api.call.Identity;
import io.adamesh.api.call.Session;
import io.adamesh.api.driver.Network;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.targets.Conversation;
import io.adamesh.api.targets.Target;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.deck.DatabaseParameters;
import io.adamesh.deck.DatabaseUrl;
import io.adamesh.deck.SafMode;
import io.adamesh.deck.Statement;
import io.netty.channel.Channel;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A real Adabas server as a target. Each session gets a socket of its own, where its state lives.
 */
final class GatewayTarget implements Target {
  /** The last timestamp made up for any server. */
  private static final AtomicLong LAST_TIMESTAMP = new AtomicLong();

  final Node node;
  final Network network;

  /** The ID that the server knows its database by. */
  final int realId;

  final Set<Channel> connections = ConcurrentHashMap.newKeySet();
  final AtomicLong connectFailures = new AtomicLong();
  private final @Nullable Architecture architecture;
  private volatile Statement statement;

  GatewayTarget(Statement statement, Node node, Network network) {
    this.statement = statement;
    this.node = node;
    this.network = network;
    realId = statement.get(DatabaseParameters.REMOTEID);
    architecture = DatabaseParameters.architectureOf(statement).orElse(null);
  }

  /**
   * Whether its sessions can go on under an edited statement. With another URL they keep their
   * sockets.
   */
  boolean canTake(Statement next) {
    return next.number() == statement.number()
        && next.get(DatabaseParameters.REMOTEID) == realId
        && DatabaseParameters.architectureOf(next).equals(Optional.ofNullable(architecture));
  }

  @Override
  public @Nullable Architecture architecture() {
    return architecture;
  }

  /** The architecture of the calls that reach the server from a session. */
  Architecture architectureOf(Session session) {
    return architecture != null ? architecture : session.caller().architecture();
  }

  /** Takes an edited statement for the same database. */
  void take(Statement next) {
    statement = next;
  }

  DatabaseUrl url() {
    return statement.get(DatabaseParameters.URL);
  }

  @Override
  public Forecast explain(int file) {
    return Forecast.takes(
        "sends the call to database " + realId + " at " + statement.get(DatabaseParameters.URL));
  }

  @Override
  public TargetInfo info() {
    return new TargetInfo(
        statement.number(),
        statement.get(DatabaseParameters.LOCAL),
        statement.get(DatabaseParameters.SAF) != SafMode.N,
        /* database= */ true,
        DatabaseParameters.sortEncodingOf(statement));
  }

  @Override
  public List<Attribute> attributes() {
    List<Attribute> all = new ArrayList<>(Attribute.following(() -> statement.attributes()));
    all.add(Attribute.gauge("Connections", "Open connections to the server", connections::size));
    all.add(
        Attribute.counter(
            "ConnectFailures",
            "Times that no address of the server answered",
            connectFailures::get));
    all.addAll(network.tls().statistics());
    return all;
  }

  /**
   * Lets the connections end in order until a time of {@link System#nanoTime}, then closes them.
   */
  void closeConnections(long deadlineNanos) {
    for (Channel channel : connections) {
      channel
          .closeFuture()
          .awaitUninterruptibly(
              Math.max(0, deadlineNanos - System.nanoTime()), TimeUnit.NANOSECONDS);
      channel.close();
    }
  }

  @Override
  public Conversation open(Session session, Runnable onLost) {
    return new ServerConversation(this, session, onLost);
  }

  /**
   * The client's identity as the server is told it. A server takes equal identities for one user,
   * and every Node client has the same, so each socket gets a timestamp of its own.
   */
  Identity identityOf(Session session) {
    Identity claimed = session.caller().identity();
    long now = ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
    return new Identity(
        claimed.user().isEmpty() ? "ADAMESH" : claimed.user(),
        claimed.node().isEmpty() ? session.entryNode().name() : claimed.node(),
        claimed.processId() == 0 ? node.info().id() : claimed.processId(),
        LAST_TIMESTAMP.updateAndGet(last -> Math.max(last + 1, now)),
        claimed.proof());
  }
}
