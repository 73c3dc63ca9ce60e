package io.adamesh.driver.tcpi.internal;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.Loop;
import io.adamesh.api.Registration;
import io.adamesh.api.Text;
import io.adamesh.api.driver.Retry;
import io.adamesh.deck.LinkParameters;
import io.adamesh.deck.NodeParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.driver.LinkSettings;
import io.netty.channel.Channel;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Dials a link's partner, and again as RESTART allows. The link's lock guards it. */
final class Dialler {
  /** How often a partner is dialled that has said that it will be back. */
  private static final Duration EAGER_INTERVAL = Duration.ofMillis(250);

  private final NodeLink link;
  private final TcpiDriver driver;
  private final Loop loop;

  /** Stands for the try under way, so that the answer to one that was given up is recognised. */
  private @Nullable Object attempt;

  private @Nullable Channel handshaking;
  private @Nullable NodeConnection greeting;
  private Registration timer = () -> {};
  private int retries;
  private long eagerUntilNanos;

  Dialler(NodeLink link, TcpiDriver driver) {
    this.link = link;
    this.driver = driver;
    loop = driver.host().network().controlLoop();
    eagerUntilNanos = loop.nanoTime();
  }

  boolean isDialling() {
    return attempt != null;
  }

  /** Dials, unless a try is under way, and starts the count of retries again. */
  void start() {
    retries = 0;
    dial();
  }

  /** Gives up the try that is under way, and those to come. */
  void stop(String cause) {
    timer.close();
    NodeConnection unfinished = greeting;
    attempt = null;
    greeting = null;
    Optional.ofNullable(handshaking).ifPresent(Channel::close);
    handshaking = null;
    if (unfinished != null) {
      unfinished.close(cause);
    }
  }

  /** Returns whether the connection is that of the try under way, which it then ends. */
  boolean finish(NodeConnection connection) {
    if (!connection.equals(greeting)) {
      return false;
    }
    attempt = null;
    greeting = null;
    return true;
  }

  /** Says that the link has worked, so that its count of retries starts again. */
  void onSettled() {
    retries = 0;
  }

  /** Dials quickly for GRACE, as sessions are lost after that. */
  void expectPartnerBack() {
    eagerUntilNanos =
        loop.nanoTime() + TimeUnit.SECONDS.toNanos(driver.deck().node().get(NodeParameters.GRACE));
  }

  /** Leaves further tries to RESTART, whatever an earlier connection said at its end. */
  void stopExpectingPartner() {
    eagerUntilNanos = loop.nanoTime();
  }

  /** Plans the next try, and returns what is planned in words, or nothing if it is not to be. */
  Optional<String> retry() {
    timer.close();
    Retry restart = LinkSettings.restart(driver.deck(), link.settings());
    if (loop.nanoTime() - eagerUntilNanos < 0) {
      timer = loop.schedule(EAGER_INTERVAL, this::dial);
      return Optional.of("dialling again, as the partner may be back soon");
    }
    if (!restart.allowsAnother(retries++)) {
      return Optional.empty();
    }
    timer = loop.schedule(restart.interval(), this::dial);
    return Optional.of("dialling again every " + restart.interval().toSeconds() + " s");
  }

  private void dial() {
    synchronized (link) {
      timer.close();
      if (attempt != null || !link.needsDialling()) {
        return;
      }
      Statement settings = link.settings();
      Object mine = new Object();
      attempt = mine;
      link.monitor().changed();
      // From the loop, so that the answer is handled there before anything is read.
      loop.execute(
          () ->
              driver
                  .host()
                  .network()
                  .connect(
                      loop,
                      LinkSettings.host(settings).orElseThrow(),
                      settings.get(LinkParameters.SERVERID))
                  .whenComplete((channel, fault) -> onDialled(mine, channel, fault)));
    }
  }

  private void onDialled(Object mine, @Nullable Channel channel, @Nullable Throwable fault) {
    synchronized (link) {
      if (!mine.equals(attempt)) {
        Optional.ofNullable(channel).ifPresent(Channel::close);
      } else if (channel == null) {
        attempt = null;
        link.onDown(Text.causeOf(requireNonNull(fault)), /* wasUp= */ false);
      } else if (link.demandsTls()) {
        handshaking = channel;
        driver
            .host()
            .network()
            .tls()
            .dialNode(channel)
            .whenComplete((name, failure) -> onHandshake(mine, channel, name, failure));
      } else {
        greet(channel, /* certifiedName= */ null);
      }
    }
  }

  private void onHandshake(
      Object mine, Channel channel, @Nullable String name, @Nullable Throwable fault) {
    synchronized (link) {
      if (!mine.equals(attempt)) {
        channel.close();
        return;
      }
      handshaking = null;
      if (fault == null) {
        greet(channel, name);
      } else {
        attempt = null;
        link.onDown(Text.causeOf(fault), /* wasUp= */ false);
      }
    }
  }

  private void greet(Channel channel, @Nullable String certifiedName) {
    NodeConnection connection = new NodeConnection(channel, loop, link, certifiedName);
    greeting = connection;
    channel.pipeline().addLast(connection);
    connection.greet(link.hello());
  }
}
