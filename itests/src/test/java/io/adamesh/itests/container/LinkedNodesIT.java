package io.adamesh.itests.container;

import static io.adamesh.itests.container.Distribution.property;
import static io.adamesh.itests.process.NodeProcess.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ops4j.pax.exam.CoreOptions.composite;

import io.adamesh.api.Health;
import io.adamesh.api.operator.Role;
import io.adamesh.itests.process.NodeProcess;
import io.adamesh.itests.process.Web;
import io.adamesh.itests.support.Client;
import io.adamesh.itests.support.Ports;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import javax.inject.Inject;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.awaitility.core.ThrowingRunnable;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.SynchronousBundleListener;

/**
 * The acceptance procedure and hot deployment, which share two starts of Karaf. Node HERE is the
 * container and has database 12. Node THERE is a process and has 13. Neither link has RESTART.
 */
@ExamReactorStrategy(PerClass.class)
public class LinkedNodesIT extends InKaraf {
  private static final String TCPX = "io.adamesh.driver.tcpx";
  private static final String TCPI = "io.adamesh.driver.tcpi";
  private static final String TEXT = "io.adamesh.examples.driver";
  private static final String EXIT = "io.adamesh.examples.exit";
  private static final int DATABASE_HERE = 12;
  private static final int DATABASE_THERE = 13;
  private static final String DECK =
      """
      ADARUN PROG=NETWRK,TARGETID=1%1$d
      NODE %2$s REPLYTIM=60,GRACE=30
      DRIVER TCPX SERVERID=%3$d
      DRIVER TCPI SERVERID=%4$d,SILENCE=30
      LINK PARTNER TCPI INETADDR=(127.0.0.1),SERVERID=%5$d,ACQUIRE=N
      DATABASE %1$d
      FILE %1$d.11 FDT=demo/staff.fdt,LOAD=demo/staff.jsonl
      """;

  private static NodeProcess partner;

  @Inject private BundleContext context;
  @Inject private SessionFactory consoles;
  @Inject private Health health;

  private KarafConsole console;
  private Deployments deployments;
  private Operator here;
  private Operator there;

  /** Gives a node a command. */
  private interface Operator {
    String give(String command) throws Exception;
  }

  /** The ports that the outer side chooses, and hands to the container. */
  private enum Port {
    CLIENTS_HERE,
    LINKS_HERE,
    TEXT_HERE,
    CLIENTS_THERE,
    LINKS_THERE;

    Option choose() {
      int number = Ports.free();
      System.setProperty(key(), String.valueOf(number));
      return property(key(), number);
    }

    int number() {
      return Integer.getInteger(key());
    }

    private String key() {
      return "adamesh.test." + name();
    }
  }

  @Configuration
  public Option[] configure() throws IOException {
    Option ports = composite(Arrays.stream(Port.values()).map(Port::choose).toArray(Option[]::new));
    return Distribution.node(
        deck(DATABASE_HERE, "HERE", Port.CLIENTS_HERE, Port.LINKS_HERE, Port.LINKS_THERE),
        ports,
        Distribution.file("etc/" + TEXT + ".cfg", "port = " + Port.TEXT_HERE.number()),
        Distribution.testLibraries(),
        Distribution.passOn("adamesh.archive"),
        Distribution.passOn("adamesh.root"),
        Distribution.passOn("adamesh.version"));
  }

  @Before
  public void linkTheNodes() throws Exception {
    console = new KarafConsole(consoles, Role.ADMIN);
    deployments = new Deployments(context);
    here = console::command;
    there = line -> partner.web.ask(Web.command(line));
    if (partner == null) {
      startPartner();
    }
    partner.awaitHealthy();
    awaitHealth();
    eventually().until(() -> here.give("CONNECT PARTNER").contains("ACCEPTED"));
    awaitLinked();
  }

  @After
  public void removeTheExamples() throws Exception {
    deployments.remove(TEXT);
    deployments.remove(EXIT);
  }

  @Test
  public void shouldPassTheAcceptanceProcedure() throws Exception {
    for (Operator side : List.of(here, here, here, there, there, there, here)) {
      side.give("DISCONNECT PARTNER");
      eventually()
          .untilAsserted(
              () -> {
                assertThat(here.give("DISPLAY ALINKS")).doesNotContain("PARTNER");
                assertThat(there.give("DISPLAY ALINKS")).doesNotContain("PARTNER");
                assertThat(here.give("DISPLAY TARGETS")).doesNotContain("THERE");
                assertThat(there.give("DISPLAY TARGETS")).doesNotContain("NODE HERE");
              });
      side.give("CONNECT PARTNER");
      awaitLinked();
    }

    try (var application = new Client(Port.CLIENTS_HERE.number(), DATABASE_THERE);
        var onTheSpot = new Client(Port.CLIENTS_THERE.number(), DATABASE_THERE)) {
      long kept = application.store("KEPT0001");
      application.commit();
      long undone = application.store("LOST0001");
      application.backOut();
      assertThat(onTheSpot.staffNumber(kept)).isEqualTo("KEPT0001");
      assertThat(onTheSpot.responseToRead(undone)).isEqualTo(Client.NO_SUCH_RECORD);
    }

    try (var load = new Load()) {
      load.writers(8, Port.CLIENTS_HERE.number(), DATABASE_THERE)
          .writers(8, Port.CLIENTS_THERE.number(), DATABASE_HERE)
          .awaitProgress();
    }
  }

