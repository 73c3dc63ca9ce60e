package io.adamesh.operator.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.Health;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import javax.servlet.http.HttpServletResponse;
import org.junit.jupiter.api.Test;

class HealthServletTest {
  private final HealthServlet servlet = new HealthServlet();

  @Test
  void shouldBeUpOnlyWhileTheNodeRunsWithoutProblems() throws IOException {
    assertThat(get()).isEqualTo("503 DOWN: the node is not running\n");

    Health sick = healthWith(List.of("a.deck:3: SECRET is not a statement", "DATABASE 12: SECRET"));
    servlet.setHealth(sick);
    assertThat(get()).isEqualTo("503 DOWN: the node, DATABASE 12\n");

    Health well = healthWith(List.of());
    servlet.setHealth(well);
    servlet.unsetHealth(sick);
    assertThat(get()).isEqualTo("200 UP\n");

    servlet.unsetHealth(well);
    assertThat(get()).startsWith("503");
  }

  private String get() throws IOException {
    StringWriter body = new StringWriter();
    AtomicInteger status = new AtomicInteger();
    Object response =
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {HttpServletResponse.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("setStatus")) {
                status.set((Integer) arguments[0]);
              }
              return method.getName().equals("getWriter") ? new PrintWriter(body) : null;
            });
    servlet.doGet(null, (HttpServletResponse) response);
    return status + " " + body;
  }

  private static Health healthWith(List<String> problems) {
    return new Health() {
      @Override
      public List<String> problems() {
        return problems;
      }

      @Override
      public void up(String part) {}

      @Override
      public void down(String part, String cause) {}
    };
  }
}
