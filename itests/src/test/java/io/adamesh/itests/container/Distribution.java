package io.adamesh.itests.container;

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

import io.adamesh.itests.support.Decks;
import io.adamesh.itests.support.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.ops4j.pax.exam.Option;

/** Pax Exam's options for running our archive as a single node, on free ports. */
final class Distribution {
  static final String CLIENT_PORT_PROPERTY = "adamesh.test.clientPort";

  private Distribution() {}

  static Option[] singleNode() throws IOException {
    return singleNode("");
  }

  static Option[] singleNode(String moreStatements) throws IOException {
    Path work = Files.createDirectories(Path.of("target", "exam").toAbsolutePath());
    int clientPort = Ports.free();
    int jmxPort = Ports.free();
    // Pax Exam asks each test class for its options before it runs the first.
    Path deck = Files.createTempFile(work, "single", ".deck");
    Files.writeString(deck, Decks.single(clientPort) + moreStatements);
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
        systemTimeout(Duration.ofSeconds(90).toMillis()),
        replaceConfigurationFile("etc/adamesh.deck", deck.toFile()),
        systemProperty(CLIENT_PORT_PROPERTY).value(String.valueOf(clientPort)),
        setting("org.apache.karaf.shell", "sshPort", Ports.free()),
        setting("org.ops4j.pax.web", "org.osgi.service.http.port", Ports.free()),
        setting("org.apache.karaf.management", "rmiRegistryPort", jmxPort),
        setting("org.apache.karaf.management", "rmiServerPort", jmxPort),
        setting(
            "org.ops4j.pax.url.mvn",
            "org.ops4j.pax.url.mvn.localRepository",
            System.getProperty("adamesh.localRepository")),
        // Pax Exam starts Java itself, without the options of bin/karaf.
        vmOptions(
            "-javaagent:" + LoopbackRmi.writeAgent(work.resolve("loopback-rmi.jar")),
            "--add-opens=java.base/java.net=ALL-UNNAMED",
            "--add-reads=java.xml=java.logging",
            "--add-exports=java.base/org.apache.karaf.specs.locator=java.xml,ALL-UNNAMED",
            "--patch-module=java.base=" + endorsed("locator", karaf),
            "--patch-module=java.xml=" + endorsed("java.xml", karaf)));
  }

  private static Option setting(String pid, String key, Object value) {
    return editConfigurationFilePut("etc/" + pid + ".cfg", key, value.toString());
  }

  private static String endorsed(String name, String karaf) {
    return "lib/endorsed/org.apache.karaf.specs." + name + "-" + karaf + ".jar";
  }
}
