package io.adamesh.node.internal.mesh;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.adamesh.api.Loop;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.Registration;
import io.adamesh.api.Text;
import io.adamesh.api.driver.Mesh;
import io.adamesh.api.driver.Peer;
import io.adamesh.api.driver.WireText;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Requests and answers between bundles on different nodes. Its state is the control loop's. */
final class Services {
  private static final int MOST_BYTES = 1 << 20;
  private static final int MOST_PENDING = 65536;

  /** A request can overtake the route back to its sender, and then waits for it, for a second. */
  private static final Duration ROUTE_PAUSE = Duration.ofMillis(50);

  private static final int ROUTE_PAUSES = 20;
  private static final int MOST_WITHOUT_ROUTE = 64;

  private final NodeInfo self;
  private final Loop loop;
  private final Router router;
  private final Post post;
  private final Map<String, Handler> handlers = new ConcurrentHashMap<>();
  private final Map<Long, Pending> pending = new HashMap<>();
  private long serial;
  private int withoutRoute;

  /** A service that is told whether the request crossed a link with SAF on. */
  interface Handler {
    CompletableFuture<byte[]> answer(int fromNodeId, byte[] payload, boolean secured);
  }

  private record Pending(CompletableFuture<byte[]> result, Registration timer) {}

  Services(NodeInfo self, Loop loop, Router router, Post post) {
    this.self = self;
    this.loop = loop;
    this.router = router;
    this.post = post;
  }

  Registration serve(String service, Mesh.Service handler) {
    return serveByPath(service, (from, payload, secured) -> handler.answer(from, payload));
  }

  Registration serveByPath(String service, Handler handler) {
    if (handlers.putIfAbsent(service, handler) != null) {
      throw new IllegalStateException("Service " + service + " already has a handler");
    }
    return () -> handlers.remove(service, handler);
  }

  CompletableFuture<byte[]> request(int nodeId, String service, byte[] payload, Duration timeout) {
    CompletableFuture<byte[]> result = new CompletableFuture<>();
    loop.execute(() -> send(nodeId, service, payload, timeout, result));
    return result;
  }

  /** Takes a SERVICE_REQUEST or SERVICE_ANSWER, and owns it. */
  void receive(PacketType type, ByteBuf packet, Peer via) {
    receive(type, packet, via, ROUTE_PAUSES);
  }

  private void receive(PacketType type, ByteBuf packet, Peer via, int pausesLeft) {
    try {
      NodeInfo from = post.senderOf(packet);
      long id = Packet.conversation(packet);
      packet.readerIndex(Packet.HEADER_BYTES);
      if (type == PacketType.SERVICE_ANSWER) {
        byte[] body = ByteBufUtil.getBytes(packet);
        finish(
            id,
            body,
            Packet.has(packet, Packet.FAILED) ? new IOException(new String(body, UTF_8)) : null);
      } else if (from != null) {
        String service = WireText.read(packet);
        boolean secured = via.secured() || Packet.has(packet, Packet.SECURED);
        run(service, from.id(), ByteBufUtil.getBytes(packet), secured)
            .whenComplete((body, fault) -> answer(from, id, body, fault));
      } else if (pausesLeft > 0 && withoutRoute < MOST_WITHOUT_ROUTE) {
        // A copy on the heap, which need not be released if the loop ends first.
        ByteBuf copy =
            Unpooled.wrappedBuffer(ByteBufUtil.getBytes(packet, 0, packet.writerIndex()));
        withoutRoute++;
        loop.schedule(
            ROUTE_PAUSE,
            () -> {
              withoutRoute--;
              receive(type, copy, via, pausesLeft - 1);
            });
      }
    } catch (IndexOutOfBoundsException cutShort) {
      via.close("node " + via.node().name() + " sent a request that names no service");
    } finally {
      packet.release();
    }
  }

  private void send(
      int nodeId,
      String service,
      byte[] payload,
      Duration timeout,
      CompletableFuture<byte[]> result) {
    Route route = router.to(nodeId);
    if (payload.length > MOST_BYTES || pending.size() == MOST_PENDING) {
      result.completeExceptionally(
          new IOException(
              "A request has more than "
                  + MOST_BYTES
                  + " bytes, or "
                  + MOST_PENDING
                  + " await their answers"));
      return;
    }
    if (route == null && nodeId != self.id()) {
      result.completeExceptionally(new IOException("Node " + nodeId + " cannot be reached"));
      return;
    }
    long id = ++serial;
    pending.put(
        id,
        new Pending(
            result,
            loop.schedule(
                timeout,
                () ->
                    finish(
                        id,
                        null,
                        new TimeoutException(
                            "Node "
                                + nodeId
                                + " did not answer in "
                                + timeout.toMillis()
                                + " ms")))));
    if (route == null) {
      run(service, nodeId, payload, /* secured= */ false)
          .whenComplete((body, fault) -> loop.execute(() -> finish(id, body, fault)));
    } else {
      ByteBuf packet = WireText.write(post.blank(), service).writeBytes(payload);
      post.send(
          route.node(), post.address(packet, PacketType.SERVICE_REQUEST, route.node(), id, 0));
    }
  }

  private CompletableFuture<byte[]> run(
      String service, int fromNodeId, byte[] payload, boolean secured) {
    Handler handler = handlers.get(service);
    if (handler == null) {
      return CompletableFuture.failedFuture(new IOException(lacking(self, service)));
    }
    return CompletableFuture.completedFuture(payload)
        .thenCompose(request -> handler.answer(fromNodeId, request, secured))
        .thenCompose(
            body ->
                body.length <= MOST_BYTES
                    ? CompletableFuture.completedFuture(body)
                    : CompletableFuture.failedFuture(
                        new IOException("An answer has more than " + MOST_BYTES + " bytes")));
  }

  /**
   * These words are part of the protocol: they tell a node of an older version from one that
   * failed.
   */
  static String lacking(NodeInfo node, String service) {
    return "Node " + node.name() + " has no service " + service;
  }

  private void answer(NodeInfo to, long id, byte[] body, @Nullable Throwable fault) {
    ByteBuf packet =
        post.blank().writeBytes(fault == null ? body : Text.causeOf(fault).getBytes(UTF_8));
    post.address(packet, PacketType.SERVICE_ANSWER, to, id, 0);
    post.send(to, fault == null ? packet : Packet.flag(packet, Packet.FAILED));
  }

  private void finish(long id, byte @Nullable [] body, @Nullable Throwable fault) {
    Pending request = pending.remove(id);
    if (request == null) {
      return;
    }
    request.timer().close();
    if (fault == null) {
      request.result().complete(body);
    } else {
      request.result().completeExceptionally(fault);
    }
  }
}
