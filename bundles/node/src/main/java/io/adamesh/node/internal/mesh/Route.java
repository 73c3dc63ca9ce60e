package io.adamesh.node.internal.mesh;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.driver.Peer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A way from this node to another.
 *
 * @param distance the sum of the weights of its links
 * @param path the IDs of the nodes on it, from the neighbour to the far end
 * @param links the tag of the connection that leads to each of those nodes
 */
public record Route(
    NodeInfo node, Peer via, long distance, List<Integer> path, List<Long> links, Offer offer) {
  /** Best first. A restarted node's new self beats what is still said of its old one. */
  static final Comparator<Route> PREFERENCE =
      Comparator.comparingLong((Route route) -> route.node.incarnation())
          .reversed()
          .thenComparingLong(Route::distance)
          .thenComparingInt(route -> route.path.size())
          .thenComparing(route -> route.via.link());

  /** The way that a neighbour's advert opens, over a connection with this weight and tag. */
  static Route of(Advert advert, Peer via, int weight, long tag) {
    return new Route(
        advert.node(),
        via,
        advert.distance() + weight,
        advert.path(),
        startingWith(tag, advert.links()),
        advert.offer());
  }

  Route longerBy(int weight) {
    return new Route(node, via, distance + weight, path, links, offer);
  }

  /** This route as the node {@code self} tells its neighbours of it. */
  Advert advert(NodeInfo self) {
    return new Advert(node, distance, startingWith(self.id(), path), links, offer);
  }

  private static <T> List<T> startingWith(T first, List<T> rest) {
    List<T> all = new ArrayList<>(rest.size() + 1);
    all.add(first);
    all.addAll(rest);
    return all;
  }
}
