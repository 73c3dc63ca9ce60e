package io.adamesh.saf.kernel.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.driver.Mesh;
import io.adamesh.api.operator.Registry;
import io.adamesh.api.security.Saf;
import io.adamesh.deck.Configuration;
import io.adamesh.deck.saf.SafKernel;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the SAF kernel and offers it as a service, while this bundle runs. */
@Component(
    service = {},
    immediate = true)
@Capability(
    namespace = "osgi.service",
    attribute =
        "objectClass:List<String>=\"io.adamesh.api.security.Saf,io.adamesh.deck.saf.SafKernel\"",
    effective = "active")
public final class KernelComponent {
  private static final int MOST_WAITING_RECORDS = 50_000;

  private final ExecutorService recordThread =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(MOST_WAITING_RECORDS),
          task -> new Thread(task, "adamesh-saf-audit"));
  private final Kernel kernel;
  private final Registration published;
  private final ServiceRegistration<?> service;

  /** Reads the rules, and only then offers the service. */
  @Activate
  public KernelComponent(
      BundleContext context,
      @Reference Configuration configuration,
      @Reference Node node,
      @Reference Mesh mesh,
      @Reference Health health,
      @Reference Messages messages,
      @Reference Registry registry) {
    // A thread keeps the context of whoever starts it, which must not be another bundle.
    recordThread.execute(() -> {});
    kernel =
        new Kernel(
            new Kernel.Host(configuration, node, mesh, health, messages),
            new Records(recordThread, logFile("DDPRINT"), logFile("SAFAUDIT"), messages),
            new JaasPasswords());
    published = registry.publish(kernel.object());
    service =
        context.registerService(
            new String[] {Saf.class.getName(), SafKernel.class.getName()}, kernel, null);
  }

  /** Karaf's logging gives each of these loggers a file of its name. */
  private static Consumer<String> logFile(String name) {
    Logger file = LoggerFactory.getLogger(name);
    return line -> file.info("{}", line);
  }

  /** Ends every decision, and writes out the violations that still wait. */
  @Deactivate
  public void deactivate() throws InterruptedException {
    service.unregister();
    published.close();
    kernel.close();
    recordThread.shutdown();
    if (!recordThread.awaitTermination(5, TimeUnit.SECONDS)) {
      recordThread.shutdownNow();
    }
  }
}
