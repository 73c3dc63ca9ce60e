package io.adamesh.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;

/** The short run over every target. */
class FuzzTest {
  private static final long SEED = Long.getLong("adamesh.seed", 1);
  private static final int RUNS = Integer.getInteger("adamesh.runs", 3000);

  @Test
  void shouldFindNothingInAnyParser() throws Exception {
    SortedMap<String, String> targets = Targets.all();

    FuzzRun.Outcome outcome =
        new FuzzRun(Path.of("target", "fuzz-short"), targets.values()).repeatable(SEED, RUNS);

    outcome.summary().forEach(System.out::println);
    assertThat(outcome.clean()).as("seed %d:%n%s", SEED, outcome.log()).isTrue();
    assertThat(outcome.log()).contains("Done " + RUNS + " runs");
    assertThat(outcome.summary())
        .as("a line for each target, none without a mutated input")
        .filteredOn(line -> line.contains(" accepted "))
        .hasSize(targets.size())
        .noneMatch(line -> line.matches(".* 0 accepted +0 refused.*"));
  }
}
