package io.adamesh.cas.internal.engine;

import com.hazelcast.cluster.Address;
import com.hazelcast.instance.EndpointQualifier;
import com.hazelcast.instance.impl.Node;
import com.hazelcast.internal.nio.ConnectionListener;
import com.hazelcast.internal.nio.Packet;
import com.hazelcast.internal.server.NetworkStats;
import com.hazelcast.internal.server.Server;
import com.hazelcast.internal.server.ServerConnection;
import com.hazelcast.internal.server.ServerConnectionManager;
import com.hazelcast.internal.server.ServerContext;
import com.hazelcast.internal.server.tcp.LinkedAddresses;
import com.hazelcast.internal.server.tcp.LocalAddressRegistry;
import com.hazelcast.internal.server.tcp.TcpServerContext;
import io.adamesh.api.Messages;
import io.adamesh.api.Text;
import io.adamesh.api.driver.Network;
import io.netty.channel.Channel;
import java.net.InetSocketAddress;
import java.nio.channels.ClosedChannelException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The engine's connections, in place of its own sockets, which have no TLS in the free edition.
 * They are channels of the node, secured as its links are, and reach only the addresses of MEMBERS.
 * The port speaks none of the engine's protocols for clients.
 */
final class MemberConnections implements ServerConnectionManager, NetworkStats {
  /** Packets for a member that is being dialled. The engine sends again what is dropped. */
  private static final int MOST_WAITING = 1024;

  final GroupSettings settings;
  final LongAdder received = new LongAdder();
  final LongAdder sent = new LongAdder();
  private final Server server = new OwnServer();
  private final Node engine;
  private final ServerContext context;
  private final LocalAddressRegistry registry;
  private final Network network;
  private final Messages messages;
  private final Map<Address, ServerConnection> preferred = new ConcurrentHashMap<>();
  private final Set<ServerConnection> all = ConcurrentHashMap.newKeySet();
  private final Map<Address, Queue<Packet>> dialling = new ConcurrentHashMap<>();
  private final List<ConnectionListener<ServerConnection>> listeners = new CopyOnWriteArrayList<>();

  /** The last refusal that was logged for each member, and one for all who dial in. */
  private final Map<String, String> complaints = new ConcurrentHashMap<>();

  private volatile boolean live;

  MemberConnections(
      Node engine,
      LocalAddressRegistry registry,
      GroupSettings settings,
      Network network,
      Messages messages) {
    this.engine = engine;
    this.registry = registry;
    this.settings = settings;
    this.network = network;
    this.messages = messages;
    context = new TcpServerContext(engine, engine.getNodeEngine());
  }

  /** Takes a connection from the group's port, on its loop. */
  void onAccepted(Channel channel) {
    String from = ((InetSocketAddress) channel.remoteAddress()).getAddress().getHostAddress();
    open(channel, null).whenComplete((connection, fault) -> complain("", "from " + from, fault));
  }

  Greeting greeting() {
    return new Greeting(settings.name(), settings.node(), settings.own(), engine.getThisUuid());
  }

  void onClosed(MemberConnection connection) {
    Address address = connection.getRemoteAddress();
    synchronized (this) {
      if (address == null || !all.remove(connection)) {
        return;
      }
      preferred.remove(address, connection);
      getAllConnections(address).forEach(other -> preferred.putIfAbsent(address, other));
      registry.tryRemoveRegistration(connection.getRemoteUuid(), address);
    }
    if (live) {
      tell(listener -> listener.connectionRemoved(connection));
      // With a cause the engine dials again, which finds out at once whether the member is dead.
      context.onDisconnect(
          address, connection.getCloseReason() == null ? new ClosedChannelException() : null);
    }
  }

  private CompletableFuture<MemberConnection> open(Channel channel, @Nullable Address dialled) {
    if (!settings.tls()) {
      return new MemberConnection(this, channel, null, dialled).start();
    }
    return (dialled == null ? network.tls().acceptNode(channel) : network.tls().dialNode(channel))
        .thenCompose(certified -> new MemberConnection(this, channel, certified, dialled).start());
  }

  /**
   * Starts to dial a member, unless that is under way, and returns the packets that wait for it.
   */
  private @Nullable Queue<Packet> dial(Address address) {
    if (!live
        || settings.members().stream().map(Address::new).noneMatch(address::equals)
        || address.equals(engine.getThisAddress())) {
      return null;
    }
    Queue<Packet> waiting = new LinkedBlockingQueue<>(MOST_WAITING);
    Queue<Packet> earlier = dialling.putIfAbsent(address, waiting);
    if (earlier != null) {
      return earlier;
    }
    // On the loop, so that the handlers are there before the channel's first event.
    network.controlLoop().execute(() -> connect(address, waiting));
    return waiting;
  }

