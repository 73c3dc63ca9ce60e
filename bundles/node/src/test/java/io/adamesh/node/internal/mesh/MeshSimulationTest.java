package io.adamesh.node.internal.mesh;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs a {@link Simulation} for each seed. {@code benchmarks/simulate} runs many more. */
class MeshSimulationTest {
  private static final int FIRST_SEED = Integer.getInteger("adamesh.seed", 1);
  private static final int SEEDS = Integer.getInteger("adamesh.seeds", 200);

  static IntStream seeds() {
    return IntStream.range(FIRST_SEED, FIRST_SEED + SEEDS);
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void shouldSettleAndNeverLoseRepeatOrStrandACall(int seed) {
    Simulation simulation = new Simulation(seed);
    try {
      simulation.run();
    } catch (AssertionError | RuntimeException fault) {
      throw new AssertionError(
          "Seed %d (%s) failed. Replay it with: benchmarks/simulate 1 %d%n%s"
              .formatted(seed, simulation, seed, fault.getMessage()),
          fault);
    }
  }
}
