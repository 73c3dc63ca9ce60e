package io.adamesh.avi.internal;

import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.coordinator.Coordinator;
import io.adamesh.api.coordinator.Product;
import io.adamesh.api.driver.Network;
import io.adamesh.api.operator.Registry;
import io.adamesh.deck.Configuration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Runs Vista for as long as this bundle does. */
@Component(
    service = {},
    immediate = true)
public final class VistaComponent {
  private static final Product AVI = () -> VistaFilter.PRODUCT;

  private final BundleContext context;
  private final Vista vista;
  private final Registration published;
  private final Deque<Registration> serving = new ArrayDeque<>();
  private @Nullable Coordinator served;

  /** Takes the deck's rules. */
  @Activate
  public VistaComponent(
      BundleContext context,
      @Reference Node node,
      @Reference Configuration configuration,
      @Reference Network network,
      @Reference Messages messages,
      @Reference Registry registry) {
    this.context = context;
    vista = new Vista(node, configuration, network, messages);
    published = registry.publish(vista.object());
  }

  /** Puts the filter in the chain, and only then says that the product is there. */
  @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
  public synchronized void setCoordinator(Coordinator coordinator) {
    stopServing();
    served = coordinator;
    serving.push(vista.serve(coordinator));
    serving.push(context.registerService(Product.class, AVI, null)::unregister);
  }

  /** Takes the filter out. */
  public synchronized void unsetCoordinator(Coordinator coordinator) {
    if (coordinator.equals(served)) {
      stopServing();
    }
  }

  /** Sessions keep their work, and their calls are refused until Vista is back. */
  @Deactivate
  public void deactivate() {
    stopServing();
    published.close();
    vista.close();
  }

  private synchronized void stopServing() {
    served = null;
    while (!serving.isEmpty()) {
      serving.pop().close();
    }
  }
}
