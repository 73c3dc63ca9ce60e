package io.adamesh.afp.internal;

import io.adamesh.afp.internal.session.FastpathFilter;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.coordinator.Coordinator;
import io.adamesh.api.coordinator.Product;
import io.adamesh.api.operator.Registry;
import io.adamesh.deck.Configuration;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Fastpath, for as long as this bundle runs. */
@Component(
    service = {},
    immediate = true)
public final class FastpathComponent {
  private static final Product AFP = () -> FastpathFilter.PRODUCT;

  private final Fastpath fastpath;
  private @Nullable Coordinator served;

  /** Publishes the MBean. Calls are served once a coordinator hosts the product. */
  @Activate
  public FastpathComponent(
      BundleContext context,
      @Reference Configuration configuration,
      @Reference Node node,
      @Reference Registry registry,
      @Reference Messages messages) {
    fastpath =
        new Fastpath(
            configuration,
            node,
            registry,
            messages,
            () -> context.registerService(Product.class, AFP, null)::unregister);
  }

  @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
  public synchronized void setCoordinator(Coordinator coordinator) {
    served = coordinator;
    fastpath.serveUnder(coordinator);
  }

  public synchronized void unsetCoordinator(Coordinator coordinator) {
    if (coordinator.equals(served)) {
      served = null;
      fastpath.serveUnder(null);
    }
  }

  /** Sequences that were read ahead get 21 from now on. */
  @Deactivate
  public void deactivate() {
    fastpath.close();
  }
}