  @Test
  public void shouldLoseNoCallWhenTcpiIsUpdatedAtEitherEnd() throws Exception {
    try (var load = new Load();
        var outward = new Client(Port.CLIENTS_HERE.number(), DATABASE_THERE);
        var inward = new Client(Port.CLIENTS_THERE.number(), DATABASE_HERE)) {
      load.writers(3, Port.CLIENTS_HERE.number(), DATABASE_THERE)
          .writers(3, Port.CLIENTS_THERE.number(), DATABASE_HERE)
          .visitor(Port.CLIENTS_HERE.number(), DATABASE_THERE)
          .visitor(Port.CLIENTS_THERE.number(), DATABASE_HERE)
          .awaitProgress();
      long storedThere = outward.store("OPEN0001");
      long storedHere = inward.store("OPEN0002");

      for (int round = 0; round < 3; round++) {
        WeakReference<ClassLoader> old = deployments.classLoaderOf(TCPI);
        deployments.bundle(TCPI).update();
        load.awaitProgress();
        // The sessions that crossed the old link are still open, and must not hold on to it.
        awaitCollected(old);
        partner.web.ask(
            Web.exec("org.apache.karaf:type=bundle,name=root", "update(java.lang.String)", TCPI));
        load.awaitProgress();
      }

      outward.commit();
      inward.commit();
      assertThat(outward.staffNumber(storedThere)).isEqualTo("OPEN0001");
      assertThat(inward.staffNumber(storedHere)).isEqualTo("OPEN0002");
    }
  }

  @Test
  public void shouldRedeployTcpxWhileTheOthersCarryCalls() throws Exception {
    dropTextDriver();
    try (var others = new Load()) {
      others
          .writers(2, Port.CLIENTS_THERE.number(), DATABASE_HERE)
          .textReader(Port.TEXT_HERE.number(), DATABASE_THERE);
      redeploy(TCPX, Port.CLIENTS_HERE, others, () -> read(Port.CLIENTS_HERE, DATABASE_THERE));
    }
  }

  @Test
  public void shouldRedeployTcpiWhileTheOthersCarryCalls() throws Exception {
    dropTextDriver();
    try (var others = new Load()) {
      others
          .writers(2, Port.CLIENTS_HERE.number(), DATABASE_HERE)
          .textReader(Port.TEXT_HERE.number(), DATABASE_HERE);
      redeploy(TCPI, Port.LINKS_HERE, others, () -> read(Port.CLIENTS_THERE, DATABASE_HERE));
    }
  }

  @Test
  public void shouldRedeployTheExampleDriverWhileTheOthersCarryCalls() throws Exception {
    dropTextDriver();
    try (var others = new Load()) {
      others
          .writers(2, Port.CLIENTS_HERE.number(), DATABASE_THERE)
          .writers(2, Port.CLIENTS_THERE.number(), DATABASE_HERE);
      redeploy(TEXT, Port.TEXT_HERE, others, LinkedNodesIT::readAsText);
    }
  }

  @Test
  public void shouldRunTheExampleDriverAndForgetIt() throws Exception {
    Set<String> before = Footprint.take(console);
    dropTextDriver();
    try (var client = new TextClient(Port.TEXT_HERE.number())) {
      assertThat(client.ask("13.11 1 AA.")).isEqualTo("OK " + Client.FIRST_STAFF_NUMBER);
      assertThat(client.ask("12.11 99999999 AA.")).startsWith("RESPONSE 113/");
      assertThat(client.ask("0.11 1 AA.")).startsWith("RESPONSE 148/");
      assertThat(client.ask("hello")).startsWith("ERROR");
      assertThat(here.give("TEXT TEXTIN STATUS")).contains("ACTIVE CLIENTS 1");
      assertThat(here.give("TEXT # USERS")).contains("LINK TEXTIN");
      assertThat(client.ask("x".repeat(1002))).isNull();
    }
    here.give("CLOSE TEXT");
    assertThat(Ports.isOpen(Port.TEXT_HERE.number())).isFalse();
    here.give("OPEN TEXT");
    readAsText();

    removeWithoutTrace(TEXT, before);
  }

  @Test
  public void shouldRunTheExampleExitAndForgetIt() throws Exception {
    Set<String> before = Footprint.take(console);
    try (var client = new Client(Port.CLIENTS_THERE.number(), DATABASE_HERE)) {
      long isn = client.store("EXIT0001");
      client.commit();
      deployments.drop(EXIT, exampleJar("exit"));
      eventually()
          .untilAsserted(
              () -> {
                assertThat(there.give("EXPLAIN 12.11")).contains("refuses E1");
                assertThat(here.give("D AT KEEPRECORDS")).contains("DeletesRefused=0");
                assertThat(console.names()).contains("net:display-responses");
              });

      assertThat(client.responseToDelete(isn)).isEqualTo(19);
      assertThat(client.responseToRead(99_999_999)).isEqualTo(Client.NO_SUCH_RECORD);
      assertThat(console.run("net:display-responses")).contains("RESPONSE 113 COUNT 1");
      assertThat(here.give("D AT KEEPRECORDS")).contains("DeletesRefused=1");

      removeWithoutTrace(EXIT, before);
      assertThat(client.responseToDelete(isn)).isZero();
      client.commit();
    }
  }

