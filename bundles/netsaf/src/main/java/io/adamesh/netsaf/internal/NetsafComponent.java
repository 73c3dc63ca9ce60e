package io.adamesh.netsaf.internal;

import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.call.Stage;
import io.adamesh.deck.saf.SafKernel;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Checks the calls on links with SAF on, for as long as this bundle and the kernel run. Without its
 * filters the node refuses those calls.
 */
@Component(
    service = {},
    immediate = true)
public final class NetsafComponent {
  private final List<Registration> filters;

  /** Puts a filter at each end where a secured link can bring a call, and one behind Vista. */
  @Activate
  public NetsafComponent(
      @Reference SafKernel kernel, @Reference Node node, @Reference Messages messages) {
    AtomicBoolean announced = new AtomicBoolean();
    Runnable onUse =
        () -> {
          if (announced.compareAndSet(false, true)) {
            messages.issue("SEFM210", "* SAF GATEWAY IS ACTIVE FOR ENTIRE NET-WORK");
          }
        };
    filters =
        Stream.of(Stage.TRANSLATED_SECURITY, Stage.CLIENT_SECURITY, Stage.PEER_SECURITY)
            .map(stage -> node.addFilter(new LinkCheck(stage, kernel, node, onUse)))
            .toList();
  }

  /** Takes them out. */
  @Deactivate
  public void deactivate() {
    filters.forEach(Registration::close);
  }
}
