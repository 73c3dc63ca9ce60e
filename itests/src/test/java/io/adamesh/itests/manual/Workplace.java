package io.adamesh.itests.manual;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.adamesh.itests.process.NodeProcess;
import io.adamesh.itests.process.Web;
import io.adamesh.itests.support.Ports;
import io.adamesh.itests.support.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** A folder in which a reader follows a page. Each port that the page names becomes a free one. */
final class Workplace implements AutoCloseable {
  static final Path ARCHIVE = Path.of(System.getProperty("adamesh.archive"));

  private static final Duration PATIENCE = Duration.ofSeconds(120);
  private static final Pattern PORT =
      Pattern.compile("(?<=127\\.0\\.0\\.1:|localhost:|SERVERID=|PORT=)\\d{4,5}\\b");

  final Path folder;

  private final Map<String, String> freePorts = new HashMap<>();

  Workplace() throws IOException {
    Path nodes = Files.createDirectories(Path.of("target", "nodes").toAbsolutePath());
    folder = Files.createTempDirectory(nodes, "manual").toRealPath();
  }

  void follow(Block block) throws Exception {
    if (block.trial() == Block.Trial.WRITTEN) {
      write(block.file().orElseThrow(), block.text(), block.isAddition());
    } else if (block.trial() == Block.Trial.RUN) {
      for (Step step : Step.in(withFreePorts(block.text()))) {
        if (step.onlyLooks()) {
          await()
              .atMost(PATIENCE)
              .pollDelay(Duration.ZERO)
              .pollInSameThread()
              .untilAsserted(() -> take(step, block));
        } else {
          take(step, block);
        }
      }
    }
  }

  void write(String path, String text, boolean adds) throws IOException {
    Path file = folder.resolve(path);
    Files.createDirectories(file.getParent());
    if (!adds) {
      Files.deleteIfExists(file);
    }
    Files.writeString(file, withFreePorts(text), CREATE, APPEND);
  }

  /** Each command has a shell of its own, so a cd or export does not last. */
  Program shell(String command) throws IOException, InterruptedException {
    var bash =
        new ProcessBuilder("bash", "-o", "pipefail", "-c", command).directory(folder.toFile());
    Map<String, String> environment = bash.environment();
    environment.keySet().removeIf(name -> name.matches("(?i)ADAMESH_.*|.*_proxy"));
    environment.put("ADAMESH_HTTP_PORT", freePort("8181"));
    environment.put("ADAMESH_SSH_PORT", freePort("8101"));
    environment.put("ADAMESH_JMX_PORT", freePort("1099"));
    environment.put("EXTRA_JAVA_OPTS", "-Duser.home=data/tmp " + NodeProcess.QUICK_START);
    return Program.run(bash);
  }

  /** The HTTP port of the node that has the default ports. */
  Web web() {
    return new Web(Integer.parseInt(freePort("8181")));
  }

  Web.Answer asAdmin(String command) throws Exception {
    String password = Files.readString(folder.resolve("etc/admin.password")).strip();
    return web().askAs("admin", password, Web.command(command));
  }

  /** Ends what the page has left running. Its nodes are no children, since bin/start returns. */
  @Override
  public void close() {
    ProcessHandle.allProcesses().filter(this::worksHere).forEach(ProcessHandle::destroyForcibly);
  }

  private boolean worksHere(ProcessHandle process) {
    try {
      return Files.readSymbolicLink(Path.of("/proc/" + process.pid() + "/cwd")).startsWith(folder);
    } catch (IOException goneOrForeign) {
      return false;
    }
  }

  private void take(Step step, Block block) throws Exception {
    boolean succeeded;
    String output;
    if (step.isForShell()) {
      Program program = shell(step.command());
      succeeded = program.exitCode() == 0;
      output = program.output();
    } else {
      Web.Answer answer = asAdmin(step.command());
      succeeded = answer.status() == 200;
      output = answer.text();
    }
    assertThat(step.accepts(succeeded, output))
        .withFailMessage(
            "%s: %s%n%s with%n%s%nbut the page shows%n%s",
            block,
            step.command(),
            succeeded ? "succeeded" : "failed",
            output,
            String.join("\n", step.shown()))
        .isTrue();
  }

  private String withFreePorts(String text) {
    return PORT.matcher(text).replaceAll(port -> freePort(port.group()));
  }

  private String freePort(String shown) {
    return freePorts.computeIfAbsent(shown, first -> String.valueOf(Ports.free()));
  }
}
