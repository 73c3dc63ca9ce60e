package io.adamesh.atm.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.coordinator.Coordinator;
import io.adamesh.api.coordinator.Product;
import io.adamesh.api.operator.Registry;
import io.adamesh.deck.Configuration;
import java.nio.file.Path;
import java.time.Clock;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The Transaction Manager, for as long as this bundle runs. */
@Component(
    service = {},
    immediate = true)
public final class AtmComponent {
  private final BundleContext context;
  private final Atm manager;
  private @Nullable Coordinator served;
  private Registration offered = () -> {};

  /** Publishes the MBean. The log is opened once a coordinator hosts the product. */
  @Activate
  public AtmComponent(
      BundleContext context,
      @Reference Configuration configuration,
      @Reference Node node,
      @Reference Registry registry,
      @Reference Health health,
      @Reference Messages messages) {
    this.context = context;
    manager =
        new Atm(
            new Host(
                node,
                configuration,
                registry,
                health,
                messages,
                Path.of(context.getProperty("karaf.base"), "store"),
                Clock.systemUTC()));
  }

  @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
  public synchronized void setCoordinator(Coordinator coordinator) {
    offered.close();
    served = coordinator;
    manager.serveUnder(coordinator);
    offered = context.registerService(Product.class, manager, null)::unregister;
  }

  public synchronized void unsetCoordinator(Coordinator coordinator) {
    if (coordinator.equals(served)) {
      stopServing();
    }
  }

  /** Finishes the commits under way. */
  @Deactivate
  public synchronized void deactivate() {
    stopServing();
    manager.close();
  }

  private void stopServing() {
    offered.close();
    offered = () -> {};
    served = null;
    manager.serveUnder(null);
  }
}
