package io.adamesh.examples.driver.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Node;
import io.adamesh.api.driver.Network;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Runs the driver TEXT while this bundle runs. A change of its settings restarts it. */
@Component(
    service = {},
    immediate = true,
    configurationPid = TextComponent.PID)
public final class TextComponent {
  static final String PID = "io.adamesh.examples.driver";

  private final TextDriver driver;

  /** What {@code etc/io.adamesh.examples.driver.cfg} may say. */
  public @interface Settings {
    /** The port to listen on, on loopback. */
    int port() default 1990;
  }

  /** Opens the port. */
  @Activate
  public TextComponent(
      Settings settings,
      @Reference Node node,
      @Reference Network network,
      @Reference Health health) {
    driver = new TextDriver(node, network, health, settings.port());
  }

  @Deactivate
  void deactivate() {
    driver.remove();
  }
}
