package io.adamesh.deck.control;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.operator.CommandException;
import io.adamesh.deck.ControlName;
import io.adamesh.deck.ControlParameters;
import io.adamesh.deck.ControlStatements;
import io.adamesh.deck.Deck;
import io.adamesh.deck.DeckReport;
import io.adamesh.deck.ParameterFile;
import io.adamesh.deck.Statement;
import io.adamesh.deck.SyscoParameters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControlsTest {
  @TempDir Path etc;

  private Selection select(String job, String... controls) {
    DeckReport report = Deck.parse(etc, "NODE A\n" + String.join("\n", controls));
    assertThat(report.faults()).isEmpty();
    return new ControlSetup(report.deck(), SyscoParameters.read(etc).parameters(), List.of())
        .select(namesOf(job), null);
  }

  private static JobNames namesOf(String job) {
    return new JobNames("BATCH", job, "ANNA", "STEP1", "", "FAST", /* terminal= */ false);
  }

  @Test
  void shouldTakeEachProductFromTheBestControlThatSpeaksOfIt() throws IOException {
    Files.writeString(etc.resolve("sysco.parms"), "PRODUCT=AFP\nPRODUCT=AVI\nPRODUCT=CAS\n");
    String[] controls = {
      "CONTROL BATCH.*DEFAULT ATM=Y,AVI=N,IDLE=1,TRACE=1",
      "control batch.pay* afp=n,avi=y,idle=2",
      "CONTROL BATCH.PAYROLL AFP=Y",
      "CONTROL TSO.PAYROLL IDLE=9",
      "CONTROL BATCH.OFF MODE=DISABLE"
    };
    Selection exact = select("PAYROLL", controls);
    assertThat(exact.products()).containsExactly("AFP", "ATM", "AVI");
    assertThat(exact.idleLimit()).hasSeconds(2);
    assertThat(exact.value("TRACE")).isEmpty();
    assertThat(select("PAY", controls).products()).containsExactly("ATM", "AVI");
    assertThat(select("PA", controls).products()).containsExactly("AFP", "ATM");
    assertThat(select("OFF", controls).needsCoordinator()).isFalse();
  }

  @Test
  void shouldLayOverridesOnTheirControl() {
    Selection control =
        select(
            "PAY",
            "CONTROL BATCH.PAY IDLE=1,TRACE=1,SITE=A,DEBUGMAX=1,API=Y,APILIST=(FAST)",
            "CONTROL BATCH.PAY/LOGIN.ANNA IDLE=2,TRACE=2",
            "CONTROL BATCH.PAY/STEP.STEP1 TRACE=3",
            "CONTROL BATCH.PAY/LOGIN.BERT SITE=B",
            "CONTROL API.FAST DEBUGMAX=4");
    assertThat(
            Stream.of("SITE", "IDLE", "TRACE", "DEBUGMAX")
                .flatMap(name -> control.value(name).stream()))
        .containsExactly("A", "2", "3", "4");
  }

  @Test
  void shouldFindTheWildcardsThatAPlainSearchFinds() {
    long seed = 20_260_115;
    Random random = new Random(seed);
    List<Statement> controls =
        Stream.generate(() -> word(random, "AB*"))
            .limit(400)
            .map(job -> ControlStatements.empty(ControlName.of("BATCH." + job)))
            .toList();
    ControlIndex index = new ControlIndex(controls);
    for (int round = 0; round < 500; round++) {
      String job = word(random, "AB");
      List<String> expected =
          index.all().stream()
              .map(control -> ControlName.of(control).job())
              .filter(
                  name ->
                      name.equals("*DEFAULT")
                          || "%-8s"
                              .formatted(job)
                              .matches("%-8s".formatted(name).replace('*', '.')))
              .toList();
      List<String> found =
          index.match(namesOf(job)).stream()
              .map(layers -> ControlName.of(layers.get(0)).job())
              .toList();
      assertThat(found)
          .as("seed %d, job %s", seed, job)
          .containsExactlyInAnyOrderElementsOf(expected)
          .isSortedAccordingTo(
              Comparator.comparingLong(
                  name ->
                      name.equals("*DEFAULT") ? 9 : name.chars().filter(c -> c == '*').count()));
    }
  }

  @Test
  void shouldReadBackWhatItStoresOrRefuseIt() throws IOException {
    long seed = 7;
    Random random = new Random(seed);
    Deck deck = Deck.empty(etc);
    int accepted = 0;
    for (int round = 0; round < 3000; round++) {
      String text =
          List.of("SITE=", "SITE='", "RETRY=(1,", "MEMBERS=", "DEBUG=").get(round % 5)
              + word(random, "1,,A-' ()=\n*");
      Statement control;
      try {
        control =
            ControlStatements.altered(ControlStatements.empty(ControlName.of("BATCH.A")), text);
        ControlStatements.check(deck, List.of(control), List.of(control));
      } catch (CommandException refusal) {
        continue;
      }
      accepted++;
      StoredControls read =
          StoredControls.parse(1, new StoredControls(1, List.of(control), List.of()).text());
      assertThat(read.controls())
          .as("seed %d, %s", seed, text)
          .singleElement()
          .matches(control::saysTheSameAs);
    }
    assertThat(accepted).isGreaterThan(100);
  }

  private static String word(Random random, String letters) {
    return random
        .ints(1 + random.nextInt(8), 0, letters.length())
        .mapToObj(at -> letters.substring(at, at + 1))
        .collect(Collectors.joining());
  }

  @Test
  void shouldOpenTheFirstFormat() throws IOException {
    Files.createDirectories(etc.resolve("coordinator"));
    Files.writeString(
        StoredControls.fileIn(etc),
        "VERSION 3\nADAMESH CONTROLS 1\nCONTROL BATCH.PAY***** IDLE=600\nHISTORY then\n");
    StoredControls stored = StoredControls.read(etc);
    assertThat(stored.version()).isEqualTo(3);
    assertThat(stored.controls().get(0).get(ControlParameters.IDLE)).isEqualTo(600);
    assertThat(stored.history()).containsExactly("then");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "CONTROL PAY IDLE=1 ~ type.job",
        "CONTROL BACTH.PAY ~ no LINK's JOBTYPE",
        "CONTROL BACTH.PAY ~ did you mean BATCH?",
        "CONTROL BATCH.PAYROLL99 ~ longer than 8",
        "CONTROL BATCH.PAYROLL9* ~ 1 to 8",
        "CONTROL BATCH.A IDLE=-1 ~ outside",
        "CONTROL BATCH.A DTR=PERHAPS ~ neither Y nor N",
        "CONTROL BATCH.A RETRY=(148,0) ~ (response,subcode,times,seconds)",
        "CONTROL BATCH.A RETRY=(0,0,1,1) ~ response that is outside",
        "CONTROL BATCH.A/LOGIN.B ~ BATCH.A, which is not defined",
        "CONTROL BATCH.A* MEMBERS=B ~ no wildcard",
        "CONTROL BATCH.A CLEANEND=Y ~ no override",
        "CONTROL BATCH.A GROUP=PROD ~ COR004S",
        "CONTROL BATCH.* ; CONTROL BATCH.*DEFAULT ~ defined twice"
      })
  void shouldNameTheFaultOfAControl(String text, String cause) {
    assertThat(Deck.parse(etc, "NODE A\n" + text.replace(';', '\n')).faults())
        .singleElement()
        .asString()
        .startsWith("text.deck:")
        .contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "CT=5 ~ sysco.parms:1: CORD06E",
        "PRODUCT=CAS;PRODUKT=AFP ~ sysco.parms:2: CORD05E INVALID PARAMETER: PRODUKT",
        "PRODUCT=CAS;NC=many ~ sysco.parms:2: CORD05E",
        "PRODUCT=MINE ~ stands in quotes"
      })
  void shouldNameTheFaultOfTheDaemonsFile(String text, String cause) throws IOException {
    Files.writeString(etc.resolve("sysco.parms"), text.replace(';', '\n'));
    assertThat(SyscoParameters.read(etc).faults()).singleElement().asString().contains(cause);
  }

  @Test
  void shouldReadEveryParameterOfTheDaemon() throws IOException {
    Files.writeString(
        etc.resolve("sysco.parms"),
        "* DDCARD\nCT=9,FORCE=YES\nLOCAL=NO\nLU=4000\nMAXTTD=0\nmpmwto=yes\nNABS=500000\nNC=20\nPRODUCT=(afp,DTR)\nPRODUCT='MINE'\n");
    ParameterFile file = SyscoParameters.read(etc);
    assertThat(file.faults()).isEmpty();
    assertThat(file.warnings()).isEmpty();
    assertThat(file.parameters().get(SyscoParameters.PRODUCT))
        .containsExactly("AFP", "CAS", "MINE");
  }
}
