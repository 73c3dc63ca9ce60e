package io.adamesh.operator.internal;

import io.adamesh.api.Health;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import javax.servlet.Servlet;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/**
 * {@code /health}. It needs no login, so it counts the problems and does not name them: their texts
 * quote the deck.
 */
@Component(service = Servlet.class, property = "osgi.http.whiteboard.servlet.pattern=/health")
public final class HealthServlet extends HttpServlet {
  private static final long serialVersionUID = 1;

  private final transient AtomicReference<Health> health = new AtomicReference<>();

  @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
  void setHealth(Health service) {
    health.set(service);
  }

  void unsetHealth(Health service) {
    health.compareAndSet(service, null);
  }

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    Optional<String> trouble = trouble();
    response.setStatus(
        trouble.isEmpty() ? HttpServletResponse.SC_OK : HttpServletResponse.SC_SERVICE_UNAVAILABLE);
    response.setContentType("text/plain;charset=UTF-8");
    response.setHeader("Cache-Control", "no-store");
    response.getWriter().print(trouble.map(cause -> "DOWN: " + cause).orElse("UP") + "\n");
  }

  private Optional<String> trouble() {
    Health service = health.get();
    if (service == null) {
      return Optional.of("the node is not running");
    }
    int count = service.problems().size();
    return count == 0
        ? Optional.empty()
        : Optional.of(count + (count == 1 ? " problem" : " problems") + "; see the log");
  }
}
