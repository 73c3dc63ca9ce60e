package io.adamesh.cas.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.coordinator.Coordinator;
import io.adamesh.api.coordinator.Group;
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

/** The Clustered Application Service, for as long as this bundle runs. */
@Component(
    service = {},
    immediate = true)
public final class CasComponent {
  private static final Product CAS = () -> "CAS";

  private final BundleContext context;
  private final Node node;
  private final Registration following;
  private final Deque<Registration> serving = new ArrayDeque<>();
  private @Nullable Coordinator served;
  private volatile String scope = "";

  /** Joins the deck's group, if it has one. */
  @Activate
  public CasComponent(
      BundleContext context,
      @Reference Configuration configuration,
      @Reference Node node,
      @Reference Network network,
      @Reference Registry registry,
      @Reference Health health,
      @Reference Messages messages) {
    this.context = context;
    this.node = node;
    CasHost host =
        new CasHost(
            node,
            network,
            messages,
            health,
            registry,
            group -> context.registerService(Group.class, group, null)::unregister);
    following = configuration.follow(deck -> new Membership(deck, host, next -> scope = next));
  }

  /** Puts the filter in the chain, and only then says that the product is there. */
  @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
  public synchronized void setCoordinator(Coordinator coordinator) {
    stopServing();
    served = coordinator;
    serving.push(node.addFilter(new MoveFilter(node.moves(), coordinator, () -> scope)));
    serving.push(context.registerService(Product.class, CAS, null)::unregister);
  }

  /** Takes the filter out. The group goes on. */
  public synchronized void unsetCoordinator(Coordinator coordinator) {
    if (coordinator.equals(served)) {
      stopServing();
    }
  }

  /**
   * Leaves the group. Sessions that may move keep their work, and their calls are refused until CAS
   * is back.
   */
  @Deactivate
  public void deactivate() {
    stopServing();
    following.close();
  }

  private synchronized void stopServing() {
    served = null;
    while (!serving.isEmpty()) {
      serving.pop().close();
    }
  }
}
