package io.adamesh.database.internal;

import static io.adamesh.api.call.CommandCode.A1;
import static io.adamesh.api.call.CommandCode.E1;
import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.HI;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.N1;
import static io.adamesh.api.call.CommandCode.N2;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.RequestBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each file has a key ID and a reference FK. A record reads as the two, a letter each. */
class ConstraintTest {
  private static final int PARENTS = 1;
  private static final int CHILDREN = 2;
  private static final int GRANDCHILDREN = 3;
  private static final String FIELDS = "1,ID,1,A,DE,UQ,NU\n1,FK,1,A,DE,NU\n";

  @TempDir Path folder;
  private final StringBuilder deck = new StringBuilder("DATABASE 12\n");
  private Rig rig;
  private Client anna;
  private Client ben;

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void shouldRefuseAForeignKeyWithoutAPrimaryRecord() {
    family("DX,UX");
    Reply refused = anna.call(write(N1, "", CHILDREN, 0, "nQ"));
    assertThat(refused.code()).isEqualTo("196");
    assertThat(new String(refused.message().bytes(Acbx.ERROR_FIELD), ISO_8859_1)).isEqualTo("RC");
    assertThat(anna.code(write(N2, "", CHILDREN, 9, "nQ"))).isEqualTo("196");
    assertThat(anna.code(write(A1, "H", CHILDREN, 1, "aQ"))).isEqualTo("196");
    assertThat(anna.code(delete(PARENTS, 1))).isEqualTo("196");
    assertThat(anna.code(write(A1, "H", PARENTS, 1, "Q "))).isEqualTo("196");
    assertThat(rig.statistic("Holds")).isZero();

    anna.call(write(N1, "", CHILDREN, 0, "n ")).ok();
    anna.call(write(A1, "H", PARENTS, 1, "Ax")).ok();
    anna.call(write(A1, "H", CHILDREN, 3, "cC")).ok();
    anna.call(delete(PARENTS, 2)).ok();
    assertThat(records(CHILDREN)).containsExactly("aA", "bA", "cC", "n ");
  }

  @ParameterizedTest
  @CsvSource({"DC/UC,cB,aQ|bQ|cB", "DN/UN,a |b |cB,a |b |cB"})
  void shouldFollowAndBackOutAndAnnounce(String actions, String deleted, String updated) {
    family(actions);
    long version = version(CHILDREN);
    anna.call(delete(PARENTS, 1)).ok();
    assertThat(String.join("|", records(CHILDREN))).isEqualTo(deleted);
    assertThat(ben.code(ben.request(HI, "R", 2).file(Rig.DATABASE, CHILDREN))).isEqualTo("145");
    long cascaded = version(CHILDREN);
    anna.backOut();
    assertThat(List.of(version, cascaded, version(CHILDREN))).isSorted().doesNotHaveDuplicates();
    assertThat(records(CHILDREN)).containsExactly("aA", "bA", "cB");

    anna.call(write(A1, "H", PARENTS, 1, "Q ")).ok();
    anna.commit();
    rig.close();
    open();
    assertThat(String.join("|", records(CHILDREN))).isEqualTo(updated);
  }

  @Test
  void shouldChangeNothingIfTheEndOfAChainRefuses() {
    file(GRANDCHILDREN, "RG=REFINT(FK,2,ID/DX)", "1b");
    family("DC");
    long version = version(CHILDREN);
    assertThat(anna.code(delete(PARENTS, 1))).isEqualTo("196");
    assertThat(records(CHILDREN)).containsExactly("aA", "bA", "cB");
    assertThat(version(CHILDREN)).isEqualTo(version);
    assertThat(rig.statistic("Holds")).isZero();
  }

  @Test
  void shouldChangeNothingIfACascadeBreaksAnotherRule() {
    define(PARENTS, "1,ID,2,A,DE,UQ\n1,FK,1,A", "ID\nA\nB\n");
    define(CHILDREN, FIELDS + "S1,UQ=ID(1,1),FK(1,1)\nRC=REFINT(FK,1,ID/UC)", "ID,FK\na,A\n");
    open();
    assertThat(anna.update(1, "ID.", "QQ").code()).isEqualTo("55/1");
    assertThat(anna.update(1, "ID.", "B ").code()).isEqualTo("98");
    assertThat(records(CHILDREN)).containsExactly("aA");
    assertThat(anna.find("ID.", "A ")).containsExactly(1);
  }

