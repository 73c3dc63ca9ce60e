package io.adamesh.itests.process;

import static io.adamesh.itests.process.NodeProcess.PASSWORD;
import static io.adamesh.itests.process.NodeProcess.eventually;
import static io.adamesh.itests.process.Web.command;
import static io.adamesh.itests.process.Web.exec;
import static io.adamesh.itests.process.Web.read;
import static io.adamesh.itests.process.Web.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.itests.support.Client;
import io.adamesh.itests.support.Decks;
import io.adamesh.itests.support.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedQueue;
import javax.management.Attribute;
import javax.management.ObjectName;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The management ports of one node, as an admin, an operator and a viewer meet them. */
class ManagementIT {
  private static final String NODE = "adamesh:type=Node";
  private static final String MEMORY = "java.lang:type=Memory";
  private static final int CLIENT_PORT = Ports.free();
  private static NodeProcess node;
  private static int jolokiaWhenFirstHealthy;

  @BeforeAll
  static void start() throws Exception {
    node =
        new NodeProcess(Decks.single(CLIENT_PORT))
            .withUser("olga", "secret", "operatorgroup")
            .withUser("vera", "secret", "viewergroup");
    node.start().awaitHealthy();
    jolokiaWhenFirstHealthy = node.web.askAs("admin", PASSWORD, command("D T")).status();
  }

  @AfterAll
  static void stop() {
    node.close();
  }

  @Test
  void shouldAnswerOverJolokiaAsSoonAsItIsHealthy() {
    assertThat(jolokiaWhenFirstHealthy).isEqualTo(200);
  }

  @Test
  void shouldOpenOnlyItsOwnPortsOnLoopback() {
    eventually()
        .untilAsserted(
            () ->
                assertThat(node.listeningAddresses())
                    .hasSameElementsAs(node.managementAddressesAnd(CLIENT_PORT)));
  }

  @Test
  void shouldServeHawtio() throws Exception {
    var page = node.web.get("/hawtio/");
    assertThat(page.statusCode()).isEqualTo(200);
    assertThat(page.body()).containsIgnoringCase("<title>Hawtio");
  }

  @Test
  void shouldRunCommandsOverJolokia() throws Exception {
    assertThat(node.web.ask(command("DISPLAY TARGETS"))).contains("12");
    assertThat(node.web.ask(exec(NODE, "command(java.lang.String)", "D T"))).contains("12");
    assertThat(node.web.askAs("admin", PASSWORD, command("NONSENSE")).text()).contains("NONSENSE");
  }

  @Test
  void shouldRefuseAWrongEmptyOrMissingPassword() throws Exception {
    assertThat(node.web.askAs("admin", "wrong", command("D T")).status()).isEqualTo(403);
    assertThat(node.web.askAs("admin", "", command("D T")).status()).isEqualTo(403);
    assertThat(node.web.get("/hawtio/jolokia/version").statusCode()).isEqualTo(403);
    assertThatThrownBy(() -> jmx("admin", "wrong")).isInstanceOf(SecurityException.class);
    assertThatThrownBy(() -> jmx("admin", "")).isInstanceOf(SecurityException.class);
    assertThat(node.file("etc/admin.password")).doesNotExist();
  }

  @Test
  void shouldGiveMetricsToAViewerAndChallengeStrangers() throws Exception {
    var stranger = node.web.get("/metrics");

    assertThat(node.web.getAs("vera", "secret", "/metrics").body()).contains("adamesh_healthy");
    assertThat(node.web.getAs("vera", "wrong", "/metrics").statusCode()).isEqualTo(401);
    assertThat(stranger.statusCode()).isEqualTo(401);
    assertThat(stranger.headers().allValues("WWW-Authenticate"))
        .singleElement()
        .asString()
        .startsWith("Basic ");
  }

  @Test
  void shouldLetAViewerLookButNotChange() throws Exception {
    assertThat(statusFor("vera", command("D T"))).isEqualTo(200);
    assertThat(statusFor("vera", read(NODE, "REPLYTIM"))).isEqualTo(200);
    assertThat(statusFor("vera", read(MEMORY, "Verbose"))).isEqualTo(200);

    assertThat(statusFor("vera", command("SET REPLYTIM=7"))).isNotEqualTo(200);
    assertThat(statusFor("vera", write(NODE, "REPLYTIM", 7))).isEqualTo(403);
    assertThat(statusFor("vera", exec(MEMORY, "gc"))).isEqualTo(403);
    assertThat(statusFor("vera", exec(MEMORY, "gc()"))).isEqualTo(403);
    assertThat(node.web.ask(read(NODE, "REPLYTIM"))).isNotEqualTo("7");
  }

  @Test
  void shouldLetAnOperatorSteerTheNodeButNotJava() throws Exception {
    assertThat(statusFor("olga", command("SET REPLYTIM=41"))).isEqualTo(200);
    assertThat(node.web.ask(read(NODE, "REPLYTIM"))).isEqualTo("41");
    assertThat(statusFor("olga", write(NODE, "REPLYTIM", 42))).isEqualTo(200);
    assertThat(node.web.ask(read(NODE, "REPLYTIM"))).isEqualTo("42");

    assertThat(statusFor("olga", write(MEMORY, "Verbose", true))).isEqualTo(403);
  }

