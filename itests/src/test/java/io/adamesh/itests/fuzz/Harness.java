package io.adamesh.itests.fuzz;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32;

/**
 * What Jazzer calls, in the process that {@link FuzzRun} starts. An input's first byte picks a
 * target.
 */
public final class Harness {
  private static final Fence FENCE = new Fence(Path.of("").toAbsolutePath());
  private static final LoggedFaults LOG = new LoggedFaults();
  private static final List<Tally> TARGETS = new ArrayList<>();
  private static final Map<ByteBuffer, Integer> SEEDS = new LinkedHashMap<>();
  private static final CRC32 INPUTS = new CRC32();
  private static final OperatingSystemMXBean PROCESS =
      (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
  private static Method exploreState;

  /** A target, and how the mutated inputs fared with it. */
  private static final class Tally {
    String name;
    FuzzTarget target;
    long accepted;
    long refused;
    long setUpCpuNanos;
    long inputCpuNanos;
  }

  private Harness() {}

  /** Takes the names of the targets' classes, and writes the files that libFuzzer starts from. */
  public static void fuzzerInitialize(String[] classes) throws Exception {
    // By name, so that the tests compile without Jazzer and its native code.
    exploreState =
        Class.forName("com.code_intelligence.jazzer.api.Jazzer")
            .getMethod("exploreState", byte.class, int.class);
    FENCE.install();
    // libFuzzer never mutates the shortest seed of an unguided run, so that is a stand-in.
    SEEDS.put(ByteBuffer.allocate(1), 0);
    for (String name : classes) {
      add(Class.forName(name).asSubclass(FuzzTarget.class));
    }
    List<String> files = new ArrayList<>();
    for (ByteBuffer seed : SEEDS.keySet()) {
      files.add("seeds/" + files.size());
      Inputs.saved("", files.get(files.size() - 1), seed.array());
    }
    // A list, since the order of a folder's files differs between machines.
    Files.writeString(Path.of(FuzzRun.SEED_LIST), String.join(",", files));
    Files.write(
        Path.of(FuzzRun.DICTIONARY),
        Dictionary.of(SEEDS.keySet().stream().map(ByteBuffer::array).toList()));
    FENCE.fenceFiles();
  }

  private static void add(Class<? extends FuzzTarget> type) throws Exception {
    long started = PROCESS.getProcessCpuTime();
    Tally tally = new Tally();
    tally.name = type.getSimpleName().replaceFirst("Fuzz$", "");
    tally.target = type.getConstructor().newInstance();
    for (byte[] seed : tally.target.seeds()) {
      if (!run(tally.target, seed)) {
        throw new AssertionError(tally.name + " refuses its own seed:\n" + Inputs.text(seed));
      }
      ByteBuffer input = ByteBuffer.allocate(1 + seed.length).put((byte) TARGETS.size()).put(seed);
      SEEDS.putIfAbsent(input.flip(), SEEDS.size());
    }
    tally.setUpCpuNanos = PROCESS.getProcessCpuTime() - started;
    TARGETS.add(tally);
  }

  public static void fuzzerTestOneInput(byte[] input) throws Exception {
    if (input.length == 0) {
      return;
    }
    INPUTS.update(input);
    Tally tally = TARGETS.get(Byte.toUnsignedInt(input[0]) % TARGETS.size());
    byte[] content = Inputs.echoed(Arrays.copyOfRange(input, 1, input.length));
    long started = PROCESS.getProcessCpuTime();
    boolean accepted = run(tally.target, content);
    tally.inputCpuNanos += PROCESS.getProcessCpuTime() - started;
    Integer seed = SEEDS.get(ByteBuffer.wrap(input));
    if (seed != null) {
      // libFuzzer keeps only inputs that show something new, and an unguided run sees no coverage.
      exploreState.invoke(null, (byte) 0, seed);
    } else if (accepted) {
      tally.accepted++;
    } else {
      tally.refused++;
    }
  }

  public static void fuzzerTearDown() {
    for (Tally each : TARGETS) {
      System.out.printf(
          "Fuzzed %-16s %9d accepted %9d refused, CPU %5d ms to set up and %7d ms for inputs%n",
          each.name,
          each.accepted,
          each.refused,
          TimeUnit.NANOSECONDS.toMillis(each.setUpCpuNanos),
          TimeUnit.NANOSECONDS.toMillis(each.inputCpuNanos));
    }
    System.out.printf("Fuzzed inputs have the checksum %08x%n", INPUTS.getValue());
  }

  private static boolean run(FuzzTarget target, byte[] content) throws Exception {
    boolean accepted = false;
    try {
      accepted = target.accepts(content);
    } catch (Exception | AssertionError fault) {
      if (FENCE.file.get() == null && FENCE.network.get() == null) {
        LOG.check();
        throw fault;
      }
    }
    SecurityException file = FENCE.file.getAndSet(null);
    SecurityException network = FENCE.network.getAndSet(null);
    if (file == null && network == null) {
      LOG.check();
      return accepted;
    }
    LOG.take();
    if (network == null && target.namesFiles()) {
      return false;
    }
    throw network == null ? file : network;
  }
}
