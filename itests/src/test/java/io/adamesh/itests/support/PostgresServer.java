package io.adamesh.itests.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;

/** A throwaway PostgreSQL on loopback. Without PostgreSQL, the test is skipped outside ./check. */
public final class PostgresServer implements AutoCloseable {
  private static final String SCRIPT = System.getProperty("adamesh.postgresql.script");

  public final int port = Ports.free();
  public final String password;
  private final Process script;

  public PostgresServer() throws IOException, InterruptedException {
    assumeTrue(
        Boolean.getBoolean("adamesh.postgresql.required")
            || Program.run(SCRIPT, "find").exitCode() == 0,
        "PostgreSQL is not installed; ./check installs it");
    script =
        new ProcessBuilder(SCRIPT, "serve", String.valueOf(port))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    password = script.inputReader(UTF_8).readLine();
    assertThat(password).as("PostgreSQL is installed and has started").isNotNull();
  }

  public String url() {
    return "jdbc:postgresql://127.0.0.1:%d/postgres?user=adamesh&password=%s"
        .formatted(port, password);
  }

  /** Gives the order "crash" or "start". */
  public void order(String line) throws IOException {
    script.outputWriter(UTF_8).append(line).append('\n').flush();
    assertThat(script.inputReader(UTF_8).readLine()).isEqualTo("done");
  }

  /** A schema as plain SQL, without what only psql or one version of the server would take. */
  public String dump(String schema) throws IOException, InterruptedException {
    String program = Path.of(Program.run(SCRIPT, "find").output().strip(), "pg_dump").toString();
    var dump =
        Program.run(
            program, "--inserts", "--no-owner", "--schema=" + schema, url().replace("jdbc:", ""));
    assertThat(dump.exitCode()).as(dump.output()).isZero();
    return dump.output()
        .lines()
        .filter(line -> !line.matches("|--.*|SET .*|SELECT pg_catalog.*|\\\\(un)?restrict .*"))
        .collect(Collectors.joining("\n", "", "\n"));
  }

  @Override
  public void close() throws IOException {
    script.getOutputStream().close();
    script.onExit().join();
  }
}
