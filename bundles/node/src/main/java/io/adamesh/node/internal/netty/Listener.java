package io.adamesh.node.internal.netty;

import io.adamesh.api.Health;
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
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A listening port and the connections that it accepted. Its state is the control loop's. */
final class Listener implements Registration {
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private final Network.Port port;
  private final ServerBootstrap bootstrap;
  private final Loop loop;
  private final Messages messages;
  private final Health health;
  private final ChannelGroup connections;
  private volatile boolean closed;
  private @Nullable Channel socket;
  private Registration retry = () -> {};
  private int retries;

  Listener(
      Network.Port port,
      ServerBootstrap bootstrap,
      NettyLoop loop,
      Consumer<Channel> accepted,
      Messages messages,
      Health health) {
    this.port = port;
    this.loop = loop;
    this.messages = messages;
    this.health = health;
    connections = new DefaultChannelGroup(loop.events, /* stayClosed= */ true);
    this.bootstrap =
        bootstrap.childHandler(
            new ChannelInitializer<Channel>() {
              @Override
              protected void initChannel(Channel channel) {
                connections.add(channel);
                if (closed) {
                  channel.close();
                } else {
                  accepted.accept(channel);
                }
              }
            });
  }

  void bind() {
    if (closed) {
      return;
    }
    ChannelFuture attempt = bootstrap.bind();
    socket = attempt.channel();
    attempt.addListener(done -> loop.execute(() -> onBound(done.cause())));
  }

  private void onBound(@Nullable Throwable fault) {
    if (closed) {
      return;
    }
    String where = NetUtil.toSocketAddressString(port.address(), port.number());
    if (fault == null) {
      messages.issue("AMH0130I", port.part() + " listens on " + where);
      health.up(port.part());
      return;
    }
    boolean again = port.retry().allowsAnother(retries++);
    String cause =
        "cannot listen on port "
            + port.number()
            + " of "
            + port.address()
            + ": "
            + Text.causeOf(fault);
    messages.issue(
        "AMH0131E",
        port.place()
            + ": "
            + port.part()
            + " "
            + cause
            + (again ? "; trying again in " + port.retry().interval().toSeconds() + " s" : ""));
    health.down(port.part(), cause + " (" + port.place() + ")");
    if (again) {
      retry = loop.schedule(port.retry().interval(), this::bind);
    }
  }

  @Override
  public void close() {
    closed = true;
    CompletableFuture<Boolean> unbound = new CompletableFuture<>();
    loop.execute(
        () -> {
          retry.close();
          health.down(port.part(), "its driver is stopped");
          if (socket == null || !socket.isRegistered()) {
            unbound.complete(true);
          } else {
            socket.close().addListener(done -> unbound.complete(true));
          }
        });
    unbound.completeOnTimeout(false, PATIENCE.toMillis(), TimeUnit.MILLISECONDS).join();
    connections.forEach(
        channel -> channel.pipeline().fireUserEventTriggered(Network.Event.CLOSING));
    connections.newCloseFuture().awaitUninterruptibly(PATIENCE.toMillis());
    connections.close().awaitUninterruptibly(PATIENCE.toMillis());
  }
}
