package io.adamesh.node.internal.netty;

import io.adamesh.api.Health;
import io.adamesh.api.Loop;
import io.adamesh.api.Messages;
import io.adamesh.api.driver.Network;
import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.AdaptiveRecvByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.RecvByteBufAllocator;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** The node's event loops, and the sockets that drivers and gateways open on them. */
public final class NettyNetwork implements Network, AutoCloseable {
  private static final int CONNECT_TIMEOUT_MILLIS = 5000;
  private static final int BACKLOG = 4096;
  private static final int RESOLVER_THREADS = 4;
  private static final int MOST_WAITING_LOOKUPS = 10_000;

  /**
   * The least holds a usual call, and the most a 64 KiB record with its control block, in one read.
   */
  private static final RecvByteBufAllocator READS =
      new AdaptiveRecvByteBufAllocator(1024, 2048, 256 * 1024);

  private final Transport transport = Transport.best();
  private final EventLoopGroup group;
  private final List<NettyLoop> loops = new ArrayList<>();
  private final ThreadPoolExecutor resolver;
  private final AtomicInteger clients = new AtomicInteger();
  private final Descriptors descriptors = new Descriptors();
  private final NettyTls tls = new NettyTls();
  private final Messages messages;
  private final Health health;

  /** Starts the loops. */
  public NettyNetwork(int loopCount, Messages messages, Health health) {
    this.messages = messages;
    this.health = health;
    group =
        new MultiThreadIoEventLoopGroup(
            loopCount, new DefaultThreadFactory("adamesh-loop"), transport.handlers());
    group.forEach(events -> loops.add(new NettyLoop((EventLoop) events, loops.size())));
    // A thread keeps the context of whoever starts it, which must not be a bundle that can be
    // removed.
    loops.forEach(loop -> loop.execute(() -> {}));
    resolver =
        new ThreadPoolExecutor(
            RESOLVER_THREADS,
            RESOLVER_THREADS,
            10,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(MOST_WAITING_LOOKUPS),
            new DefaultThreadFactory("adamesh-resolver", /* daemon= */ true));
    resolver.allowCoreThreadTimeOut(true);
  }

  /** The loops, by index. */
  public List<Loop> loops() {
    return List.copyOf(loops);
  }

  @Override
  public String transport() {
    return transport.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public Listening listen(Port port, Consumer<Channel> accepted) {
    Listener listener =
        new Listener(port, this::bootstrap, loops.get(0), accepted, messages, health);
    controlLoop().execute(listener::bind);
    return listener;
  }

  @Override
  public Optional<String> whyUnavailable(Port port) {
    try (ServerSocket trial = new ServerSocket()) {
      trial.setReuseAddress(true);
      trial.bind(new InetSocketAddress(addressOf(port), port.number()));
      return Optional.empty();
    } catch (IOException fault) {
      return Optional.of(Listener.whyNot(port, fault));
    }
  }

  private static InetAddress addressOf(Port port) {
    return Objects.requireNonNull(
        NetUtil.createInetAddressFromIpAddressString(port.address()), "BIND is no IP address");
  }

  private ServerBootstrap bootstrap(Port port) {
    InetAddress address = addressOf(port);
    return new ServerBootstrap()
        .group(loops.get(0).events, group)
        .channelFactory(transport.listeners(address))
        .localAddress(address, port.number())
        .handler(new AcceptGuard(port.part(), descriptors, messages))
        .option(ChannelOption.SO_REUSEADDR, true)
        .option(ChannelOption.SO_BACKLOG, BACKLOG)
        .childOption(ChannelOption.TCP_NODELAY, true)
        .childOption(ChannelOption.ALLOCATOR, controlLoop().allocator())
        .childOption(ChannelOption.RECVBUF_ALLOCATOR, READS);
  }

  @Override
  public CompletableFuture<Channel> connect(Loop loop, String host, int port) {
    CompletableFuture<Channel> result = new CompletableFuture<>();
    resolve(host)
        .whenCompleteAsync(
            (addresses, fault) -> {
              if (fault == null) {
                dial(loops.get(loop.index()), addresses.iterator(), port, result);
              } else {
                result.completeExceptionally(fault);
              }
            },
            loop);
    return result;
  }

  private void dial(
      NettyLoop loop,
      Iterator<InetAddress> addresses,
      int port,
      CompletableFuture<Channel> result) {
    InetAddress address = addresses.next();
    ChannelFuture attempt =
        new Bootstrap()
            .group(loop.events)
            .channelFactory(transport.sockets(address))
            .disableResolver()
            .option(ChannelOption.TCP_NODELAY, true)
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_TIMEOUT_MILLIS)
            .option(ChannelOption.ALLOCATOR, loop.allocator())
            .option(ChannelOption.RECVBUF_ALLOCATOR, READS)
            .handler(
                new ChannelInitializer<Channel>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    // The caller adds its handlers when it gets the channel, which is before the
                    // first read.
                  }
                })
            .connect(address, port);
    attempt.addListener(
        done -> {
          if (done.isSuccess()) {
            result.complete(attempt.channel());
          } else {
            // With no socket to be had, Netty reports on a thread of its own.
            loop.execute(
                () -> {
                  if (addresses.hasNext()) {
                    dial(loop, addresses, port, result);
                  } else {
                    result.completeExceptionally(done.cause());
                  }
                });
          }
        });
  }

  @Override
  public CompletableFuture<List<InetAddress>> resolve(String host) {
    InetAddress literal = NetUtil.createInetAddressFromIpAddressString(host);
    if (literal != null) {
      return CompletableFuture.completedFuture(List.of(literal));
    }
    CompletableFuture<List<InetAddress>> result = new CompletableFuture<>();
    try {
      resolver.execute(
          () -> {
            try {
              result.complete(List.of(InetAddress.getAllByName(host)));
            } catch (UnknownHostException unknown) {
              result.completeExceptionally(unknown);
            }
          });
    } catch (RejectedExecutionException full) {
      result.completeExceptionally(
          new UnknownHostException(host + ": too many look-ups are waiting"));
    }
    return result;
  }

  @Override
  public boolean countClient(Channel channel, int most) {
    if (clients.getAndUpdate(now -> now < most ? now + 1 : now) >= most) {
      return false;
    }
    channel.closeFuture().addListener(closed -> clients.decrementAndGet());
    return true;
  }

  @Override
  public Optional<String> whyNoDescriptorFor(Channel channel) {
    return descriptors.areScarce(channel) ? Optional.of(descriptors.shortage()) : Optional.empty();
  }

  @Override
  public NettyTls tls() {
    return tls;
  }

  @Override
  public Loop loopOf(Channel channel) {
    for (NettyLoop loop : loops) {
      if (loop.events.equals(channel.eventLoop())) {
        return loop;
      }
    }
    throw new IllegalArgumentException(channel + " is not on a loop of this node");
  }

  @Override
  public Loop controlLoop() {
    return loops.get(0);
  }

  @Override
  public void close() {
    resolver.shutdownNow();
    group.shutdownGracefully(0, 2, TimeUnit.SECONDS).awaitUninterruptibly(5, TimeUnit.SECONDS);
    tls.close();
  }
}
