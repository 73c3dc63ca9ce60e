package io.adamesh.node.internal.mesh;

import io.adamesh.api.NodeInfo;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * The connections, anywhere in the network, that are known to have ended.
 *
 * <p>Each end gives a connection a tag that is never used again, and a route lists the tags on its
 * way. So one piece of news rules out every route over that connection. Without it the nodes would
 * try each other's stale routes in turn, and a node that is gone would seem to be there meanwhile.
 */
final class DeadLinks {
  /** To forget one too early costs only time: its routes are withdrawn hop by hop as well. */
  private static final int MOST_REMEMBERED = 1024;

  private final Set<Long> tags = new LinkedHashSet<>();
  private final SplittableRandom source;

  DeadLinks(NodeInfo self) {
    source = new SplittableRandom(new SplittableRandom(self.incarnation()).nextLong() + self.id());
  }

  /** A tag for a new connection of this node. */
  long newTag() {
    return source.nextLong();
  }

  /** Returns whether it is news. */
  boolean add(long tag) {
    boolean isNews = tags.add(tag);
    if (tags.size() > MOST_REMEMBERED) {
      tags.remove(tags.iterator().next());
    }
    return isNews;
  }

  boolean hasAnyOf(List<Long> links) {
    for (Long tag : links) {
      if (tags.contains(tag)) {
        return true;
      }
    }
    return false;
  }
}