  private void connect(Address address, Queue<Packet> waiting) {
    String where = "to " + address.getHost() + " port " + address.getPort();
    network
        .connect(network.controlLoop(), address.getHost(), address.getPort())
        .thenCompose(
            channel ->
                open(channel, address)
                    .whenComplete((connection, fault) -> complain(where, where, fault)))
        .whenComplete(
            (connection, fault) -> {
              dialling.remove(address);
              if (fault == null) {
                context.onSuccessfulConnection(address);
                flush(waiting, connection);
              } else if (live) {
                context.onFailedConnection(address);
                context.removeEndpoint(address);
              }
            });
  }

  private static void flush(Queue<Packet> waiting, ServerConnection connection) {
    for (Packet packet = waiting.poll(); packet != null; packet = waiting.poll()) {
      connection.write(packet);
    }
  }

  private void complain(String about, String where, @Nullable Throwable fault) {
    if (fault == null) {
      complaints.remove(about);
    } else if (live
        && !(fault.getCause() instanceof ClosedChannelException)
        && !(fault instanceof ClosedChannelException)) {
      String text =
          "Group "
              + settings.name()
              + " refused the connection "
              + where
              + ": "
              + Text.causeOf(fault);
      if (!text.equals(complaints.put(about, text))) {
        messages.issue("AMH1104W", text);
      }
    }
  }

  private void tell(Consumer<ConnectionListener<ServerConnection>> news) {
    context.getEventService().executeEventCallback(() -> listeners.forEach(news));
  }

  @Override
  public synchronized boolean register(
      Address address,
      @Nullable Address target,
      @Nullable Collection<Address> aliases,
      UUID uuid,
      ServerConnection connection,
      int plane) {
    if (!live) {
      connection.close("the engine is not running", null);
      return false;
    }
    getAllConnections(address).stream()
        .filter(older -> !uuid.equals(older.getRemoteUuid()))
        .forEach(older -> older.close("the member has started anew", null));
    registry.register(uuid, LinkedAddresses.getResolvedAddresses(address));
    all.add(connection);
    preferred.merge(address, connection, (older, newer) -> older.isAlive() ? older : newer);
    tell(listener -> listener.connectionAdded(connection));
    return true;
  }

  @Override
  public void accept(Packet packet) {
    engine.getNodeEngine().getPacketDispatcher().accept(packet);
  }

  @Override
  public boolean transmit(Packet packet, Address address, int stream) {
    ServerConnection connection = get(address, stream);
    if (connection != null) {
      return connection.write(packet);
    }
    Queue<Packet> waiting = dial(address);
    boolean taken = waiting != null && waiting.offer(packet);
    ServerConnection meanwhile = get(address, stream);
    if (waiting != null && meanwhile != null) {
      flush(waiting, meanwhile);
    }
    return taken;
  }

  @Override
  public @Nullable ServerConnection get(Address address, int stream) {
    ServerConnection connection = preferred.get(address);
    return connection != null && connection.isAlive() ? connection : null;
  }

  @Override
  public @Nullable ServerConnection getOrConnect(Address address, int stream) {
    ServerConnection connection = get(address, stream);
    if (connection == null) {
      dial(address);
    }
    return connection;
  }

  @Override
  public @Nullable ServerConnection getOrConnect(Address address, boolean silent, int stream) {
    return getOrConnect(address, stream);
  }

  @Override
  public List<ServerConnection> getAllConnections(Address address) {
    return all.stream()
        .filter(each -> each.isAlive() && address.equals(each.getRemoteAddress()))
        .toList();
  }

  @Override
  public Collection<ServerConnection> getConnections() {
    return List.copyOf(all);
  }

  @Override
  public void addConnectionListener(ConnectionListener<ServerConnection> listener) {
    listeners.add(listener);
  }

  @Override
  public NetworkStats getNetworkStats() {
    return this;
  }

  @Override
  public long getBytesReceived() {
    return received.sum();
  }

  @Override
  public long getBytesSent() {
    return sent.sum();
  }

  @Override
  public Server getServer() {
    return server;
  }

  /** The engine stops and starts its connections when it merges with the other side of a split. */
  private synchronized void setLive(boolean on) {
    live = on;
    if (!on) {
      getConnections().forEach(connection -> connection.close("the engine is stopping", null));
    }
  }

  private final class OwnServer implements Server {
    @Override
    public ServerContext getContext() {
      return context;
    }

    @Override
    public ServerConnectionManager getConnectionManager(EndpointQualifier qualifier) {
      return MemberConnections.this;
    }

    @Override
    public Collection<ServerConnection> getConnections() {
      return MemberConnections.this.getConnections();
    }

    @Override
    public Map<EndpointQualifier, NetworkStats> getNetworkStats() {
      return Map.of(EndpointQualifier.MEMBER, MemberConnections.this);
    }

    @Override
    public void addConnectionListener(ConnectionListener<ServerConnection> listener) {
      listeners.add(listener);
    }

    @Override
    public boolean isLive() {
      return live;
    }

    @Override
    public void start() {
      setLive(true);
    }

    @Override
    public void stop() {
      setLive(false);
    }

    @Override
    public void shutdown() {
      setLive(false);
    }
  }
}