  /** Stops and starts a driver, updates it, removes it, and drops it into deploy/. */
  private void redeploy(String driver, Port port, Load others, ThrowingRunnable call)
      throws Exception {
    others.awaitProgress();
    Set<String> whole = Footprint.take(console);
    Path jar = deployments.copyOf(driver);
    String name = driver.equals(TEXT) ? "TEXT" : driver.equals(TCPX) ? "TCPX" : "TCPI";

    deployments.bundle(driver).stop();
    assertThat(Ports.isOpen(port.number())).isFalse();
    others.awaitProgress();
    deployments.bundle(driver).start();
    eventually().untilAsserted(call);

    WeakReference<ClassLoader> first = deployments.classLoaderOf(driver);
    deployments.bundle(driver).update();
    eventually().untilAsserted(call);
    others.awaitProgress();
    awaitCollected(first);

    WeakReference<ClassLoader> second = deployments.classLoaderOf(driver);
    deployments.remove(driver);
    awaitCollected(second);
    assertThat(Footprint.threadsOf(driver)).isEmpty();
    eventually()
        .untilAsserted(
            () ->
                assertThat(Footprint.take(console))
                    .doesNotContain("port 127.0.0.1:" + port.number())
                    .noneMatch(line -> line.contains("name=" + name)));
    others.awaitProgress();

    deployments.drop(driver, jar);
    eventually().untilAsserted(call);
    eventually().untilAsserted(() -> assertThat(Footprint.take(console)).isEqualTo(whole));
    awaitHealth();
    others.awaitProgress();
  }

  private void removeWithoutTrace(String bundle, Set<String> before) throws Exception {
    assertThat(Footprint.take(console)).isNotEqualTo(before);
    WeakReference<ClassLoader> loader = deployments.classLoaderOf(bundle);
    deployments.remove(bundle);
    eventually().untilAsserted(() -> assertThat(Footprint.take(console)).isSubsetOf(before));
    awaitCollected(loader);
    assertThat(Footprint.threadsOf(bundle)).isEmpty();
    assertThat(health.problems()).isEmpty();
  }

  private void dropTextDriver() throws IOException {
    deployments.drop(TEXT, exampleJar("driver"));
    eventually().untilAsserted(LinkedNodesIT::readAsText);
    eventually().until(() -> here.give("TEXT # STATUS TEXT").contains("OPEN"));
  }

  private void awaitHealth() {
    eventually().untilAsserted(() -> assertThat(health.problems()).isEmpty());
  }

  private void awaitLinked() {
    for (Operator side : List.of(here, there)) {
      eventually()
          .untilAsserted(
              () ->
                  assertThat(side.give("DISPLAY TARGETS"))
                      .contains(
                          "TARGET 00012 (I-N) ACTIVE ON NODE HERE",
                          "TARGET 00013 (I-N) ACTIVE ON NODE THERE"));
    }
  }

  /** Pax Exam runs each test by itself, so only the end of its bundle tells of the last. */
  private static void startPartner() throws Exception {
    partner =
        new NodeProcess(
            deck(DATABASE_THERE, "THERE", Port.CLIENTS_THERE, Port.LINKS_THERE, Port.LINKS_HERE));
    BundleContext own = FrameworkUtil.getBundle(LinkedNodesIT.class).getBundleContext();
    SynchronousBundleListener atTheEnd =
        event -> {
          if (event.getType() == BundleEvent.STOPPING
              && event.getBundle().equals(own.getBundle())) {
            partner.close();
          }
        };
    own.addBundleListener(atTheEnd);
    partner.start();
  }

  private static void awaitCollected(WeakReference<ClassLoader> loader) {
    eventually()
        .alias("the class loader is collected")
        .until(
            () -> {
              System.gc();
              return loader.refersTo(null);
            });
  }

  private static void read(Port port, int database) throws IOException {
    try (var client = new Client(port.number(), database)) {
      assertThat(client.staffNumber(1)).isEqualTo(Client.FIRST_STAFF_NUMBER);
    }
  }

  private static void readAsText() throws IOException {
    try (var client = new TextClient(Port.TEXT_HERE.number())) {
      assertThat(client.ask("12.11 1 AA.")).isEqualTo("OK " + Client.FIRST_STAFF_NUMBER);
    }
  }

  private static Path exampleJar(String name) {
    String jar = "adamesh-example-" + name + "-" + System.getProperty("adamesh.version") + ".jar";
    return Path.of(System.getProperty("adamesh.root"), "examples", name, "target", jar);
  }

  private static String deck(int database, String node, Port clients, Port links, Port other) {
    return DECK.formatted(database, node, clients.number(), links.number(), other.number());
  }
}
