package io.adamesh.node.internal.mesh;

import io.adamesh.api.Loop;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.Registration;
import io.adamesh.api.driver.FramingException;
import io.adamesh.api.driver.Mesh;
import io.adamesh.api.driver.Peer;
import io.adamesh.api.driver.WireText;
import io.adamesh.node.internal.core.CallWatcher;
import io.adamesh.node.internal.core.NodeCore;
import io.adamesh.node.internal.core.Statistic;
import io.adamesh.node.internal.lease.LeaseCore;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;

/**
 * This node's part in the network: it takes links from drivers, and gives each packet its place.
 */
public final class MeshCore implements Mesh {
  private final NodeCore node;
  private final List<Loop> loops;
  private final Loop control;
  private final Router router;
  private final Reachability reachability;
  private final Services services;
  private final SeatCourier courier;
  private final List<Outbound> outbound;
  private final List<Inbound> inbound;
  private final AtomicInteger open = new AtomicInteger();

  /** A packet comes in anew on its own loop, and is then dispatched. */
  private final BiConsumer<Peer, ByteBuf> onHandedOver = this::onPacket;

  /** Joins a node to the network. Its first loop keeps the routes. */
  public MeshCore(NodeCore node) {
    this.node = node;
    loops = node.loops();
    control = loops.get(0);
    router = new Router(node, control, this::onRoutes);

    Post post =
        new Post(new OwnPeer(node.info(), control, this::onPacket), router, control.allocator());
    services = new Services(node.info(), control, router, post);
    outbound = loops.stream().map(loop -> new Outbound(loop, post, node.statistics())).toList();
    inbound = loops.stream().map(loop -> new Inbound(node, loop, post, open)).toList();
    courier = new SeatCourier(services, outbound, inbound);
    node.moves().sendBy(courier);
    ResourceService resources = new ResourceService(node, this);
    resources.serve();
    node.transactions().reachBy(resources::of);
    node.leases().sendBy(this);
    services.serveByPath(LeaseCore.GRANT, node.leases()::grant);
    services.serve(LeaseCore.RECALL, (from, request) -> node.leases().recall(request));
    reachability =
        new Reachability(node, control, new Consequences(new RemoteTargets(node, outbound)));
    node.targets().watch(ids -> control.execute(router::tellSoon));
  }

  @Override
  public Attachment attach(Peer peer) {
    control.execute(() -> router.add(peer));
    return new Attachment() {
      @Override
      public void receive(ByteBuf packet) {
        onPacket(peer, packet);
      }

      @Override
      public void reweigh() {
        control.execute(() -> router.reweigh(peer));
      }

      @Override
      public void detach() {
        control.execute(() -> router.remove(peer));
      }
    };
  }

  @Override
  public Registration serve(String service, Service handler) {
    return services.serve(service, handler);
  }

  @Override
  public CompletableFuture<byte[]> request(
      int nodeId, String service, byte[] payload, Duration timeout) {
    return services.request(nodeId, service, payload, timeout);
  }

  /** Each way to each other node that this one's DOMAIN lets it see, best first. */
  public List<Route> routes() {
    String domain = node.limits().domain();
    return router.all().stream().filter(route -> route.offer().isSeenFrom(domain)).toList();
  }

  /** Each way to each other node, in any domain. Packets are passed on for them all. */
  public List<Route> allRoutes() {
    return router.all();
  }

  /** The best way to a node in any domain. */
  public Optional<Route> routeTo(int nodeId) {
    return Optional.ofNullable(router.to(nodeId));
  }

  /** The nodes that can be reached, and those that are awaited for GRACE. */
  public CompletableFuture<List<NodeInfo>> knownNodes() {
    return CompletableFuture.supplyAsync(reachability::nodes, control);
  }

  /** Cuts this node's links to another, and ends all conversations with it without waiting. */
  public void force(int nodeId, String cause) {
    control.execute(
        () -> {
          router.cut(nodeId, cause);
          reachability.giveUp(nodeId, cause);
        });
  }

  /** Tells the network that this node is ending, so that no new call waits for its targets. */
  public void withdraw() {
    control.execute(router::withdraw);
  }

  /**
   * Starts to back out the sessions of other nodes' clients, and to tell those nodes.
   *
   * @param alsoBusy whether to cancel running calls, or leave their sessions for a later round
   * @return how many were still open before
   */
  public int leave(boolean alsoBusy) {
    int before = open.get();
    loops.forEach(loop -> loop.execute(() -> inbound.get(loop.index()).giveUp(alsoBusy)));
    return before;
  }

