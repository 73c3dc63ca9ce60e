package io.adamesh.node.internal.mesh;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.driver.Peer;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A way from this node to another.
 *
 * @param distance the sum of the weights of its links
 * @param path the IDs of the nodes on it, from the neighbour to the far end
 */
public record Route(NodeInfo node, Peer via, long distance, List<Integer> path, Offer offer) {
  /** Best first. A restarted node's new self beats what is still said of its old one. */
  static final Comparator<Route> PREFERENCE =
      Comparator.comparingLong((Route route) -> route.node.incarnation())
          .reversed()
          .thenComparingLong(Route::distance)
          .thenComparingInt(route -> route.path.size())
          .thenComparing(route -> route.via.link());

  /** This route as the node {@code self} tells its neighbours of it. */
  Advert advert(NodeInfo self) {
    return new Advert(
        node, distance, Stream.concat(Stream.of(self.id()), path.stream()).toList(), offer);
  }
}
