package io.adamesh.deck;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FaultsTest {
  @TempDir Path etc;

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
          NODE B ~ 2: a second NODE
          DRIVR TCPX ~ 2: DRIVR is not a statement; did you mean DRIVER?
          DRIVER TCPX SERVRID=1 ~ did you mean SERVERID?
          DRIVER TCPX KEEPALIVE=Y ~ did you mean KEEPALIV?
          DRIVER TCPX NC=50 ~ it belongs on ADARUN
          DRIVER TCPX S=1 ~ S could mean SERVERID or
          DRIVER TCPX BIND=::1, -|  SERVERID=70000 ~ 3: SERVERID=70000 is outside 1 to 65535
          DRIVER TCPX SERVERID=1,SE=2 ~ SERVERID is given twice
          DRIVER TCPX SERVERID= KEEPALIV=Y ~ SERVERID has no value
          DRIVER TCPX SERVERID 1996 ~ SERVERID needs = and a value
          DRIVER TCPX KEEPALIV=Y,|SERVERID=1 ~ 3: SERVERID= stands outside a statement
          DRIVER TCPX -|DATABASE 3 ~ end in a dash by mistake
          DRIVER TCPX - ~ no line follows
          DRIVER TCPX API=OES, - a remark ~ only where nothing follows it
          DRIVER TCPX RESTART=(1,2 ~ lacks its closing parenthesis
          DRIVER TCPX RESTART=(1,2,3) ~ more members
          DRIVER TCPX ACCEPTUI=NOPE ~ neither Y nor N
          DRIVER TCPX BIND=example.org ~ not an IP address
          DRIVER TCPX|DRIVER TCPX SERVERID=5 ~ 3: DRIVER TCPX is defined twice
          DRIVER TCPX BIND=0.0.0.0|DRIVER TCPI SERVERID=1996 ~ 3: port 1996 is taken by DRIVER TCPX
          DRIVER SMH|LINK L SMH SAF=Y ~ SMH carries none
          DRIVER SMH TLS=Y ~ SMH has no TLS
          DRIVER TCPX|DRIVER SSL ~ 3: port 1996 is taken by DRIVER TCPX
          DRIVER SSL SSLVRF=8 ~ outside
          DRIVER TCPX SSLVRF=2 ~ only DRIVER SSL
          DRIVER TCPI SSLCAFIL=Y ~ only DRIVER SSL
          DRIVER TCPX TLS=Y ~ need DRIVER SSL
          DRIVER TCPX|LINK MODEL TCPX TLS=Y ~ need DRIVER SSL
          DRIVER SSL|DATABASE 7 URL=adatcps://localhost:1996 ~ leads back to this node
          DRIVER TCPI BIND=0.0.0.0 ~ write TLS=Y, or TLS=N
          DRIVER TCPI|LINK L TCPI ADJHOST=far ~ write TLS=Y, or TLS=N
          DRIVER TCPI|LINK L TCPI ACQUIRE=Y ~ needs an address
          DRIVER TCPI|LINK L TCPI ACQUIRE=Y,INETADDR=(1.2.3.256) ~ not an IP address
          DRIVER TCPI|LINK L TCPI|LINK l TCPI ~ 4: LINK L is defined twice
          DRIVER TCPX|LINK MODEL TCPX SAF=JA ~ none of Y, L and N
          DATABASE 3 ; SAF=Y ~ 2: a semicolon does not part parameters
          DATABASE 3 SAF=YSE ~ did you mean YES?
          DATABASE 3 NAME=A ; SAF=Y ~ 2: a semicolon does not part parameters
          LINK L TCPI ~ no DRIVER statement defines
          ADARUN NC=50|ADARUN NC=60 ~ 3: NC is given twice
          ADARUN PROG=ADANUC ~ must be NETWRK
          ADARUN TARGETID=7|DATABASE 7 ~ 3: DBID 7 is the node's own ID
          DATABASE 0 ~ the DBID 0 is outside
          DATABASE 7|DATABASE X07 ~ defined twice
          DATABASE 7 NAME='open ~ lacks its closing quote
          DATABASE 7 URL=adatcp://host ~ not of the form
          DATABASE 7 URL=(adatcps://host:1,adatcp://host:2) ~ could fall back to plain
          DATABASE 7 ENCODING=UTF-16 ~ neither ASCII nor EBCDIC
          DATABASE 7 SUBSTITUTE=€ ~ lacks the character
          DRIVER TCPX|DATABASE 7 URL=adatcp://localhost:1996 ~ leads back to this node
          FILE 7.1 FDT=ok.fdt ~ needs a statement DATABASE 7
          DATABASE 7 URL=adatcp://h:1|FILE 7.1 FDT=ok.fdt ~ needs an embedded database
          DATABASE 7|FILE 7.1 ~ needs an FDT
          DATABASE 7|FILE 7 FDT=ok.fdt ~ dbid.file
          DATABASE 7|FILE 7.1 FDT=gone.fdt ~ does not exist
          TRANSLATE 50.1 TO=50.1 ~ closes a loop
          TRANSLATE 50.* TO=51.*|TRANSLATE 51.1 TO=50.1,PAGE=B ~ 2: TRANSLATE 50.* closes a loop: 51.1 to 50.1 to 51.1
          TRANSLATE 50.1 ~ needs TO
          TRANSLATE 50.1 TO=1.1,NOTRANS=Y ~ has both
          TRANSLATE 50.* TO=12.11 ~ must be one too
          TRANSLATE 50.0 TO=12.11 ~ is outside 1 to 65535
          TRANSLATE 50.1 TO=1.1,PAGE=A|TRANSLATE 50.1 TO=1.2,PAGE=A ~ defined twice
          CONTROL BATCH.A PAGES=(A,B,C,D,E,F,G,H,I) ~ up to 8 names
          """)
  void shouldNameTheOneFault(String text, String cause) throws IOException {
    Files.writeString(etc.resolve("ok.fdt"), Decks.FDT);

    DeckReport report = Deck.parse(etc, "NODE A\n" + text.replace('|', '\n'));

    assertThat(Decks.lines(report.faults()))
        .singleElement()
        .asString()
        .startsWith("text.deck:")
        .contains(cause);
  }

  @Test
  void shouldListEveryFaultAndApplyNothing() throws IOException {
    Files.writeString(
        etc.resolve("a.deck"),
        "DRIVER TCPX FOO=1,BAR=2\nDATABASE 7\nFILE 7.1 FDT=bad.fdt\nFILE 7.2 FDT=bad.fdt\n");
    Files.writeString(etc.resolve("bad.fdt"), "1,AA,8,A\n1,AB,4,Q\n");
    Files.writeString(etc.resolve("dbmapping.txt"), "7 = adatcp://h:1\nnonsense\n");

    DeckReport report = Deck.read(etc);

    assertThat(report.faults())
        .extracting(fault -> fault.file() + ":" + fault.line())
        .containsExactly(
            "a.deck:1", "a.deck:1", "a.deck:1", "bad.fdt:2", "dbmapping.txt:1", "dbmapping.txt:2");
    assertThat(report.deck().drivers()).isEmpty();
    assertThat(report.deck().databases()).isEmpty();
  }

  @Test
  void shouldAcceptWhatIsOffLoopbackWithTlsDeclined() {
    String text = "NODE A\nDRIVER TCPI BIND=0.0.0.0,TLS=N\nLINK L TCPI ADJHOST=far\n";

    assertThat(Decks.sound(Deck.parse(etc, text)).drivers()).hasSize(1);
  }

  @Test
  void shouldSayThatThereIsNoDeck() {
    assertThat(Decks.lines(Deck.read(etc).faults()))
        .singleElement()
        .asString()
        .contains("there is no deck");
    assertThat(Decks.lines(Deck.read(etc.resolve("gone")).faults()))
        .singleElement()
        .asString()
        .contains("is not a directory");
  }

  @Test
  void shouldRefuseAnEndlessStatementAndCheckTheRest() {
    String text = "NODE A\nDRIVER TCPX -\n" + "KEEPALIV=Y, -\n".repeat(1000) + "API=OES\nFROB\n";

    assertThat(Decks.lines(Deck.parse(etc, text).faults()))
        .containsExactly(
            "text.deck:2: NET0001 the statement is longer than 4000 characters",
            "text.deck:1004: FROB is not a statement; a title or comment needs a * before it");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "NODE A PASSWORD=hushhushhush",
        "NODE A PASSWORD hush",
        "NODE A PASSWORD=my hush",
        "NODE A PASWORD=hush",
        "NODE A\nDATABASE 1 URL=jdbc:mysql://h/db?password=hush",
        "NODE A\nDATABASE 1 URL=jdbc:postgresql://me:hush@h/db",
        "NODE A\nDATABASE 1 URL=jdbc:postgresql://h/db;password=hush",
        "NODE A\nDATABASE 1 URL=jdbc:postgresql://h/db&password=hush",
        "NODE A\nDATABASE 1 URL=jdbc:postgresql://h:0/db?password=hush",
        "NODE A\nDATABASE 1 URL=jdbc:postgresql://h/db?password=hush%zz",
        "NODE A\nDATABASE 1 URL=jdbc:postgresql://h/db?password=a,hush",
        "NODE A\nDATABASE 1 URL=jdbc:postgresql://h/db?password=a hush&user=me",
        "NODE A\nDATABASE 1 URL='jdbc:postgresql://h/db?password=hush",
        "NODE A\nDATABASE 1 URL=adatcp://me:hush@h:1"
      })
  void shouldNeverQuoteAPassword(String text) {
    assertThat(Decks.lines(Deck.parse(etc, text).faults()))
        .singleElement()
        .asString()
        .doesNotContainIgnoringCase("hush");
  }

  @Test
  void shouldReportAndNeverThrowOnDamagedText() {
    long seed = Long.getLong("adamesh.seed", 1);
    Random random = new Random(seed);
    String noise = " ,=()'\"-*\n.:X09[]%\t/";
    for (int round = 0; round < 3000; round++) {
      StringBuilder text = new StringBuilder(SavedFormsTest.CLEAN);
      for (int edits = 1 + random.nextInt(6); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(4),
            String.valueOf(noise.charAt(random.nextInt(noise.length()))));
      }
      try {
        DeckReport report = Deck.parse(etc, text.toString());
        assertThat(Decks.lines(report.faults()))
            .allMatch(line -> line.matches("text\\.deck:[1-9]\\d*: .+"));
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError("seed " + seed + ":\n" + text, e);
      }
    }
  }
}
