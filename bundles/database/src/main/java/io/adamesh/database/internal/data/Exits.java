package io.adamesh.database.internal.data;

import io.adamesh.api.Registration;
import io.adamesh.api.exits.HyperdescriptorExit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The hyperdescriptor exits of the node. They come and go while the databases run. */
@Component(service = Exits.class)
public final class Exits {
  private record Offer(int number, HyperdescriptorExit exit) {}

  private record Waiter(int number, Runnable onArrival) {}

  private final List<Offer> offers = new CopyOnWriteArrayList<>();
  private final List<Waiter> waiters = new ArrayList<>();

  /** Takes an exit into use. Of several with one number, the earliest serves. */
  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  public void addExit(HyperdescriptorExit exit) {
    offers.add(new Offer(exit.number(), exit));
    wake();
  }

  public void removeExit(HyperdescriptorExit exit) {
    offers.removeIf(offer -> offer.exit().equals(exit));
  }

  public @Nullable HyperdescriptorExit find(int number) {
    for (Offer offer : offers) {
      if (offer.number() == number) {
        return offer.exit();
      }
    }
    return null;
  }

  /** Runs a short task once, as soon as there is an exit with this number. */
  public synchronized Registration whenPresent(int number, Runnable onArrival) {
    Waiter waiter = new Waiter(number, onArrival);
    waiters.add(waiter);
    wake();
    return () -> forget(waiter);
  }

  private synchronized void forget(Waiter waiter) {
    waiters.remove(waiter);
  }

  private synchronized void wake() {
    List<Waiter> due = waiters.stream().filter(waiter -> find(waiter.number()) != null).toList();
    waiters.removeAll(due);
    due.forEach(waiter -> waiter.onArrival().run());
  }
}
