package io.adamesh.deck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.api.driver.Retry;
import io.adamesh.api.operator.CommandException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeckTest {
  @TempDir Path etc;

  @Test
  void shouldShowAListAsADeckHasIt() {
    assertThat(Decks.values(Deck.parse(etc, "NODE A\nFASTPATH 12.1 COMMANDS=(l1,L3)")))
        .contains("FASTPATH 12.1 COMMANDS=(L1,L3)")
        .noneMatch(value -> value.contains("=["));
  }

  @Test
  void shouldGiveTypedValuesAndDefaults() throws IOException {
    Files.writeString(etc.resolve("My Staff.fdt"), Decks.FDT);
    DeckReport report =
        Deck.parse(
            etc,
            """
            NODE edge,REP=X1E GRACE = 0,MAXFRAME=2m,PASSWORD=hush
            ADARUN PROG=NETWRK, TA=101, NA=20
            ADARUN PROG=NETWRK,NC=2000
            DRIVER TCPX API=OES,DEFAULTDB=12,KEEPALIV=yes
            DRIVER TCPX DRVNAME=CLI2,SERVERID=2996,D=@
            LINK TODATA TCPI INETADDR=(127,0,0,001),ACQUIRE=Y, -
            * a comment between continued lines
                 WEIGHT=20
            DRIVER TCPI RESTART=(5,)
            LINK MODEL1 TCPX ENCODING=ibm037
            DATABASE 24 URL=(adatcp://Alpha:1,adatcp://[::1]:2),REMOTEID=7
            DATABASE 12 NAME='It''s, mine'
            FILE 12.11 FDT='My Staff.fdt'
            """);
    Deck deck = Decks.sound(report);
    Statement tcpi = deck.drivers(DriverKind.TCPI).get(0);
    Statement link = deck.links(tcpi).get(0);
    Statement model = deck.links(deck.drivers().get(0)).get(0);

    assertThat(report.warnings()).isEmpty();
    assertThat(report.withoutEffect()).containsExactly("ADARUN NAB", "DRIVER TCPX API");
    assertThat(deck.adarun().get(AdarunParameters.TARGETID)).isEqualTo(101);
    assertThat(deck.adarun().get(AdarunParameters.NC)).isEqualTo(2000);
    assertThat(deck.node().get(NodeParameters.REPLYTIM)).isEqualTo(30);
    assertThat(deck.node().get(NodeParameters.GRACE)).isZero();
    assertThat(deck.node().get(NodeParameters.MAXFRAME)).isEqualTo(2 << 20);
    assertThat(deck.node().find(NodeParameters.TIMER)).isEmpty();
    assertThat(Decks.values(report)).contains("NODE EDGE PASSWORD=********");
    assertThat(deck.drivers()).extracting(Statement::name).containsExactly("TCPX", "CLI2", "TCPI");
    assertThat(tcpi.get(DriverParameters.ACCEPTUI)).isFalse();
    assertThat(link.place()).isEqualTo("text.deck:6");
    assertThat(link.get(LinkParameters.INETADDR)).isEqualTo("127.0.0.1");
    assertThat(link.get(LinkParameters.WEIGHT)).isEqualTo(20);
    assertThat(link.get(LinkParameters.SERVERID)).isEqualTo(1995);
    assertThat(link.get(LinkParameters.RESTART)).isEqualTo(new Retry(Duration.ofSeconds(5), 0));
    assertThat(model.isModel()).isTrue();
    assertThat(model.get(LinkParameters.KEEPALIV)).isTrue();
    assertThat(model.get(LinkParameters.ENCODING).name()).isEqualTo("IBM037");
    assertThat(deck.databases().get(0).get(DatabaseParameters.URL).addresses())
        .containsExactly(new DatabaseUrl.Address("alpha", 1), new DatabaseUrl.Address("::1", 2));
    assertThat(deck.databases().get(1).get(DatabaseParameters.NAME)).isEqualTo("It's, mine");
    assertThat(deck.files(12).get(0).number()).isEqualTo(11);
    assertThat(deck.files(12).get(0).get(FileParameters.FDT))
        .isEqualTo(etc.resolve("My Staff.fdt"));
  }

  @Test
  void shouldShowEachAttributeInItsDeclaredType() {
    Deck deck = Deck.empty(etc);
    Statement driver = deck.defaultDriver(DriverKind.TCPX);

    assertThat(
            Stream.of(deck.adarun(), deck.node(), driver, deck.defaultLink(driver))
                .flatMap(statement -> statement.attributes().stream()))
        .allSatisfy(
            attribute ->
                assertThat((Object) attribute.reader().get()).isInstanceOf(attribute.type()));
  }

  @Test
  void shouldChangeACopyAndRefuseWhatADeckWouldClamp() {
    Statement node = Deck.empty(etc).node();

    assertThat(node.altered("REPLYTIM=5", false).get(NodeParameters.REPLYTIM)).isEqualTo(5);
    assertThat(node.get(NodeParameters.REPLYTIM)).isEqualTo(60);
    assertThatThrownBy(() -> node.altered("REPLYTIM=0", false))
        .isInstanceOf(CommandException.class)
        .hasMessage("AMH0908E: REPLYTIM=0 is outside 1 to 32767");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "ADARUN NC=5;20 is used;ADARUN NC=20",
        "ADARUN LU=99999999999999999999;65535 is used;ADARUN LU=65535",
        "ADARUN CT=0;16777215 is used;ADARUN CT=16777215",
        "DRIVER TCPX MULTSESS=MAYBE;the default is used;DRIVER TCPX MULTSESS=true",
        "DRIVER TCPI|DRIVER TCP2 DRVNAME=TCP2,SERVERID=7;taken as a TCPI;DRIVER TCP2 ACCEPTUI=false",
        "TRANSDEF 1.1 DIRECT=Y;no effect;NODE A GRACE=10"
      })
  void shouldWarnAndGoOn(String text, String warning, String value) {
    DeckReport report = Deck.parse(etc, "NODE A\n" + text.replace('|', '\n'));

    assertThat(Decks.lines(report.warnings())).singleElement().asString().contains(warning);
    assertThat(Decks.values(report)).contains(value);
  }

  @Test
  void shouldTakeMappingLinesAsDatabases() throws IOException {
    Files.writeString(
        etc.resolve("dbmapping.txt"),
        "# servers\n24 = adatcp://one:1, adatcp://two:2 # cluster\n25=adatcps://one:3\n");
    Files.writeString(
        etc.resolve("xts.config"),
        "XTSaccess.68[1]=ADATCP://b:2\nXTSaccess.68[0]=adatcp://a:1\nXTSaccess.69[0]=TCPIP://a:3?retry=3\n");

    DeckReport report = Deck.parse(etc, "NODE A");

    assertThat(Decks.sound(report).databases())
        .extracting(database -> database + " " + database.get(DatabaseParameters.URL))
        .containsExactly(
            "DATABASE 24 at dbmapping.txt:2 adatcp://one:1,adatcp://two:2",
            "DATABASE 25 at dbmapping.txt:3 adatcps://one:3",
            "DATABASE 68 at xts.config:2 adatcp://a:1,adatcp://b:2");
    assertThat(report.warnings())
        .extracting(warning -> warning.file() + warning.line())
        .containsExactly("xts.config3");
  }

  @Test
  void shouldReadFilesInNameOrder() throws IOException {
    Files.writeString(etc.resolve("b.deck"), "DATABASE 2\n");
    Files.writeString(etc.resolve("a.deck"), "DATABASE 9\nNODE A\n");
    Files.writeString(etc.resolve(".#a.deck"), "the lock file of an editor");

    assertThat(Decks.sound(Deck.read(etc)).databases())
        .extracting(Statement::number)
        .containsExactly(9, 2);
  }
}
