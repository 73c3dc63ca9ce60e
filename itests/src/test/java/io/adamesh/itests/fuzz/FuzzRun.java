package io.adamesh.itests.fuzz;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs Jazzer's driver over some targets, in a JVM of its own. Its log, and each input that made a
 * finding, stay in a folder.
 */
public final class FuzzRun {
  /**
   * How long the repeatable run waits for anything. It is so long that only a hang can reach it.
   */
  public static final Duration HANG = Duration.ofMinutes(10);

  static final String SEED_LIST = "seed-list";
  static final String DICTIONARY = "dictionary";
  private static final int MOST_FINDINGS = 50;

  /** Jazzer's detectors would steer inputs towards hosts and files. The fence takes their place. */
  private static final String DETECTORS =
      Stream.of(
              "BigDecimal ClojureLangHooks Deserialization ExpressionLanguageInjection",
              "FilePathTraversal LdapInjection NamingContextLookup OsCommandInjection",
              "ReflectiveCall RegexInjection RegexRoadblocks ScriptEngineInjection",
              "ServerSideRequestForgery SqlInjection TemplateInjection UnsafeSanitizer",
              "XPathInjection XmlParserSsrfGuidance")
          .flatMap(names -> Stream.of(names.split(" ")))
          .map(name -> "com.code_intelligence.jazzer.sanitizers." + name)
          .collect(Collectors.joining(File.pathSeparator));

  private final Path folder;
  private final Collection<String> classes;

  /** How a run has ended. */
  record Outcome(boolean clean, String log) {
    List<String> summary() {
      return log.lines().filter(line -> line.matches("(Fuzzed|Done|artifact_prefix).*")).toList();
    }
  }

  FuzzRun(Path folder, Collection<String> classes) {
    this.folder = folder.toAbsolutePath();
    this.classes = classes;
  }

  /**
   * Mutates the seeds without regard to coverage. That differs from run to run with threads and
   * with the order of hashed sets, so only this way do one seed and count always give the same
   * inputs.
   */
  Outcome repeatable(long seed, int runs, String... options) throws Exception {
    List<String> all = new ArrayList<>(List.of("--nohooks", "-seed=" + seed, "-runs=" + runs));
    all.add("-timeout=" + HANG.toSeconds());
    all.addAll(List.of(options));
    return run(all);
  }

  /** Follows coverage, goes on after a finding, and keeps what it has learnt for the next run. */
  Outcome guided(long seed, Duration time) throws Exception {
    // The first byte of a kept input means a target only among the same targets.
    Path corpus = folder.resolve("corpus-%08x".formatted(String.join(" ", classes).hashCode()));
    return run(
        List.of(
            "--instrumentation_includes=io.adamesh.**",
            "--instrumentation_excludes=io.adamesh.itests.**"
                + File.pathSeparator
                + String.join(File.pathSeparator, classes),
            "--disabled_hooks=" + DETECTORS,
            "--keep_going=" + MOST_FINDINGS,
            // Shortened inputs, and mixes of two targets' inputs, are mostly refused at once.
            "-reduce_inputs=0",
            "-cross_over=0",
            "-report_slow_units=2",
            "-entropic_scale_per_exec_time=1",
            "-seed=" + seed,
            "-max_total_time=" + time.toSeconds(),
            Files.createDirectories(corpus).toString()));
  }

  Outcome replay(Path input) throws Exception {
    return run(List.of("--nohooks", input.toAbsolutePath().toString()));
  }

  private Outcome run(List<String> options) throws Exception {
    Path work = Files.createTempDirectory(Files.createDirectories(folder), "work");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());

    command.addAll(
        List.of(
            "-Xmx256m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:-BytecodeVerificationRemote",
            "-Djdk.attach.allowAttachSelf=true",
            "-Djava.security.manager=allow",
            "-Djava.io.tmpdir=" + work,
            // Netty's native sockets would pass the fence unseen.
            "-Dio.netty.transport.noNative=true",
            "-Dio.netty.leakDetection.level=paranoid",
            "-Dio.netty.leakDetection.targetRecords=0",
            "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
            "-cp",
            System.getProperty("java.class.path"),
            "com.code_intelligence.jazzer.Jazzer",
            "--target_class=" + Harness.class.getName(),
            "--target_args=" + String.join(" ", classes),
            "-seed_inputs=@" + SEED_LIST,
            "-dict=" + DICTIONARY,
            "-artifact_prefix=" + folder + File.separator,
            "-max_len=4096",
            "-mutate_depth=2",
            "-reload=0",
            "-timeout=60"));
    command.addAll(options);
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(command)
            .directory(work.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    int status = process.waitFor();
    try (Stream<Path> files = Files.walk(work)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    }
    String text = Inputs.text(Files.readAllBytes(log));
    // A run that goes on after a finding ends with status 0.
    return new Outcome(status == 0 && !text.contains("== Java Exception"), text);
  }

  /**
   * For {@code benchmarks/fuzz}: a folder, minutes, a seed, targets or nothing, a file or nothing.
   */
  public static void main(String[] arguments) throws Exception {
    SortedMap<String, String> targets = Targets.all();
    if (!arguments[3].isEmpty()) {
      List<String> wanted = List.of(arguments[3].split(","));
      if (!targets.keySet().containsAll(wanted)) {
        System.err.println("fuzz: --only takes some of " + String.join(",", targets.keySet()));
        System.exit(2);
      }
      targets.keySet().retainAll(wanted);
    }
    FuzzRun run = new FuzzRun(Path.of(arguments[0]), targets.values());
    Outcome outcome =
        arguments[4].isEmpty()
            ? run.guided(
                Long.parseLong(arguments[2]), Duration.ofMinutes(Long.parseLong(arguments[1])))
            : run.replay(Path.of(arguments[4]));
    outcome.summary().forEach(System.out::println);
    System.out.println(
        outcome.clean() ? "No finding." : "The findings are in " + run.folder.resolve("log"));
    System.exit(outcome.clean() ? 0 : 1);
  }
}
