package io.adamesh.api.coordinator;

import io.adamesh.api.Registration;
import org.jspecify.annotations.Nullable;

/** Follows whether a product is hosted, as coordinators come and go. Any thread may use it. */
public final class Hosting {
  private final String product;
  private final Runnable onChange;
  private volatile @Nullable Coordinator coordinator;
  private Registration watching = () -> {};

  /** Starts with no coordinator. The task runs whenever {@link #host} may have changed. */
  public Hosting(String product, Runnable onChange) {
    this.product = product;
    this.onChange = onChange;
  }

  /** Follows another coordinator, or none. */
  public void follow(@Nullable Coordinator next) {
    synchronized (this) {
      watching.close();
      coordinator = next;
      watching = next == null ? () -> {} : next.watch(onChange);
    }
    onChange.run();
  }

  /** The coordinator, if there is one and it hosts the product. */
  public @Nullable Coordinator host() {
    Coordinator now = coordinator;
    return now != null && now.hosts(product) ? now : null;
  }
}
