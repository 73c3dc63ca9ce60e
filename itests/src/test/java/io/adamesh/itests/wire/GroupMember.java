package io.adamesh.itests.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import io.adamesh.api.Registration;
import io.adamesh.api.call.Session;
import io.adamesh.api.coordinator.Coordinator;
import io.adamesh.api.coordinator.Group;
import io.adamesh.api.coordinator.RuntimeControl;
import io.adamesh.api.coordinator.SessionDirectory;
import io.adamesh.api.driver.Network;
import io.adamesh.cas.internal.CasComponent;
import io.adamesh.itests.support.Relay;
import io.adamesh.node.internal.NodeRuntime;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

/**
 * CAS in a node without Karaf, under a coordinator that gives DTR=Y to all clients but those of
 * node STAYER.
 */
final class GroupMember implements AutoCloseable, Coordinator {
  final TestNode node;
  final List<Group.Shared> heard = new CopyOnWriteArrayList<>();
  final List<String> conflicts = new CopyOnWriteArrayList<>();
  volatile Group group;
  private CasComponent cas;

  /** The other members' ports, each with the port that leads there. */
  private final Map<Integer, Relay> detours;

  GroupMember(TestNode node) {
    this(node, Map.of());
  }

  GroupMember(TestNode node, Map<Integer, Relay> detours) {
    this.node = node;
    this.detours = detours;
    start();
  }

  void start() {
    BundleContext karaf =
        proxy(
            BundleContext.class,
            (context, method, arguments) -> {
              if (arguments[1] instanceof Group offered) {
                group = offered;
              }
              return proxy(ServiceRegistration.class, (registration, unregister, none) -> null);
            });
    NodeRuntime runtime = node.runtime;
    Network network =
        proxy(
            Network.class,
            (any, method, arguments) -> {
              if (method.getName().equals("connect") && detours.containsKey(arguments[2])) {
                arguments[2] = detours.get(arguments[2]).port();
              }
              return method.invoke(runtime.network(), arguments);
            });
    cas =
        new CasComponent(
            karaf,
            runtime.configuration(),
            runtime.core(),
            network,
            node::publish,
            runtime.health(),
            node.messages);
    cas.setCoordinator(this);
  }

  /** Puts CAS under a real coordinator. */
  void serve(CoordinatedNode cor) {
    cas.setCoordinator(cor.sysco.service());
    cor.sysco.add(() -> "CAS");
  }

  void share(long version, String text) {
    group.share(new Group.Shared(version, text), heard::add, conflicts::add);
  }

  SessionDirectory directory() {
    return (SessionDirectory) group;
  }

  void awaitMembers(String... names) {
    await()
        .atMost(Duration.ofSeconds(60))
        .untilAsserted(
            () ->
                assertThat(group.members())
                    .as("with the log %s", node.log())
                    .containsExactlyInAnyOrder(names));
  }

  /** A member is listed as soon as it has joined, and gets its copies of the notes only then. */
  void awaitCopies() {
    String prefix = "adamesh-" + node.runtime.core().info().name() + "-";
    List<HazelcastInstance> engines =
        Hazelcast.getAllHazelcastInstances().stream()
            .filter(engine -> engine.getName().startsWith(prefix))
            .toList();
    assertThat(engines).hasSize(1);
    await()
        .atMost(Duration.ofSeconds(60))
        .until(() -> engines.get(0).getPartitionService().isClusterSafe());
  }

  @Override
  public RuntimeControl controlOf(Session session) {
    return proxy(
        RuntimeControl.class,
        (control, method, arguments) ->
            method.getName().equals("mayMove")
                ? !session.caller().identity().node().equals("STAYER")
                : Duration.ofMinutes(1));
  }

  @Override
  public boolean hosts(String product) {
    return true;
  }

  @Override
  public Registration watch(Runnable watcher) {
    return () -> {};
  }

  @Override
  public void close() {
    if (cas != null) {
      cas.deactivate();
      cas = null;
    }
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(GroupMember.class.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
