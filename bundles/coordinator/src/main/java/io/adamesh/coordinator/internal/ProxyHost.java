package io.adamesh.coordinator.internal;

import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.call.Session;
import io.adamesh.api.coordinator.Product;
import io.adamesh.api.transactions.TransactionManager;
import io.adamesh.coordinator.internal.transactions.CentralEtData;
import io.adamesh.coordinator.internal.transactions.TransactionProxy;
import io.adamesh.deck.ControlParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.control.Selection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the {@link TransactionProxy} in the chain while the daemon hosts the transaction manager.
 */
final class ProxyHost implements TransactionProxy.Host {
  private final Daemon daemon;
  private volatile @Nullable TransactionManager manager;
  private @Nullable Registration inChain;

  ProxyHost(Daemon daemon) {
    this.daemon = daemon;
  }

  /** Whether a session may be served although a product that its control asks for is away. */
  static boolean standsIn(String product, Selection control) {
    return product.equals(ControlParameters.TRANSACTIONS) && TransactionProxy.isContinuous(control);
  }

  void use(List<Product> products) {
    manager =
        products.stream()
            .filter(TransactionManager.class::isInstance)
            .map(TransactionManager.class::cast)
            .findFirst()
            .orElse(null);
  }

  /** Puts the filter in the chain, or takes it out. */
  void setActive(boolean wanted) {
    Node node = daemon.host.node();
    if (wanted && inChain == null) {
      TransactionProxy proxy = new TransactionProxy(node, this);
      // Filters of one stage run in the order of their coming, and the first one's ETs need the
      // proxy.
      Registration etData = node.addFilter(new CentralEtData(node, this));
      Registration added = node.addFilter(proxy);
      inChain =
          () -> {
            etData.close();
            added.close();
            daemon.forEachAtRest(proxy::leave);
          };
    } else if (!wanted && inChain != null) {
      inChain.close();
      inChain = null;
    }
  }

  @Override
  public Selection controlOf(Session session) {
    return daemon.controlOf(session);
  }

  @Override
  public Statement parameters() {
    return daemon.setup().parameters();
  }

  @Override
  public @Nullable TransactionManager manager() {
    return manager;
  }

  @Override
  public void log(String id, String text) {
    daemon.host.outputs().log(id, text);
  }
}
