package io.adamesh.operator.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.operator.CallTimes;
import io.adamesh.api.operator.Logins;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.Throttle;
import io.adamesh.operator.internal.metrics.Scrape;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicReference;
import javax.servlet.Servlet;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** {@code /metrics}, for Prometheus. */
@Component(
    service = Servlet.class,
    property = {
      // Servlets without a name all get the same, and only one of them is served.
      "osgi.http.whiteboard.servlet.name=metrics",
      "osgi.http.whiteboard.servlet.pattern=/metrics"
    })
public final class MetricsServlet extends HttpServlet {
  private static final long serialVersionUID = 1;

  private final transient Catalog catalog = new Catalog();
  private final transient CallTimes times;
  private final transient Health health;
  private final transient Messages messages;
  private final transient BasicLogin login;
  private final transient AtomicReference<String> lastLeftOut = new AtomicReference<>("");

  @Activate
  public MetricsServlet(
      @Reference CallTimes times,
      @Reference Health health,
      @Reference Messages messages,
      @Reference Logins logins) {
    this.times = times;
    this.health = health;
    this.messages = messages;
    login = new BasicLogin(logins, new Throttle(System::nanoTime), messages);
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addObject(ManagedObject object) {
    catalog.add(object);
  }

  void removeObject(ManagedObject object) {
    catalog.remove(object);
  }

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    int status = login.statusFor(request.getHeader("Authorization"), request.getRemoteAddr());
    response.setStatus(status);
    response.setHeader("Cache-Control", "no-store");
    response.setContentType(Scrape.CONTENT_TYPE);
    switch (status) {
      case HttpServletResponse.SC_OK -> scrape().writeTo(response.getOutputStream());
      case HttpServletResponse.SC_FORBIDDEN ->
          response.getWriter().print("The user has none of the roles viewer, operator and admin\n");
      case BasicLogin.TOO_MANY_REQUESTS -> {
        response.setHeader("Retry-After", String.valueOf(Throttle.INTERVAL.toSeconds()));
        response.getWriter().print("Too many wrong passwords\n");
      }
      default -> {
        response.setHeader("WWW-Authenticate", "Basic realm=\"Adamesh\", charset=\"UTF-8\"");
        response.getWriter().print("Log in as a user of Karaf, with basic authentication\n");
      }
    }
  }

  /** A fault that lasts is logged once, and not at each scrape. */
  private Scrape scrape() {
    Scrape scrape = new Scrape(catalog.objects(), times, health);
    String first = scrape.leftOut().stream().findFirst().orElse("");
    if (!first.equals(lastLeftOut.getAndSet(first)) && !first.isEmpty()) {
      messages.issue("AMH0931W", "/metrics lacks " + first);
    }
    return scrape;
  }
}
