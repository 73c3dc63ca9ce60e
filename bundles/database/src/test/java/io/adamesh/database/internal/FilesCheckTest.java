package io.adamesh.database.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.deck.Deck;
import io.adamesh.deck.DeckReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a check without a node finds in FILE statements. A tilde is a line end. */
@Tag("sqlite")
class FilesCheckTest {
  private static final String FILE = "\nFILE 12.1 FDT=a.fdt,LOAD=a.csv";
  private static final String DECK = "DATABASE 12" + FILE;

  @TempDir private Path home;
  private Path etc;

  @BeforeEach
  void writeFdt() throws IOException {
    etc = Files.createDirectory(home.resolve("etc"));
    Rig.write(etc, "a.fdt", "1,ID,4,A,DE,UQ\n1,AG,2,U\n1,PG,PE\n2,CU,3,A,NU,DE,UQ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ID,AG~a,1~b,x             | a.csv:3: field AG
          ID,GA~a,1                 | a.csv:1: the header names 'GA'
          ID~a~b~a                  | a.csv:4: field ID: it is unique, and the record with ISN 1
          ID,CU1,CU2~a,,X~b,,X      | a.csv:3: field CU: it is unique
          ISN,ID~7,a~7,b            | a.csv:3: ISN: an earlier record has 7 too
          {"ID":"a"}~{"ID":"large"} | a.csv:2: field ID
          """)
  void shouldNameTheRecordThatAStartWouldRefuse(String lines, String fault) {
    Rig.write(etc, "a.csv", lines.replace('~', '\n'));

    assertThat(check(DECK)).singleElement().asString().startsWith(fault);
    assertThat(home.resolve("store")).doesNotExist();
  }

  @Test
  void shouldPassAValueInAnotherOccurrenceAndAnAbsentExit() {
    Rig.write(etc, "a.fdt", "1,ID,4,A\n1,PG,PE\n2,CU,3,A,NU,DE,UQ\nH1,4,A=HYPER(1,ID)");
    Rig.write(etc, "a.csv", "ID,CU1,CU2\na,X,Y\nb,Y,X");

    assertThat(check(DECK)).isEmpty();
  }

  @Test
  void shouldNameAStatementThatAStartWouldRefuse() {
    Rig.write(etc, "a.csv", "ID\na");

    assertThat(check(DECK + ",CIPHER=Y")).singleElement().asString().contains(":3: file 1 is");
  }

  @Test
  void shouldOnlyWarnWhereItCannotSeeTheStore() {
    Rig.write(etc, "a.csv", "ID,AG\na,x");

    assertThat(check("DATABASE 12 URL=jdbc:postgresql://127.0.0.1/none" + FILE))
        .singleElement()
        .asString()
        .startsWith("warning a.csv:2: if the store of DATABASE 12 is new: field AG");
  }

  @Test
  void shouldNeedTheRecordsOnlyUntilTheyAreLoaded() throws IOException {
    assertThat(check(DECK)).first().asString().doesNotStartWith("warning").contains("no file");
    Rig.write(etc, "a.csv", "ID\na");
    String inHome = DECK.replace("=a.", "=etc/a.");
    try (Rig running = new Rig(home, inHome)) {
      assertThat(running.problems()).isEmpty();
      Rig.write(etc, "a.csv", "ID,AG\na,x");
      assertThat(check(DECK)).isEmpty();
      assertThat(check(DECK + FILE.replace("12.1", "12.2"))).hasSize(1);
    }

    Files.delete(etc.resolve("a.csv"));

    assertThat(check(DECK)).singleElement().asString().startsWith("warning");
    assertThat(check(DECK.replace("12.1", "12.2"))).contains("a.csv:0: the file does not exist");
    assertThat(home.resolve("store")).isDirectoryNotContaining("glob:**-{wal,shm}");
    Rig.write(etc, "a.fdt", "1,ID,4,P");
    assertThat(check(DECK)).last().asString().contains("does more than add to the stored file's");
  }

  private List<String> check(String deck) {
    DeckReport report = Deck.parse(etc, "NODE A\n" + deck);
    List<String> found = new ArrayList<>();
    report.faults().forEach(fault -> found.add(fault.toString()));
    report.warnings().forEach(warning -> found.add("warning " + warning));
    new FilesCheck()
        .check(
            report.deck(),
            fault -> found.add(fault.toString()),
            warning -> found.add("warning " + warning));
    return found;
  }
}
