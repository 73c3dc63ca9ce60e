package io.adamesh.operator.internal;

import io.adamesh.api.Health;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.servlet.Servlet;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/**
 * {@code /health}. It needs no login, so it names the parts that are down but not the causes, which
 * may quote a file.
 */
@Component(service = Servlet.class, property = "osgi.http.whiteboard.servlet.pattern=/health")
public final class HealthServlet extends HttpServlet {
  private static final long serialVersionUID = 1;
  private static final Pattern PART =
      Pattern.compile(
          "(DRIVER \\S{1,8}|DATABASE \\d+|DRAIN|SAF|The configuration|The Transaction Manager):");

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
    List<String> parts = service.problems().stream().map(HealthServlet::partOf).distinct().toList();
    return parts.isEmpty() ? Optional.empty() : Optional.of(String.join(", ", parts));
  }

  private static String partOf(String problem) {
    Matcher part = PART.matcher(problem);
    return part.lookingAt() ? part.group(1) : "the node";
  }
}
