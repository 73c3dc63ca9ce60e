package io.adamesh.node.internal.netty;

import io.adamesh.api.Health;
import io.adamesh.api.Heap;
import io.adamesh.api.Loop;
import io.adamesh.api.Messages;
import io.adamesh.api.Registration;
import io.adamesh.api.Text;
import io.adamesh.api.driver.Network;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.util.NetUtil;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A listening port and the connections that it accepted. Its state is the control loop's. */
final class Listener implements Network.Listening {
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  /** Beside all sessions there is room for some who are about to be refused, or have not spoken. */
  private static final int MOST_CONNECTIONS = Heap.SESSIONS + 1024;

  private final Function<Network.Port, ServerBootstrap> bootstraps;
  private final Loop loop;
  private final Messages messages;
  private final Health health;
  private final ChannelGroup connections;
  private final ChannelInitializer<Channel> setUp;
  private volatile CompletableFuture<Optional<String>> outcome = new CompletableFuture<>();
  private volatile boolean closed;
  private volatile Network.Port port;
  private @Nullable Channel socket;
  private Registration retry = () -> {};
  private int retries;

  Listener(
      Network.Port port,
      Function<Network.Port, ServerBootstrap> bootstraps,
      NettyLoop loop,
      Consumer<Channel> accepted,
      Messages messages,
      Health health) {
    this.port = port;
    this.bootstraps = bootstraps;
    this.loop = loop;
    this.messages = messages;
    this.health = health;
    connections = new DefaultChannelGroup(loop.events, /* stayClosed= */ true);
    setUp =
        new ChannelInitializer<>() {
          @Override
          protected void initChannel(Channel channel) {
            connections.add(channel);
            if (closed) {
              channel.close();
            } else if (connections.size() > MOST_CONNECTIONS) {
              turnAway(channel);
            } else {
              accepted.accept(channel);
            }
          }
        };
  }

  private void turnAway(Channel channel) {
    messages.issue(
        "AMH0134W",
        port.part()
            + " closed a new connection: "
            + MOST_CONNECTIONS
            + " are open, and JAVA_MAX_MEM allows no more");
    channel.close();
  }

  static String whyNot(Network.Port port, Throwable fault) {
    return "cannot listen on port "
        + port.number()
        + " of "
        + port.address()
        + ": "
        + Text.causeOf(fault);
  }

  void bind() {
    if (closed || socket != null) {
      return;
    }
    if (outcome.isDone()) {
      outcome = new CompletableFuture<>();
    }
    ChannelFuture attempt = bootstraps.apply(port).childHandler(setUp).bind();
    socket = attempt.channel();
    attempt.addListener(done -> loop.execute(() -> onBound(attempt)));
  }

  private void onBound(ChannelFuture attempt) {
    if (!attempt.channel().equals(socket)) {
      return;
    }
    if (attempt.isSuccess()) {
      messages.issue(
          "AMH0130I",
          port.part()
              + " listens on "
              + NetUtil.toSocketAddressString(port.address(), port.number()));
      health.up(port.part());
      outcome.complete(Optional.empty());
      return;
    }
    socket = null;
    boolean again = port.retry().allowsAnother(retries++);
    String cause = whyNot(port, attempt.cause());
    messages.issue(
        "AMH0131E",
        port.place()
            + ": "
            + port.part()
            + " "
            + cause
            + (again ? "; trying again in " + port.retry().interval().toSeconds() + " s" : ""));
    health.down(port.part(), cause + " (" + port.place() + ")");
    outcome.complete(Optional.of(cause));
    if (again) {
      retry = loop.schedule(port.retry().interval(), this::bind);
    }
  }

  @Override
  public CompletableFuture<Optional<String>> outcome() {
    return outcome;
  }

  @Override
  public void release() {
    await(
        done -> {
          retry.close();
          outcome.complete(Optional.of("has given up its port"));
          Channel bound = socket;
          socket = null;
          if (bound == null || !bound.isRegistered()) {
            done.run();
          } else {
            bound.close().addListener(any -> done.run());
          }
        });
  }

  @Override
  public void moveTo(Network.Port next) {
    if (!next.isWhere(port)) {
      release();
    }
    await(
        done -> {
          port = next;
          retry.close();
          retries = 0;
          bind();
          outcome.thenRun(done);
        });
  }

  @Override
  public void close() {
    closed = true;
    release();
    health.down(port.part(), "its driver is stopped");
    connections.forEach(
        channel -> channel.pipeline().fireUserEventTriggered(Network.Event.CLOSING));
    connections.newCloseFuture().awaitUninterruptibly(PATIENCE.toMillis());
    connections.close().awaitUninterruptibly(PATIENCE.toMillis());
  }

  /** Starts work on the loop, and waits until it says that it is done. */
  private void await(Consumer<Runnable> work) {
    CompletableFuture<Boolean> done = new CompletableFuture<>();
    loop.execute(() -> work.accept(() -> done.complete(true)));
    done.completeOnTimeout(false, PATIENCE.toMillis(), TimeUnit.MILLISECONDS).join();
  }
}
