package io.adamesh.itests.container;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import io.adamesh.api.Health;
import io.adamesh.api.operator.Role;
import io.adamesh.itests.support.Client;
import io.adamesh.itests.support.Ports;
import io.adamesh.itests.support.Program;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import javax.inject.Inject;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.junit.Before;
import org.junit.Test;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.startlevel.BundleStartLevel;

/** Runs inside the distribution, where AssertJ and Awaitility are not installed. */
@ExamReactorStrategy(PerClass.class)
public class NodeInKarafIT extends InKaraf {
  private static final String TCPX = "io.adamesh.driver.tcpx";
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  @Inject private BundleContext context;
  @Inject private SessionFactory consoles;
  @Inject private Health health;

  private final MBeanServer mbeans = ManagementFactory.getPlatformMBeanServer();

  @Configuration
  public Option[] configure() throws IOException {
    return Distribution.singleNode();
  }

  @Before
  public void awaitHealth() throws Exception {
    await("the node is healthy", () -> health.problems().isEmpty());
  }

  @Test
  public void shouldStartEveryBundle() throws Exception {
    for (Bundle bundle : context.getBundles()) {
      boolean fragment = bundle.getHeaders().get(Constants.FRAGMENT_HOST) != null;
      int expected = fragment ? Bundle.RESOLVED : Bundle.ACTIVE;
      await(bundle + " is started", () -> bundle.getState() == expected);
    }
  }

  @Test
  public void shouldStopDriversBeforeTargetsAndTargetsBeforeTheNode() {
    for (String target : List.of("io.adamesh.database", "io.adamesh.gateway")) {
      assertTrue(startLevel(TCPX) > startLevel(target));
      assertTrue(startLevel("io.adamesh.driver.tcpi") > startLevel(target));
      assertTrue(startLevel(target) > startLevel("io.adamesh.node"));
    }
  }

  @Test
  public void shouldStartEachOfPaxWebsExtendersOnceAndBeforeItsServer() {
    int server = startLevel("org.ops4j.pax.web.pax-web-runtime");
    List<Boolean> early = new ArrayList<>();
    for (Bundle bundle : context.getBundles()) {
      if (String.valueOf(bundle.getSymbolicName()).contains(".pax-web-extender-")) {
        early.add(bundle.adapt(BundleStartLevel.class).getStartLevel() < server);
      }
    }
    assertEquals(List.of(true, true), early);
  }

  @Test
  public void shouldHaveNettysNativeTransport() throws Exception {
    Bundle node = bundle("io.adamesh.node").orElseThrow();
    Class<?> epoll = node.loadClass("io.netty.channel.epoll.Epoll");
    assertEquals(null, epoll.getMethod("unavailabilityCause").invoke(null));
  }

  @Test
  public void shouldListenOnlyOnLoopbackEvenUnderPaxExam() throws Exception {
    List<String> addresses = Program.listeningAddresses(ProcessHandle.current().pid());
    assertTrue(addresses.toString(), addresses.contains("127.0.0.1:" + clientPort()));
    assertTrue(addresses.toString(), addresses.stream().allMatch(a -> a.startsWith("127.0.0.1:")));
  }

  @Test
  public void shouldCarryCallsAgainAfterTheDriverIsRedeployed() throws Exception {
    long stored;
    try (var client = new Client(clientPort())) {
      stored = client.store("KEPT0001");
      client.commit();
    }
    Bundle driver = bundle(TCPX).orElseThrow();
    Path jar = Path.of(System.getProperty("karaf.data"), "driver-tcpx.jar");
    try (InputStream content = new URL(driver.getLocation()).openStream()) {
      Files.copy(content, jar);
    }

    driver.stop();
    await(
        "the port and the MBean are gone", () -> !Ports.isOpen(clientPort()) && !hasDriverMBean());
    assertFalse(health.problems().isEmpty());
    driver.uninstall();
    assertEquals(Optional.empty(), bundle(TCPX));

    Files.move(jar, Path.of(System.getProperty("karaf.base"), "deploy", "driver-tcpx.jar"));
    await("the port and the MBean are back", () -> Ports.isOpen(clientPort()) && hasDriverMBean());
    awaitHealth();

    assertTrue(bundle(TCPX).orElseThrow().getLocation().endsWith("deploy/driver-tcpx.jar"));
    try (var client = new Client(clientPort())) {
      assertEquals(Client.FIRST_STAFF_NUMBER, client.staffNumber(1));
      assertEquals("KEPT0001", client.staffNumber(stored));
    }
  }

  @Test
  public void shouldShowInTheMBeansWhatTheConsoleSets() throws Exception {
    console("net:f \"SET REPLYTIM=45\"");
    Object replyTime = mbeans.getAttribute(new ObjectName("adamesh:type=Node"), "REPLYTIM");
    assertEquals("45", replyTime.toString());
  }

  @Test
  public void shouldShowTheDatabaseInTheConsoleAndAsAnMBean() throws Exception {
    String targets = console("net:f \"D T\"");
    assertTrue(targets, targets.contains("12"));
    assertEquals(targets, console("net:display-targets"));
    assertTrue(mbeans.isRegistered(new ObjectName("adamesh:type=Target,name=12")));
  }

  private String console(String line) throws Exception {
    return new KarafConsole(consoles, Role.ADMIN).run(line);
  }

  private boolean hasDriverMBean() throws Exception {
    return mbeans.isRegistered(new ObjectName("adamesh:type=Driver,name=TCPX"));
  }

  private int startLevel(String name) {
    return bundle(name).orElseThrow().adapt(BundleStartLevel.class).getStartLevel();
  }

  private Optional<Bundle> bundle(String name) {
    return Arrays.stream(context.getBundles())
        .filter(bundle -> name.equals(bundle.getSymbolicName()))
        .findFirst();
  }

  private static int clientPort() {
    return Integer.getInteger(Distribution.CLIENT_PORT_PROPERTY);
  }

  private static void await(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.call()) {
      assertTrue("Gave up waiting until " + what, System.nanoTime() - deadline < 0);
      Thread.sleep(Duration.ofMillis(50).toMillis());
    }
  }
}
