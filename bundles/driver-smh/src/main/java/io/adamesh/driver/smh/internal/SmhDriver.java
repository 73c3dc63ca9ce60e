package io.adamesh.driver.smh.internal;

import io.adamesh.api.Registration;
import io.adamesh.api.driver.LineMonitor;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.Logins;
import io.adamesh.api.operator.RemoteCommands;
import io.adamesh.deck.Deck;
import io.adamesh.deck.DriverKind;
import io.adamesh.deck.DriverParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.driver.DeckDriver;
import io.adamesh.deck.driver.DriverHost;
import io.adamesh.deck.driver.Drivers;
import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One DRIVER SMH statement: who may connect, and the threads that answer. */
public final class SmhDriver extends DeckDriver<SmhLink> {
  private static final Logger LOG = LoggerFactory.getLogger(SmhDriver.class);
  private static final int MOST_CONNECTIONS = 64;
  private static final int MOST_CONTENT_BYTES = 32 * 1024;
  private static final int THREADS = 8;

  private final Api api;
  private final AtomicInteger connections = new AtomicInteger();
  private final ThreadPoolExecutor workers =
      new ThreadPoolExecutor(
          THREADS,
          THREADS,
          1,
          TimeUnit.MINUTES,
          new ArrayBlockingQueue<>(MOST_CONNECTIONS),
          new DefaultThreadFactory("adamesh-smh"));

  private SmhDriver(DriverHost host, Deck deck, Statement statement, Api api) {
    super(host, deck, statement);
    this.api = api;
    workers.allowCoreThreadTimeOut(true);
  }

  /** Runs the deck's drivers until the result is closed. */
  public static Registration run(DriverHost host, RemoteCommands commands, Logins logins) {
    return Drivers.run(
        host,
        DriverKind.SMH,
        (deck, statement) ->
            new SmhDriver(host, deck, statement, new Api(commands, logins, host.messages())));
  }

  @Override
  protected void accept(Channel channel) {
    InetAddress peer = ((InetSocketAddress) channel.remoteAddress()).getAddress();
    String address = peer.getHostAddress();
    channel.closeFuture().addListener(closed -> connections.decrementAndGet());
    if (connections.incrementAndGet() > MOST_CONNECTIONS) {
      host()
          .messages()
          .issue(
              "AMH1811W",
              statement().part()
                  + " closed a connection from "
                  + address
                  + ": "
                  + MOST_CONNECTIONS
                  + " are open");
      channel.close();
      return;
    }
    Optional<SmhLink> link = links().at(peer).stream().findFirst();
    Optional<String> bar = barOf(link, address);
    bar.ifPresentOrElse(
        cause ->
            host()
                .messages()
                .issue("AMH1811W", statement().part() + " refuses " + address + ": " + cause),
        () -> link.ifPresent(own -> own.take(channel)));
    channel.config().setOption(ChannelOption.ALLOW_HALF_CLOSURE, true);
    channel
        .config()
        .setOption(
            ChannelOption.SO_KEEPALIVE,
            link.map(SmhLink::settings).orElse(statement()).get(DriverParameters.KEEPALIV));
    channel
        .pipeline()
        .addLast(
            new HttpServerCodec(),
            new HttpObjectAggregator(MOST_CONTENT_BYTES, /* closeOnExpectationFailed= */ true),
            new Exchange(
                channel,
                host().network().loopOf(channel),
                address,
                link.map(SmhLink::monitor).orElse(LineMonitor.NONE),
                inquiry ->
                    bar.map(
                            cause ->
                                CompletableFuture.completedFuture(
                                    Reply.rejection(403, "Refused, as " + cause)))
                        .orElseGet(() -> answer(channel, inquiry))));
  }

  private Optional<String> barOf(Optional<SmhLink> link, String address) {
    if (link.isEmpty() && !statement().get(DriverParameters.ACCEPTUI)) {
      return Optional.of("no LINK names " + address + ", and the driver has ACCEPTUI=N");
    }
    return link.filter(own -> own.isBarred() || own.isSuspended())
        .map(own -> "link " + own.name() + " is " + own.state());
  }

  private CompletableFuture<Reply> answer(Channel channel, Inquiry inquiry) {
    try {
      return CompletableFuture.supplyAsync(
              () ->
                  channel.isActive()
                      ? api.answer(inquiry)
                      : Reply.rejection(503, "The connection was closed"),
              workers)
          .whenComplete(
              (reply, fault) -> {
                if (fault != null) {
                  LOG.error("AMH0112E: Fault in a request to {}", statement().part(), fault);
                }
              });
    } catch (RejectedExecutionException full) {
      return CompletableFuture.completedFuture(
          Reply.rejection(503, "Too many requests are waiting; try again"));
    }
  }

  @Override
  protected SmhLink newLink(Statement settings) {
    return new SmhLink(this, settings.name(), settings, /* defined= */ true);
  }

  @Override
  protected SmhLink newLinkOnTheFly(String name) {
    return new SmhLink(this, name, links().model(), /* defined= */ false);
  }

  @Override
  protected List<Attribute> counts() {
    return List.of(
        Attribute.gauge("OpenConnections", "Connections that are open", connections::get),
        Attribute.counter(
            "Requests", "Requests that were let in, since the driver started", api.requests::get),
        Attribute.counter(
            "FailedLogins",
            "Logins with a wrong user or password, since the driver started",
            api.failedLogins::get));
  }

  /** Each connection looks its link up, and lasts for one request. */
  @Override
  protected void onLinksChanged() {}

  @Override
  protected void onStopped() {
    workers.shutdown();
  }
}