  @Test
  void shouldGoRoundACycleInOneFile() {
    file(PARENTS, "RC=REFINT(FK,1,ID/DC,UC)", "AC", "BA", "CB", "SS");
    open();
    anna.call(write(N1, "", PARENTS, 0, "TT")).ok();
    anna.update(4, "ID.", "R").ok();
    assertThat(anna.code(write(A1, "H", PARENTS, 1, "QA"))).isEqualTo("196");
    anna.update(1, "ID.", "Q").ok();
    assertThat(records(PARENTS)).containsExactly("QC", "BQ", "CB", "RR", "TT");
    anna.delete(2).ok();
    assertThat(records(PARENTS)).containsExactly("RR", "TT");
  }

  @Test
  void shouldCarryAKeyRoundACycleOfFiles() {
    file(PARENTS, "RA=REFINT(ID,2,ID/DC,UC)", "Ax", "By");
    file(CHILDREN, "RB=REFINT(ID,1,ID/DC,UC)", "Bz", "Aw");
    open();
    anna.update(1, "ID.", "Q").ok();
    anna.call(delete(CHILDREN, 1)).ok();
    assertThat(records(PARENTS)).containsExactly("Qx");
    assertThat(records(CHILDREN)).containsExactly("Qw");
  }

  @ParameterizedTest
  @CsvSource({
    "E1,C,ET,196",
    "E1,C,BT,0",
    "A1,C,ET,196",
    "A1,C,BT,0",
    "A1,Q,ET,0",
    "A1,Q,BT,196",
    "N1,Q,ET,0",
    "N1,Q,BT,196"
  })
  void shouldWaitForAnOpenChangeToThePrimaryRecord(
      CommandCode change, String key, CommandCode end, String outcome) {
    family("DX,UX");
    anna.call(write(change, "H", PARENTS, 3, "Q ")).ok();
    assertThat(ben.code(write(N1, "R", CHILDREN, 0, "n" + key))).isEqualTo("145");
    CompletableFuture<Reply> store = ben.start(write(N1, "", CHILDREN, 0, "n" + key));
    rig.awaitStatistic("Waiters", 1);
    assertThat(anna.code(end)).isEqualTo("0");
    assertThat(Client.await(store).code()).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource({"N1,nC,3,ET,196", "N1,nC,3,BT,0", "E1,cB,2,ET,0", "A1,cA,2,BT,196"})
  void shouldWaitForAnOpenChangeToAForeignKey(
      CommandCode change, String values, int parent, CommandCode end, String outcome) {
    family("DX,UX");
    anna.call(write(change, "H", CHILDREN, 3, values)).ok();
    CompletableFuture<Reply> deletion = ben.start(delete(PARENTS, parent));
    rig.awaitStatistic("Waiters", 1);
    assertThat(anna.code(end)).isEqualTo("0");
    assertThat(Client.await(deletion).code()).isEqualTo(outcome);
  }

  @Test
  void shouldFindADeadlockThroughAConstraint() {
    family("DC");
    anna.call(write(N1, "", CHILDREN, 0, "mC")).ok();
    CompletableFuture<Reply> deletion = ben.start(delete(PARENTS, 3));
    rig.awaitStatistic("Waiters", 1);
    assertThat(anna.code(write(N1, "", CHILDREN, 0, "nC"))).isEqualTo("9/9101");
    Client.await(deletion).ok();
  }

  @Test
  void shouldNotCascadeIntoAFileThatIsAnothersOrHasNoStatement() {
    family("DC");
    ben.call(ben.open("", "EXU=2.")).ok();
    assertThat(anna.delete(1).code()).isEqualTo("48/2");
    rig.close();
    rig = new Rig(folder, "DATABASE 12\nFILE 12.1 FDT=1.fdt");
    assertThat(rig.client().delete(1).code()).isEqualTo("196");
  }

  @ParameterizedTest
  @ValueSource(strings = {"DX,UX", "DC,UC", "DN,UC"})
  void shouldLeaveNoOrphanAmongThreads(String actions) {
    family(actions);
    long seed = Long.getLong("adamesh.seed", 1);
    for (int round = 0; round < 10; round++) {
      long first = seed + round * 4L;
      IntStream.range(0, 4)
          .mapToObj(
              user ->
                  CompletableFuture.runAsync(
                      () -> changeAtRandom(new Random(first + user)),
                      task -> new Thread(task).start()))
          .toList()
          .forEach(CompletableFuture::join);
      List<Character> keys = records(PARENTS).stream().map(each -> each.charAt(0)).toList();
      assertThat(records(CHILDREN))
          .as("seed %d", seed)
          .allMatch(each -> each.charAt(1) == ' ' || keys.contains(each.charAt(1)));
    }
  }

  @Test
  void shouldLoadNeitherFileIfARecordHasNoPrimary() {
    file(CHILDREN, "RC=REFINT(FK,1,ID)", "aA", "bZ");
    file(PARENTS, "", "A ");
    rig = new Rig(folder, deck.toString());
    assertThat(rig.problems()).singleElement().asString().contains("2.csv:3: field FK", "RC");
    rig.close();
    Rig.write(folder, "1.csv", "ID\nA\nZ\n");
    open();
    assertThat(records(CHILDREN)).containsExactly("aA", "bZ");
  }

  @Test
  void shouldAddAConstraintOnlyIfTheDataSatisfiesIt() {
    file(PARENTS, "", "A ");
    file(CHILDREN, "", "aA", "bZ");
    open();
    rig.close();
    Rig.write(folder, "2.fdt", FIELDS + "RC=REFINT(FK,1,ID)");
    rig = new Rig(folder, deck.toString());
    assertThat(rig.problems()).singleElement().asString().contains("ISN 2", "constraint RC");
    rig.close();
    Rig.write(folder, "2.fdt", FIELDS);
    open();
    anna.call(delete(CHILDREN, 2)).ok();
    anna.commit();
    rig.close();
    Rig.write(folder, "2.fdt", FIELDS + "RC=REFINT(FK,1,ID)");
    open();
    assertThat(anna.delete(1).code()).isEqualTo("196");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,XX,1,A,DE|7,ID|primary file 7 has no FILE statement",
        "1,XX,1,A,DE|1,ZZ|ZZ is no field with DE and UQ",
        "1,XX,1,A,DE|1,FK|FK is no field with DE and UQ",
        "1,XX,1,U,DE|1,ID|XX has format U, and the primary key ID has A",
        "1,XX,1,A,DE,MU|1,ID|XX must not be MU",
        "1,XX,1,A,DE,NC,NN|1,ID/DN|XX needs NU, or NC without NN"
      })
  void shouldRefuseADefinitionByName(String field, String primary, String cause) {
    file(PARENTS, "");
    file(CHILDREN, field + "\nRC=REFINT(XX," + primary + ")");
    rig = new Rig(folder, deck.toString());
    assertThat(rig.problems()).singleElement().asString().contains("constraint RC", cause);
  }

