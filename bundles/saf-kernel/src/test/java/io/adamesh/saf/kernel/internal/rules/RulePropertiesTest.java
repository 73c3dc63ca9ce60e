package io.adamesh.saf.kernel.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.security.Access;
import io.adamesh.saf.kernel.internal.rules.Ruling.Outcome;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RulePropertiesTest {
  private final long seed = Long.getLong("adamesh.seed", 1);
  private final Random random = new Random(seed);
  @TempDir private Path etc;

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String permit(SecuritySystem system, String resource, String level) {
    return switch (system) {
      case RACF ->
          "RDEFINE ADASEC %1$s UACC(NONE)\nPERMIT %1$s CLASS(ADASEC) ID(DAN) ACCESS(%2$s)\n"
              .formatted(resource, level);
      case ACF2 -> "RECKEY %s ADD(UID(DAN) SERVICE(%s) ALLOW)\n".formatted(resource, level);
      case TOP_SECRET -> "TSS PERMIT(DAN) ADASEC(%s) ACCESS(%s)\n".formatted(resource, level);
    };
  }

  /** Writes commands as another site might. */
  private String restyled(String commands) {
    StringBuilder text = new StringBuilder();
    for (String command : commands.lines().toList()) {
      text.append(pick("", "", "\n", " /* a remark's (text\n", "/* one */ /* two */\n"))
          .append(pick("", " ", "\t"));
      for (char c : command.toCharArray()) {
        text.append(
            c == ' '
                ? pick(" ", "  ", " -\n  ", " +\n   ", " /* c */ ")
                : String.valueOf(random.nextBoolean() ? c : Character.toLowerCase(c)));
      }
      text.append('\n');
    }
    String job =
        random.nextBoolean()
            ? text.toString()
            : "//J JOB\n// SET U=DAN\n//S EXEC PGM=IKJEFT01\n//SYSTSIN DD DATA,DLM=##\n"
                + text.toString().replaceAll("(?i)DAN", "&U.")
                + "##\n";
    boolean numbered = random.nextBoolean() && job.lines().allMatch(line -> line.length() <= 72);
    return pick("", "\uFEFF")
        + job.lines()
            .map(line -> numbered ? "%-72s00001000".formatted(line) : line)
            .collect(Collectors.joining(pick("\n", "\r\n")));
  }

  @ParameterizedTest
  @EnumSource
  void shouldDecideAlikeInAnyStyle(SecuritySystem system) {
    for (int round = 0; round < 60; round++) {
      List<String> levels = Stream.generate(() -> pick("READ", "UPDATE")).limit(5).toList();
      String commands =
          BadRulesTest.baseOf(system)
              + IntStream.range(0, 5)
                  .mapToObj(i -> permit(system, "A.F" + i, levels.get(i)))
                  .collect(Collectors.joining());

      RuleFiles files = new Site(etc, system).read(restyled(commands));

      assertThat(files.faults()).as("seed %d", seed).isEmpty();
      for (int i = 0; i < levels.size(); i++) {
        assertThat(Site.outcome(files.repository(), "DAN A.F" + i + " UPDATE"))
            .as("seed %d", seed)
            .isEqualTo(levels.get(i).equals("UPDATE") ? Outcome.GRANTED : Outcome.DENIED);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void shouldAnswerDamagedFilesWithFindings(SecuritySystem system) {
    String more =
        switch (system) {
          case RACF ->
              "RDEF RACFVARS &V ADDMEM(A)\nRDEF ADASEC A.&V.*.** DATA('x')\nRDEF GLOBAL ADASEC ADDMEM(A*/READ)\nALU DAN REVOKE(1/1/20)\n";
          case ACF2 ->
              "$KEY(A*) TYPE(ADA)\n$PREFIX(A)\n-.B ROLE(P-) NEXTKEY(A*)\nEND\nSET C(GSO)\nINSERT SAFMAPS MAPS(ADA/ADASEC)\n";
          case TOP_SECRET ->
              "TSS MODIFY('MODE(WARN)')\nTSS PER(ALL) ADASEC(A-%*+) ACTION(DENY)\nTSS ADD(DAN) PROF(P1) AFTER(P2)\n";
        };
    for (int round = 0; round < Integer.getInteger("rounds", 400); round++) {
      StringBuilder text =
          new StringBuilder(
              restyled(BadRulesTest.baseOf(system) + permit(system, "A.B", "READ") + more));
      for (int slips = 1 + random.nextInt(5); slips > 0; slips--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(4),
            pick(
                "", " ", "(", ")", "()", "'", "''", "\n", "-\n", "&", "*", ".", "/*", "\n//", "=",
                "{", "\uE003"));
      }
      RuleFiles files;
      try {
        files = new Site(etc, system).read(text.toString());
      } catch (RuntimeException e) {
        throw new IllegalStateException("seed " + seed + ": " + e, e);
      }

      long lines = text.toString().lines().count();
      assertThat(files.faults())
          .as("seed %d", seed)
          .allMatch(fault -> fault.line() >= 1 && fault.line() <= lines);
      assertThat(Site.ask(files.repository(), "DAN A.B READ").reason())
          .as("seed %d", seed)
          .isNotEmpty();
    }
  }

  @Test
  void shouldMatchGenericNamesAsARegularExpressionDoes() {
    for (int round = 0; round < 200; round++) {
      List<String> qualifiers =
          Stream.generate(() -> pick("A", "AB", "%", "A%", "*", "A*"))
              .limit(1 + random.nextInt(3))
              .collect(Collectors.toCollection(ArrayList::new));
      if (random.nextBoolean()) {
        qualifiers.add(random.nextInt(qualifiers.size() + 1), "**");
      }
      String profile = String.join(".", qualifiers);
      String expression =
          (profile + "/")
              .replace("**.", "#")
              .replace("**/", "#")
              .replace("*/", "@")
              .replace('.', '/')
              .replace("%", "[AB]")
              .replace("*", "[AB]*")
              .replace("#", "([AB]+/)*")
              .replace("@", ".+");
      Repository rules =
          new Site(etc, SecuritySystem.RACF)
              .accept(RacfDecisionsTest.BASE + "RDEF ADASEC " + profile);

      for (int i = 0; i < 30; i++) {
        String name =
            Stream.generate(() -> pick("A", "B", "AB", "ABB"))
                .limit(1 + random.nextInt(4))
                .collect(Collectors.joining("."));
        assertThat(Site.ask(rules, "DAN " + name + " READ").covered())
            .as("%s and %s, seed %d", profile, name, seed)
            .isEqualTo((name.replace('.', '/') + "/").matches(expression));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void shouldFindEachOfManyMasksWithACommonStart(SecuritySystem system) {
    int count = 20_000;
    String commands =
        IntStream.range(0, count)
            .mapToObj(i -> permit(system, "A*.F" + (count + i), i % 2 == 0 ? "UPDATE" : "READ"))
            .collect(Collectors.joining());

    Repository rules = new Site(etc, system).accept(BadRulesTest.baseOf(system) + commands);

    assertThat(
            IntStream.range(0, count)
                .filter(
                    i ->
                        rules.decide("DAN", "ADASEC", "AX.F" + (count + i), Access.UPDATE).outcome()
                            == Outcome.GRANTED))
        .hasSize(count / 2)
        .allMatch(i -> i % 2 == 0);
  }
}
