package io.adamesh.itests.support;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A program that has run to its end. */
public record Program(int exitCode, String output) {
  private static final int LIMIT_SECONDS = 60;

  public static Program run(String... command) throws IOException, InterruptedException {
    return run(new ProcessBuilder(command));
  }

  public static Program run(ProcessBuilder builder) throws IOException, InterruptedException {
    Path output = Files.createTempFile("adamesh", ".out");
    Process process =
        builder
            .redirectInput(new File("/dev/null"))
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      if (!process.waitFor(LIMIT_SECONDS, TimeUnit.SECONDS)) {
        throw new AssertionError(builder.command() + " hangs: " + Files.readString(output));
      }
      return new Program(process.exitValue(), Files.readString(output));
    } finally {
      process.destroyForcibly();
      Files.delete(output);
    }
  }

  /** Where a process listens, over TCP or UDP, as {@code address:port}. */
  public static List<String> listeningAddresses(long pid) throws IOException, InterruptedException {
    int localAddressColumn = 4;
    return run("ss", "--no-header", "--listening", "--tcp", "--udp", "--numeric", "--processes")
        .output()
        .lines()
        .filter(line -> line.contains("pid=" + pid + ","))
        .map(line -> line.split("\\s+")[localAddressColumn])
        .map(address -> address.replace("[::ffff:127.0.0.1]", "127.0.0.1"))
        .toList();
  }
}