  private void changeAtRandom(Random random) {
    Client user = rig.client();
    for (int call = 0; call < 60; call++) {
      boolean parent = random.nextBoolean();
      char key = (char) ('A' + random.nextInt(4));
      CommandCode command = List.of(N2, N2, A1, E1, ET, CommandCode.BT).get(random.nextInt(6));
      String values = parent ? key + " " : " " + key;
      int file = parent ? PARENTS : CHILDREN;
      assertThat(user.code(write(command, "H", file, 1 + random.nextInt(5), values)))
          .isIn("0", "9/9101", "98", "113", "196");
    }
    user.commit();
  }

  /** The children's statement comes first, as the order must not matter. */
  private void family(String actions) {
    file(CHILDREN, "RC=REFINT(FK,1,ID/" + actions.replace('/', ',') + ")", "aA", "bA", "cB");
    file(PARENTS, "", "A ", "B ", "C ");
    open();
  }

  private void file(int number, String more, String... records) {
    StringBuilder csv = new StringBuilder("ID,FK\n");
    for (String record : records) {
      csv.append(record.charAt(0)).append(',').append(record.charAt(1)).append('\n');
    }
    define(number, FIELDS + more, csv.toString());
  }

  private void define(int number, String fdt, String csv) {
    Rig.write(folder, number + ".fdt", fdt);
    Rig.write(folder, number + ".csv", csv);
    deck.append("FILE 12.%1$d FDT=%1$d.fdt,LOAD=%1$d.csv\n".formatted(number));
  }

  private void open() {
    rig = new Rig(folder, deck.toString());
    assertThat(rig.problems()).isEmpty();
    anna = rig.client();
    ben = rig.client();
  }

  private RequestBuilder write(
      CommandCode command, String options, int file, long isn, String values) {
    return anna.write(command, options, isn, "ID,FK.", values).file(Rig.DATABASE, file);
  }

  private RequestBuilder delete(int file, long isn) {
    return anna.request(E1, "", isn).file(Rig.DATABASE, file);
  }

  private Reply next(int file, long isn) {
    return anna.call(anna.read(L1, " I", isn, "ID,FK.").file(Rig.DATABASE, file));
  }

  private long version(int file) {
    return rig.announcements(file);
  }

  private List<String> records(int file) {
    List<String> records = new ArrayList<>();
    for (Reply at = next(file, 1); !at.code().equals("3"); at = next(file, at.isn() + 1)) {
      records.add(at.text());
    }
    return records;
  }
}
