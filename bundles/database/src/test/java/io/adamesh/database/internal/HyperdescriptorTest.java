package io.adamesh.database.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.exits.HyperdescriptorExit;
import io.adamesh.api.exits.HyperdescriptorExit.Value;
import io.adamesh.database.internal.data.Exits;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HyperdescriptorTest {
  private static final String OF_NAME = "HY,3,A=HYPER(4,NA)";
  private static final Exit INITIAL =
      new Exit(names -> List.of(new Value(names.get(0).text().substring(0, 1))));

  /** Exit 4, for descriptors of one parent. */
  private record Exit(UnaryOperator<List<Value>> rule) implements HyperdescriptorExit {
    @Override
    public int number() {
      return 4;
    }

    @Override
    public List<Value> values(int file, String descriptor, Map<String, List<Value>> parents) {
      return rule.apply(parents.values().iterator().next());
    }
  }

  @TempDir Path folder;
  private final Exits exits = new Exits();
  private Rig rig;

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void shouldOpenOnceTheExitComes() {
    start(OF_NAME);
    assertThat(rig.problems()).singleElement().asString().contains("HY needs exit 4");
    exits.addExit(INITIAL);
    await().until(() -> rig.problems().isEmpty());
    assertThat(rig.client().find("HY.", "M  ")).containsExactly(1, 3);
  }

  @Test
  void shouldServeAllThatNeedsNoExitWhileItIsGone() {
    exits.addExit(INITIAL);
    start(OF_NAME);
    rig.close();
    exits.removeExit(INITIAL);
    start(OF_NAME);
    Client anna = rig.client();
    Reply refused = anna.update(1, "NA.", "NOVAK ");
    assertThat(refused.code()).isEqualTo("79");
    assertThat(refused.failure().cause()).contains("exit 4 of hyperdescriptor HY in file 1");
    assertThat(anna.store("ID.", "P009").code()).isEqualTo("79");
    assertThat(rig.statistic("Holds")).isZero();

    anna.update(1, "AG.", "31").ok();
    anna.delete(3).ok();
    assertThat(anna.find("HY,R,AG.", "M  41")).containsExactly(1, 2);
    assertThat(
            anna.call(
                    anna.search(CommandCode.S2, "", "AG,GT.", "00")
                        .set(Acbx.ADDITIONS_1, "HY")
                        .output('I', 64))
                .numbers('I'))
        .containsExactly(2, 1, 4);
    assertThat(
            anna.call(
                    anna.read(CommandCode.L3, " D", 0, "NA.")
                        .set(Acbx.COMMAND_ID, 1)
                        .set(Acbx.ADDITIONS_1, "HY"))
                .text())
        .isEqualTo("ZHANG ");
  }

  @Test
  void shouldRemoveTheOldKeysWhateverTheExitSaysNow() {
    exits.addExit(INITIAL);
    start(OF_NAME);
    exits.addExit(new Exit(names -> List.of(new Value("new"))));
    exits.removeExit(INITIAL);
    Client anna = rig.client();
    anna.update(1, "NA.", "NOVAK ").ok();
    anna.backOut();
    assertThat(anna.find("HY.", "M  ")).containsExactly(1, 3);
    anna.update(1, "NA.", "NOVAK ").ok();
    anna.delete(3).ok();
    anna.commit();
    assertThat(anna.find("HY.", "M  ")).isEmpty();
    assertThat(anna.find("HY.", "new")).containsExactly(1);
  }

  @Test
  void shouldFailOnlyTheCallThatAnExitSpoils() {
    exits.addExit(
        new Exit(
            names ->
                switch (names.get(0).text()) {
                  case "THROW" -> throw new NoClassDefFoundError("a/Library");
                  case "NULL" -> null;
                  case "LONG" -> names;
                  case "TWO" -> List.of(new Value("a"), new Value("b"));
                  default -> List.of();
                }));
    start(OF_NAME);
    Client anna = rig.client();
    anna.update(2, "AG.", "42").ok();
    for (String name : List.of("THROW ", "NULL  ", "LONG  ", "TWO   ")) {
      Reply refused = anna.update(1, "NA.", name);
      assertThat(refused.code()).as(name).isEqualTo("86");
      assertThat(refused.failure().cause()).contains("exit 4 of hyperdescriptor HY");
    }
    anna.commit();
    assertThat(anna.get(1, "NA.").text() + anna.get(2, "AG.").text()).isEqualTo("MILLER42");
  }

  @Test
  void shouldIndexAStoredFileByOccurrenceAndKeepValuesUnique() {
    start("");
    rig.close();
    exits.addExit(new Exit(values -> values));
    start("1,XN,2,U\nHP,3,A,PE,NU=HYPER(4,CU)\nHU,1,B,UQ,NU=HYPER(4,XN)");
    Client anna = rig.client();
    assertThat(anna.find("HP1.", "EUR")).containsExactly(1);
    assertThat(anna.find("HP2.", "EUR")).containsExactly(1, 3);
    anna.update(1, "XN.", "65").ok();
    assertThat(anna.update(2, "XN.", "65").code()).isEqualTo("98");
    assertThat(anna.find("HU.", "A")).containsExactly(1);
  }

  private void start(String definitions) {
    Rig.write(folder, "people.fdt", Rig.FDT + definitions);
    Rig.write(folder, "people.jsonl", Rig.RECORDS);
    rig = new Rig(folder, "DATABASE 12\nFILE 12.1 FDT=people.fdt,LOAD=people.jsonl", exits);
  }
}
