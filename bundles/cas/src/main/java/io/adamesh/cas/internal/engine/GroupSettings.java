package io.adamesh.cas.internal.engine;

import io.adamesh.api.driver.Network;
import io.adamesh.api.driver.Retry;
import io.adamesh.deck.Deck;
import io.adamesh.deck.GroupParameters;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;

/**
 * A GROUP statement, as it applies to one node.
 *
 * @param members this one too
 */
public record GroupSettings(
    String name, String node, InetSocketAddress own, Set<InetSocketAddress> members, boolean tls) {
  /** The settings of a deck's group, if it has one. */
  public static Optional<GroupSettings> of(Deck deck) {
    return deck.group()
        .map(
            group ->
                new GroupSettings(
                    group.name(),
                    deck.node().name(),
                    GroupParameters.ownAddress(group),
                    Set.copyOf(GroupParameters.allMembers(group)),
                    group.get(GroupParameters.TLS)));
  }

  /** The port to listen on, for the statement at this place. */
  public Network.Port port(String place) {
    return new Network.Port(
        own.getAddress().getHostAddress(),
        own.getPort(),
        "GROUP " + name,
        place,
        new Retry(Duration.ofSeconds(5), 0));
  }

  public int majority() {
    return members.size() / 2 + 1;
  }
}
