package io.adamesh.driver.smh.internal;

import io.adamesh.deck.Statement;
import io.adamesh.deck.driver.DeckLink;
import io.adamesh.deck.driver.LinkSettings;
import io.netty.channel.Channel;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A LINK statement of SMH: the requests of one host, which operators can count and bar. */
final class SmhLink extends DeckLink {
  private final Set<Channel> connections = ConcurrentHashMap.newKeySet();

  SmhLink(SmhDriver driver, String name, Statement settings, boolean defined) {
    super(driver, name, settings, defined);
  }

  void take(Channel channel) {
    connections.add(channel);
    monitor().changed();
    channel
        .closeFuture()
        .addListener(
            closed -> {
              connections.remove(channel);
              monitor().changed();
            });
  }

  @Override
  protected State connectionState() {
    return connections.isEmpty() ? State.OPEN : State.ACTIVE;
  }

  @Override
  protected void cut(String cause) {
    connections.forEach(Channel::close);
  }

  /** The port gives running requests time to end. */
  @Override
  protected void interrupt() {}

  /** It never dials, so it has nothing to act on. */
  @Override
  protected void follow() {}

  @Override
  public String detail() {
    return LinkSettings.host(settings())
        .map(host -> "REQUESTS FROM " + host)
        .orElse("(it has no address)");
  }
}
