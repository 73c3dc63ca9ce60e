package io.adamesh.node.internal.core;

import io.adamesh.api.Registration;
import io.adamesh.api.driver.Link;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** The links of all drivers. Any thread may use it. */
public final class LinkTable {
  private final Set<Link> links = ConcurrentHashMap.newKeySet();
  private volatile Function<Link, Registration> publisher = link -> () -> {};

  /** Has each link that is added from now on shown to operators, until it is removed. */
  public void publishWith(Function<Link, Registration> newPublisher) {
    publisher = newPublisher;
  }

  Registration add(Link link) {
    links.add(link);
    Registration published = publisher.apply(link);
    return () -> {
      links.remove(link);
      published.close();
    };
  }

  /** Every link, by name. */
  public List<Link> all() {
    return links.stream().sorted(Comparator.comparing(Link::name)).toList();
  }
}
