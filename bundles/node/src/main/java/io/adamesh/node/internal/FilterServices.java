package io.adamesh.node.internal;

import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.call.Filter;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Puts each {@link Filter} that a bundle registers as a service into the chain. */
@Component(
    service = {},
    immediate = true)
public final class FilterServices {
  private final Node node;
  private final Map<Filter, Registration> added = new ConcurrentHashMap<>();

  /** Serves this node. */
  @Activate
  public FilterServices(@Reference Node node) {
    this.node = node;
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addFilter(Filter filter) {
    added.put(filter, node.addFilter(filter));
  }

  void removeFilter(Filter filter) {
    Registration registration = added.remove(filter);
    if (registration != null) {
      registration.close();
    }
  }
}