  @Test
  void shouldApplyRolesOverJmx() throws Exception {
    var name = new ObjectName(NODE);
    try (JMXConnector viewer = jmx("vera", "secret")) {
      var mbeans = viewer.getMBeanServerConnection();
      Object replyTime = mbeans.getAttribute(name, "REPLYTIM");
      assertThat(replyTime).hasToString(node.web.ask(read(NODE, "REPLYTIM")));
      assertThatThrownBy(() -> mbeans.setAttribute(name, new Attribute("REPLYTIM", replyTime)))
          .isInstanceOf(SecurityException.class);
    }
  }

  @Test
  void shouldRunAConsoleCommandOverSsh() throws Exception {
    var client = node.run("client", "-r", "5", "net:f \"D T\"");
    assertThat(client.exitCode()).as(client.output()).isZero();
    assertThat(client.output()).contains(node.web.ask(command("D T")).lines().findFirst().get());
  }

  @Test
  void shouldPrintItsMessagesAndLogThem() throws Exception {
    String output = node.output();
    eventually()
        .untilAsserted(
            () -> assertThat(output.lines()).isNotEmpty().allMatch(node.log()::contains));
  }

  @Test
  void shouldPrintStatisticsAndLoggedCallsToDdprintAndSnapsToNetprnt() throws Exception {
    node.web.ask(command("LOGTON 12"));
    try (var client = new Client(CLIENT_PORT)) {
      client.staffNumber(1);
    }
    node.web.ask(command("LOGTOFF 12"));
    node.web.ask(command("TCPX # STATS"));
    node.web.ask(command("SNAP MAIN"));
    node.web.ask(command("CLOSE NETPRNT"));
    node.web.ask(command("SNAP BPH"));
    node.web.ask(command("OPEN NETPRNT"));

    eventually()
        .untilAsserted(
            () ->
                assertThat(node.file("data/log/DDPRINT"))
                    .content()
                    .contains("AMH0100I", "AMH0180I", "STATISTICS OF DRIVER TCPX", "SNAP OF BPH")
                    .doesNotContain("SNAP OF MAIN"));
    assertThat(node.file("data/log/NETPRNT"))
        .content()
        .contains("SNAP OF MAIN")
        .doesNotContain("SNAP OF BPH", "AMH0100I");
    assertThat(node.log()).doesNotContain("AMH0180I", "SNAP OF");
  }

  @Test
  void shouldTellARemoteListenerOfLinksAndTargets() throws Exception {
    Path deck = node.file("etc/visit.deck");
    var news = new ConcurrentLinkedQueue<String>();
    try (JMXConnector viewer = jmx("vera", "secret")) {
      viewer
          .getMBeanServerConnection()
          .addNotificationListener(
              new ObjectName(NODE),
              (notice, handback) -> news.add(notice.getType() + " " + notice.getMessage()),
              /* filter= */ null,
              /* handback= */ null);
      Files.writeString(
          deck,
          """
          LINK VISIT TCPX INETADDR=(127.0.0.1)
          DATABASE 24 URL=adatcp://127.0.0.1:%d,REMOTEID=12
          """
              .formatted(CLIENT_PORT));
      node.web.ask(command("RELOAD"));
      node.web.ask(command("DISABLE VISIT"));
      Files.delete(deck);
      node.web.ask(command("RELOAD"));

      eventually()
          .untilAsserted(
              () ->
                  assertThat(news)
                      .containsSubsequence(
                          "adamesh.link.state LINK VISIT IS DISABLED",
                          "adamesh.link.state LINK VISIT IS REMOVED")
                      .containsSubsequence(
                          "adamesh.target.active TARGET 00024 IS ACTIVE ON NODE SINGLE",
                          "adamesh.target.inactive TARGET 00024 IS NO LONGER ACTIVE ON NODE SINGLE"));
    }
  }

  @Test
  void shouldBeUnhealthyWhileDraining() throws Exception {
    try (var client = new Client(CLIENT_PORT)) {
      client.store("OPEN0001");
      assertThat(node.web.ask(command("DRAIN"))).contains("IS DRAINING");
      assertThat(node.web.health().statusCode()).isEqualTo(503);
      assertThat(node.web.health().body()).contains("DRAIN");

      client.commit();
      eventually().until(() -> node.web.ask(read(NODE, "Drain")).equals("DRAINED"));
      assertThat(node.web.health().statusCode()).isEqualTo(503);
    } finally {
      node.web.ask(command("DRAIN OFF"));
    }
    assertThat(node.web.health().statusCode()).isEqualTo(200);
  }

  private static int statusFor(String user, Map<String, Object> question) throws Exception {
    return node.web.askAs(user, "secret", question).status();
  }

  private static JMXConnector jmx(String user, String password) throws IOException {
    String url = "service:jmx:rmi:///jndi/rmi://127.0.0.1:" + node.jmxPort + "/karaf-root";
    return JMXConnectorFactory.connect(
        new JMXServiceURL(url), Map.of(JMXConnector.CREDENTIALS, new String[] {user, password}));
  }
}
