package io.adamesh.coordinator.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.coordinator.Coordinator;
import io.adamesh.api.coordinator.Group;
import io.adamesh.api.coordinator.Product;
import io.adamesh.api.operator.Registry;
import io.adamesh.api.security.Saf;
import io.adamesh.deck.Configuration;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.slf4j.LoggerFactory;

/**
 * Runs the coordinator for as long as this bundle does. Products, the group and SAF come and go.
 */
@Component(
    service = {},
    immediate = true)
@Capability(
    namespace = "osgi.service",
    attribute = "objectClass:List<String>=\"io.adamesh.api.coordinator.Coordinator\"",
    effective = "active")
public final class CoordinatorComponent {
  private static final int MOST_WAITING_WRITES = 10_000;

  private final ExecutorService printThread =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.MINUTES,
          new LinkedBlockingQueue<>(MOST_WAITING_WRITES),
          task -> new Thread(task, "adamesh-coordinator"));
  private final Map<Product, Registration> products = new ConcurrentHashMap<>();
  private final Map<Group, Registration> groups = new ConcurrentHashMap<>();
  private final BundleContext context;
  private final Registry registry;
  private final Sysco sysco;
  private List<Registration> offered = List.of();

  /** Starts the daemon. */
  @Activate
  public CoordinatorComponent(
      BundleContext context,
      @Reference Node node,
      @Reference Configuration configuration,
      @Reference Health health,
      @Reference Messages messages,
      @Reference Registry registry) {
    this.context = context;
    this.registry = registry;
    // Karaf's logging gives each of these loggers a file of its name.
    Outputs outputs =
        new Outputs(
            messages,
            printThread,
            (file, line) -> LoggerFactory.getLogger(file.name()).info("{}", line));
    sysco =
        new Sysco(
            new Host(
                node,
                configuration,
                health,
                outputs,
                Path.of(context.getProperty("karaf.base"), "store"),
                this::fixes));
  }

  @Activate
  void offer() {
    offered =
        List.of(
            registry.publish(sysco.object()),
            context.registerService(Coordinator.class, sysco.service(), null)::unregister);
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addProduct(Product product) {
    products.put(product, sysco.add(product));
  }

  void removeProduct(Product product) {
    Optional.ofNullable(products.remove(product)).ifPresent(Registration::close);
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addGroup(Group group) {
    groups.put(group, sysco.join(group));
  }

  void removeGroup(Group group) {
    Optional.ofNullable(groups.remove(group)).ifPresent(Registration::close);
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addSaf(Saf saf) {
    sysco.use(saf);
  }

  void removeSaf(Saf saf) {
    sysco.use(null);
  }

  /** Ends the daemon before the products hear of it, so that no call passes them by. */
  @Deactivate
  public void deactivate() {
    sysco.close();
    offered.forEach(Registration::close);
    printThread.shutdown();
  }

  private List<String> fixes() {
    return Stream.concat(
            Stream.of(context.getBundle()),
            products.keySet().stream().map(product -> FrameworkUtil.getBundle(product.getClass())))
        .filter(Objects::nonNull)
        .map(
            bundle ->
                bundle.getSymbolicName()
                    + " "
                    + bundle.getVersion()
                    + ", installed "
                    + Instant.ofEpochMilli(bundle.getLastModified()))
        .distinct()
        .toList();
  }
}
