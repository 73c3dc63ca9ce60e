package io.adamesh.hawtio.internal;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import javax.servlet.Filter;
import javax.servlet.FilterChain;
import javax.servlet.ServletException;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.http.HttpServletResponse;

/**
 * Answers 503 while Pax Web is still deploying Hawtio, which takes a second longer than the node's
 * start. So a script may use Jolokia as soon as /health says 200.
 */
final class HealthGate implements Filter {
  private final BooleanSupplier hawtioDeployed;

  HealthGate(BooleanSupplier hawtioDeployed) {
    this.hawtioDeployed = hawtioDeployed;
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (hawtioDeployed.getAsBoolean()) {
      chain.doFilter(request, response);
      return;
    }
    ((HttpServletResponse) response).setStatus(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
    response.setContentType("text/plain; charset=UTF-8");
    response.getWriter().println("Hawtio is starting");
  }
}
