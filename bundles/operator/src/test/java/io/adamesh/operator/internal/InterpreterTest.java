package io.adamesh.operator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.api.operator.CommandException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterpreterTest {
  private final Fixture node = new Fixture();

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "D T;Display Targets|",
        "display links to*;Display Links|to*",
        "F NETWK,D L  A*;Display Links|A*",
        "f net1, d,t,12;Display Targets|12",
        "net:display-targets 12;Display Targets|12",
        "disco ToData;DISConnect|ToData",
        "F A,rep = 30, GRACE=5;SET|rep = 30, GRACE=5",
        "stop;NETEND|"
      })
  void shouldFindTheCommandAndKeepItsArguments(String typed, String expected) {
    assertThat(node.interpreter.run(typed)).containsExactly("first", "second");
    assertThat(node.ran).containsExactly(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "' ';No command was given",
        "FROB;FROB is not a command",
        "DISPALY TARGETS;did you mean DISPLAY?",
        "DISPLAY TAGRETS;did you mean TARGETS?",
        "NETEN;NETEN is not a command",
        "D X;D goes on with one of ATTRIBUTES, LINKS, TARGETS",
        "DISC A;could mean DISCONNECT or DISCARD",
        "DISCONNECT;DISCONNECT needs link",
        "NETEND NOW;NET0115",
        "F SYSCO,STOP;no coordinator daemon",
        "HELP ZZZ;No command or parameter"
      })
  void shouldRefuseAndSayWhy(String typed, String cause) {
    assertThatThrownBy(() -> node.interpreter.run(typed))
        .isInstanceOf(CommandException.class)
        .hasMessageContaining(cause);
    assertThat(node.ran).isEmpty();
    assertThat(node.grace).hasValue(10);
  }

  @Test
  void shouldDeriveHelp() {
    assertThat(String.join("\n", node.interpreter.run("HELP")))
        .contains("Display Links [name]", "Also STOP. Role: admin.", "SET REPLYTIM=value");
    assertThat(node.interpreter.run("help d t"))
        .singleElement()
        .asString()
        .contains("Display Targets");
    assertThat(node.interpreter.run("help nc")).containsExactly("AMH0910I: NC  Calls.");
  }

  @ParameterizedTest
  @CsvSource({"viewer,D T", "operator,GRACE=1", "manager,DISA L", "admin,NETEND", "admin,PA=X"})
  void shouldAllowWhatTheRoleAllows(String role, String typed) throws Exception {
    assertThat(Fixture.as(role, () -> node.interpreter.run(typed))).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "ssh,D T",
    "viewer,GRACE=1",
    "viewer,DISA L",
    "manager,NETEND",
    "operator,STOP",
    "operator,SET GRACE=1 pass = X"
  })
  void shouldRefuseWhatTheRoleLacks(String role, String typed) {
    assertThatThrownBy(() -> Fixture.as(role, () -> node.interpreter.run(typed)))
        .isInstanceOf(SecurityException.class)
        .hasMessageContaining("user maria lacks");
    assertThat(node.ran).isEmpty();
    assertThat(node.grace).hasValue(10);
    assertThat(node.log).singleElement().asString().startsWith("AMH0903W");
  }

  @Test
  void shouldLogChangesWithTheUserAndWithoutPasswords() throws Exception {
    Fixture.as("admin", () -> node.interpreter.run("D T"));
    Fixture.as("admin", () -> node.interpreter.run("disa L PASSWORD=hush"));
    Fixture.as("admin", () -> node.interpreter.run("SET GRACE=1,pa = \"hush now\""));
    assertThatThrownBy(() -> Fixture.as("admin", () -> node.interpreter.run("NETEND hush")))
        .isInstanceOf(CommandException.class);

    assertThat(node.log)
        .containsExactly(
            "AMH0901I User maria gave the command DISABLE L PASSWORD=********",
            "AMH0901I User maria gave the command SET GRACE=1,pa =********",
            "AMH0902W User maria gave the command NETEND, which was refused");
  }

  @Test
  void shouldAnswerOrRefuseAnyText() {
    long seed = Long.getLong("adamesh.seed", 1);
    Random random = new Random(seed);
    List<String> pieces =
        List.of("D", "T", "SET", "F", "HELP", "GRACE", " ", " ", ",", "=", "(", "'", "1", "\n");
    for (int round = 0; round < 3000; round++) {
      String typed =
          random
              .ints(random.nextInt(8), 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining());
      try {
        assertThat(node.interpreter.run(typed)).as("seed %d: %s", seed, typed).isNotEmpty();
      } catch (RuntimeException refusal) {
        assertThat(refusal)
            .as("seed %d: %s", seed, typed)
            .isInstanceOf(CommandException.class)
            .hasMessageNotContaining("AMH0904E");
      }
    }
  }
}
