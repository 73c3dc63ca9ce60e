package io.adamesh.node.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.Messages;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.MessageCheck;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.call.Session;
import io.adamesh.api.driver.Network;
import io.adamesh.api.driver.Tls;
import io.adamesh.api.targets.Conversation;
import io.adamesh.api.targets.Target;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.deck.AdarunParameters;
import io.adamesh.deck.Deck;
import io.adamesh.deck.DeckReport;
import io.adamesh.deck.driver.DriverHost;
import io.adamesh.itests.fuzz.Refusals;
import io.adamesh.itests.fuzz.SteppedLoop;
import io.adamesh.node.internal.core.Limits;
import io.adamesh.node.internal.core.NodeCore;
import io.adamesh.node.internal.mesh.MeshCore;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.util.ReferenceCountUtil;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * The real core and mesh on one {@link SteppedLoop}, with channels in memory in place of sockets.
 * Its one target answers every call with response 0.
 */
public final class SteppedNode {

  private static final InetSocketAddress PARTNER =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 1);

  public final SteppedLoop loop = new SteppedLoop();
  public final List<String> log = new ArrayList<>();
  public final NodeCore core;
  public final MeshCore mesh;
  public final DriverHost host;
  private Consumer<Channel> acceptor;

  public static Deck deck(String text) {
    DeckReport report = Deck.parse(Path.of("none").toAbsolutePath(), text);
    assertThat(report.faults()).isEmpty();
    return report.deck();
  }

  public SteppedNode(Deck deck, int target) {
    NodeInfo info =
        new NodeInfo(deck.node().name(), deck.adarun().get(AdarunParameters.TARGETID), 1);
    Limits limits = NodeSettings.limitsOf(deck);
    Messages messages = (id, text) -> log.add(id + " " + text);
    Clock still = Clock.fixed(Instant.EPOCH, ZoneOffset.UTC);
    core = new NodeCore(info, List.of(loop), () -> limits, still, messages);
    mesh = new MeshCore(core);
    core.addTarget(new Agreeable(new TargetInfo(target, /* local= */ false, /* secured= */ false)));
    host =
        new DriverHost(
            new LiveConfiguration(deck, () -> {}), core, network(), messages, new NodeHealth());
  }

  /** Connects to the one driver that runs, sends it each read, and returns all that it has sent. */
  public ByteBuf converse(List<byte[]> reads) {
    EmbeddedChannel channel =
        new EmbeddedChannel() {
          @Override
          protected SocketAddress remoteAddress0() {
            return PARTNER;
          }
        };
    channel.config().setAllocator(loop.allocator());
    acceptor.accept(channel);
    for (byte[] read : reads) {
      if (read.length > 0 && channel.isOpen()) {
        channel.writeInbound(loop.frameOf(read));
        loop.pass(Duration.ofMillis(100));
        channel.runPendingTasks();
      }
    }
    channel.close().syncUninterruptibly();
    channel.checkException();
    ByteBuf sent = Unpooled.buffer();
    for (ByteBuf each = channel.readOutbound(); each != null; each = channel.readOutbound()) {
      sent.writeBytes(each);
      each.release();
    }
    return sent;
  }

  /** Lets every time limit run out, after which nothing may be left. */
  public void finish() {
    loop.pass(Duration.ofSeconds(15));
    loop.leap(Duration.ofDays(1));
    loop.leap(Duration.ofDays(1));
    log.forEach(Refusals::checkWords);
    assertThat(mesh.conversationCount(loop)).as("conversations").isZero();
    loop.checkAllReleased();
  }

  private Network network() {
    return stub(
        Network.class,
        (method, arguments) ->
            switch (method) {
              case "loopOf", "controlLoop" -> loop;
              case "countClient" -> true;
              case "tls" -> stub(Tls.class, SteppedNode::withoutTls);
              case "listen" -> listen(arguments[1]);
              default -> throw new UnsupportedOperationException(method);
            });
  }

  private static Object withoutTls(String method, Object[] arguments) {
    if (method.equals("statistics")) {
      return List.of();
    }
    ((Channel) arguments[0]).pipeline().addLast(new Discarding());
    return CompletableFuture.failedFuture(new IOException("this node has no certificate"));
  }

  @SuppressWarnings("unchecked") // As Network.listen declares it.
  private Network.Listening listen(Object accepted) {
    acceptor = (Consumer<Channel>) accepted;
    return stub(
        Network.Listening.class,
        (method, arguments) -> CompletableFuture.completedFuture(Optional.empty()));
  }

  private static <T> T stub(Class<T> type, BiFunction<String, Object[], Object> answers) {
    InvocationHandler handler =
        (self, method, given) ->
            method.isDefault()
                ? InvocationHandler.invokeDefault(self, method, given)
                : answers.apply(method.getName(), given);
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private static final class Discarding extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
      ReferenceCountUtil.release(message);
    }
  }

  private record Agreeable(TargetInfo info) implements Target, Conversation {
    @Override
    public Conversation open(Session session, Runnable onLost) {
      return this;
    }

    @Override
    public void submit(Call call) {
      assertThat(MessageCheck.faultOf(call.request()))
          .as("a call that reached its target")
          .isNull();
      call.answer(new ReplyBuilder(call.request()).build(call.session().loop().allocator()));
    }

    @Override
    public void close() {}
  }
}