  /** The conversations that a loop keeps, in both directions. Ask on that loop. */
  public int conversationCount(Loop loop) {
    return outbound.get(loop.index()).size() + inbound.get(loop.index()).size();
  }

  /** Answers claims as a node of the first version does, so that a test can stand in for one. */
  void keepNoSeats() {
    courier.refuseClaims();
  }

  private void onPacket(Peer via, ByteBuf packet) {
    PacketType type;
    try {
      type = Packet.check(packet);
      if (type == PacketType.ROUTES) {
        RouteChanges changes = RouteChanges.readFrom(packet.readerIndex(Packet.HEADER_BYTES));
        control.execute(() -> router.hear(via, changes));
      } else if (type == PacketType.CONFLICT) {
        String conflict = WireText.read(packet.readerIndex(Packet.HEADER_BYTES));
        control.execute(() -> router.onConflict(via, conflict));
      }
    } catch (FramingException | IndexOutOfBoundsException | IllegalArgumentException malformed) {
      packet.release();
      String cause =
          malformed instanceof IndexOutOfBoundsException
              ? "it is cut short"
              : malformed.getMessage();
      via.close("node " + via.node().name() + " sent a malformed packet: " + cause);
      return;
    }
    if (type == PacketType.ROUTES || type == PacketType.CONFLICT) {
      packet.release();
    } else if (Packet.to(packet) != node.info().id()) {
      forward(via, type, packet);
    } else if (Packet.isTo(packet, node.info())) {
      Loop loop = loopFor(type, Packet.conversation(packet));
      if (loop.inLoop()) {
        dispatch(loop, via, type, packet);
      } else {
        loop.execute(onHandedOver, via, packet);
      }
    } else {
      // It was meant for an earlier start of this node. Its sender learns of that from the routes.
      packet.release();
    }
  }

  private void forward(Peer from, PacketType type, ByteBuf packet) {
    Route route = router.to(Packet.to(packet));
    if (route == null || !Packet.hop(packet)) {
      packet.release();
      return;
    }
    node.statistics().add(Statistic.PACKETS_FORWARDED);
    CallWatcher watcher = node.watcher();
    if (watcher != null) {
      watcher.onForwarded(type.name(), packet.writerIndex(), from.link(), route.via().link());
    }
    boolean checked = type == PacketType.CALL || type == PacketType.SERVICE_REQUEST;
    route.via().send(checked && from.secured() ? Packet.flag(packet, Packet.SECURED) : packet);
  }

  private Loop loopFor(PacketType type, long conversation) {
    return switch (type) {
      case CALL, ASK, END, ASK_WORK, ALIVE ->
          loops.get((int) (Outbound.spreadOf(conversation) % loops.size()));
      case REPLY, AGAIN, ENDED, GONE, NO_WORK ->
          loops.get(Outbound.loopIndexOf(conversation) % loops.size());
      case ROUTES, CONFLICT, SERVICE_REQUEST, SERVICE_ANSWER -> control;
    };
  }

  private void dispatch(Loop loop, Peer via, PacketType type, ByteBuf packet) {
    switch (type) {
      case CALL, ASK, END, ASK_WORK, ALIVE -> inbound.get(loop.index()).receive(type, packet, via);
      case REPLY, AGAIN, ENDED, GONE, NO_WORK -> outbound.get(loop.index()).receive(type, packet);
      default -> services.receive(type, packet, via);
    }
  }

  private void onRoutes(List<Integer> changed) {
    reachability.update(changed, router::to);
    loops.forEach(loop -> loop.execute(outbound.get(loop.index())::onRoutesChanged));
  }

  /** What follows for targets and conversations when nodes come and go. */
  private final class Consequences implements Reachability.Listener {
    private final RemoteTargets targets;

    Consequences(RemoteTargets targets) {
      this.targets = targets;
    }

    @Override
    public void onKnown(Collection<Route> reachable, List<Route> awaited) {
      targets.update(reachable, awaited);
    }

    @Override
    public void onLost(NodeInfo lost, boolean restarted, String cause) {
      for (Loop loop : loops) {
        loop.execute(
            () -> {
              outbound.get(loop.index()).onNodeLost(lost, restarted, cause);
              inbound.get(loop.index()).onNodeLost(lost, restarted);
            });
      }
    }
  }
}
