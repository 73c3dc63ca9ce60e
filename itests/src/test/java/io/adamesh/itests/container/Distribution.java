package io.adamesh.itests.container;

import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.CoreOptions.composite;
import static org.ops4j.pax.exam.CoreOptions.options;
import static org.ops4j.pax.exam.CoreOptions.systemProperty;
import static org.ops4j.pax.exam.CoreOptions.systemTimeout;
import static org.ops4j.pax.exam.CoreOptions.vmOptions;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.configureConsole;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.doNotModifyLogConfiguration;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.editConfigurationFilePut;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.karafDistributionConfiguration;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.keepRuntimeFolder;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.replaceConfigurationFile;

import io.adamesh.itests.process.NodeProcess;
import io.adamesh.itests.support.Decks;
import io.adamesh.itests.support.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.ops4j.pax.exam.Option;

/** Pax Exam's options for running our archive as a node, on free ports. */
final class Distribution {
  static final String CLIENT_PORT_PROPERTY = "adamesh.test.clientPort";
  static final String HTTP_PORT_PROPERTY = "adamesh.test.httpPort";
  static final String JMX_PORT_PROPERTY = "adamesh.test.jmxPort";

  private static final String JMX_SETTINGS = "etc/org.apache.karaf.management.cfg";

  private Distribution() {}

  static Option[] singleNode() throws IOException {
    return singleNode("");
  }

  static Option[] singleNode(String moreStatements) throws IOException {
    int clientPort = Ports.free();
    return node(
        Decks.single(clientPort) + moreStatements, property(CLIENT_PORT_PROPERTY, clientPort));
  }

  static Option[] node(String deck, Option... more) throws IOException {
    Path work = work();
    int jmxPort = Ports.free();
    int httpPort = Ports.free();
    String karaf = System.getProperty("karaf.version");
    LoopbackRmi.install();
    System.setProperty("org.ops4j.pax.exam.rbc.rmi.port", String.valueOf(Ports.free()));
    return options(
        karafDistributionConfiguration()
            .frameworkUrl(Path.of(System.getProperty("adamesh.archive")).toUri().toString())
            .karafVersion(karaf)
            .name("Adamesh")
            .unpackDirectory(work.toFile())
            .useDeployFolder(false),
        keepRuntimeFolder(),
        doNotModifyLogConfiguration(),
        configureConsole().ignoreLocalConsole(),
        systemTimeout(Duration.ofSeconds(180).toMillis()),
        file("etc/adamesh.deck", deck),
        composite(more),
        property(HTTP_PORT_PROPERTY, httpPort),
        property(JMX_PORT_PROPERTY, jmxPort),
        setting("org.apache.karaf.shell", "sshPort", Ports.free()),
        setting("org.ops4j.pax.web", "org.osgi.service.http.port", httpPort),
        // Pax Exam would overwrite single settings with two ports of its own choice.
        file(JMX_SETTINGS, shipped(JMX_SETTINGS).replaceFirst("\\$\\{env:.*}", "" + jmxPort)),
        setting(
            "org.ops4j.pax.url.mvn",
            "org.ops4j.pax.url.mvn.localRepository",
            System.getProperty("adamesh.localRepository")),
        // Pax Exam starts Java itself, without the options of bin/karaf.
        vmOptions(NodeProcess.QUICK_START.split(" ")),
        vmOptions(
            "-XX:+UseSerialGC",
            "-javaagent:" + LoopbackRmi.writeAgent(work.resolve("loopback-rmi.jar")),
            "--add-opens=java.base/java.net=ALL-UNNAMED",
            "--add-reads=java.xml=java.logging",
            "--add-exports=java.base/org.apache.karaf.specs.locator=java.xml,ALL-UNNAMED",
            "--patch-module=java.base=" + endorsed("locator", karaf),
            "--patch-module=java.xml=" + endorsed("java.xml", karaf)));
  }

  static Option file(String path, String content) throws IOException {
    // Pax Exam asks each test class for its options before it runs the first.
    Path copy = Files.createTempFile(work(), "file", ".txt");
    return replaceConfigurationFile(path, Files.writeString(copy, content).toFile());
  }

  static String shipped(String path) throws IOException {
    return Files.readString(Path.of(System.getProperty("adamesh.root"), path));
  }

  static Option property(String name, Object value) {
    return systemProperty(name).value(value.toString());
  }

  /** Gives the container a system property that Maven gave the test. */
  static Option passOn(String name) {
    return property(name, System.getProperty(name, ""));
  }

  /** Lets the test use AssertJ, Awaitility and the package process. */
  static Option testLibraries() throws IOException {
    Path jar = Files.createTempFile(work(), "libraries", ".jar");
    return bundle(TestLibraries.writeBundle(jar).toUri().toString());
  }

  private static Path work() throws IOException {
    return Files.createDirectories(Path.of("target", "exam").toAbsolutePath());
  }

  private static Option setting(String pid, String key, Object value) {
    return editConfigurationFilePut("etc/" + pid + ".cfg", key, value.toString());
  }

  private static String endorsed(String name, String karaf) {
    return "lib/endorsed/org.apache.karaf.specs." + name + "-" + karaf + ".jar";
  }
}
