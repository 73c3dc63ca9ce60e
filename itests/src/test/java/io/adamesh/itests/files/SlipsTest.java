package io.adamesh.itests.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.deck.Deck;
import io.adamesh.deck.DeckReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each case changes one piece of a clean file. A tilde is a line end. */
class SlipsTest {
  @TempDir private Path etc;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      DECK | DRIVER | DIRVER | 4 | DRIVER
      DECK | DRIVER TCPI | DRIVER TPCI | 4 | TCPI
      DECK | FAR TCPI | FAR TCIP | 5 | TCPI
      DECK | REPLYTIM | REPYLTIM | 3 | REPLYTIM
      DECK | NETWRK | NETWORK | 2 | NETWRK
      DECK | ACQUIRE=Y | ACQUIRE=YSE | 5 | YES
      DECK | TRACE=(MAIN,RQM) | DUMP=BLOKCS | 3 | BLOCKS
      DECK | adatcp | adatpc | 7 | adatcp://
      DECK | adatcp | postgresql | 7 | jdbc:postgresql://
          DECK | * Zürich | FASTPATH BUFER | 1 | BUFFER
          SAF | NWUNI | NWUIN | 2 | NWUNI
      SAF | NWUNI=Y | FAILMODE=WRAN | 2 | WARN
      SYSCO | AFP | APF | 2 | AFP
      SYSCO | CT | TC | 4 | CT
      XTS | XTSaccess | XTSacess | 2 | XTSaccess
      XTS | XTSaccess | XSTaccess | 2 | XTSaccess
      FDT | NU | UN | 4 | NU
      FDT | NU | DT=E(DAET) | 4 | DATE
      FDT | COLLATING | COLATING | 5 | COLLATING
      FDT | (AA | (aa | 5 | AA
      FDT | PRIMARY | PRIMRY | 5 | PRIMARY
      ADACMP | FNDEF | USERISN,FDNEF | 3 | FNDEF
      RACF | PERMIT | PREMIT | 5 | PERMIT
      RACF | RDEFINE | DEFINE | 4 | RDEFINE
      RACF | ACCESS | ACESS | 5 | ACCESS
      RACF | UPDATE | UDPATE | 5 | UPDATE
      RACF | UACC(NONE) | CDTINFO(DEFUALTRC(8)) | 4 | DEFAULTRC
      ACF2 | INSERT EVE | INSRET EVE | 3 | INSERT
      ACF2 | INSERT EVE | INSERT EVE EXPRIE(01/01/20) | 3 | EXPIRE
      ACF2 | INSERT EVE | SET X(RLO) | 3 | ROL
      ACF2 | ALLOW | ALLOW~CHNAGE DAN SUSPEND | 7 | CHANGE
      ACF2 | ALLOW | ALOW | 5 | ALLOW
      TOP_SECRET | PERMIT | PREMIT | 7 | PERMIT
      TOP_SECRET | TSS PERMIT | TS PERMIT | 7 | TSS
      TOP_SECRET | ACCESS | ACESS | 7 | ACCESS
      TOP_SECRET | RESCLASS | ATTR(DEFPORT) RESCLASS | 2 | DEFPROT
      TOP_SECRET | * Zürich | TSS MODIFY MDOE(FAIL) | 1 | MODE
      TOP_SECRET | (EVE) | (EVE) UNTL(01/01/20) | 5 | UNTIL
      """)
  void shouldSuggestTheRightWord(FileKind kind, String piece, String typed, int line, String meant)
      throws IOException {
    shouldNameTheCause(kind, piece, typed, line, "did you mean " + meant + "?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      DECK | * Zürich | Our network | 1 | a title or comment needs a *
      DECK | BÜRO | BÜRO;SAF=Y | 7 | runs on past a semicolon
      DECK | =101 | =101  OUR ID | 2 | a remark needs a *
      SAF | GWSTYP=3,NWUNI=Y | SAFCFG GWSTYP=3,NWUNI Y | 2 | NWUNI needs =
      FDT | 1,AA,8,A,DE | 1;AA;8;A;DE | 2 | need commas
      FDT | ; Zürich | Our fields | 1 | a title or comment needs a ;
      ADACMP | ADACMP COMPRESS | S2=AA(1,2) | 2 | must start with ADACMP
      RACF | 'PAY.*' | “PAY.*” | 4 | quotes are single
      ACF2 | INSERT EVE | INSERT EVE -~~  CHANGE DAN SUSPNED | 5 | did you mean SUSPEND?
      RACF | * Zürich | ` //J JOB` | 1 | column 1
      ACF2 | (UPDATE) - | (UPDATE) | 6 | does that line lack its -?
      ACF2 | ALLOW | UID(EVE) ALLOW | 5 | takes one of UID
      ACF2 | INSERT EVE | INSERT EVE~CHANGE DAN NAME(D); CHANGE EVE SUSPEND | 4 | semicolon
      """)
  void shouldNameTheCause(FileKind kind, String piece, String typed, int line, String cause)
      throws IOException {
    assertThat(read(kind, piece, typed).lines())
        .anySatisfy(
            finding ->
                assertThat(finding).startsWith(kind.file + ":" + line + ": ").contains(cause));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      DECK | =101 | =101  * was TARGETID=7
      DECK | Y, - | Y, -  /* it goes on */
      DECK | REPLYTIM=30 | REPLY\u200BTIM = 30
      DECK | ~NODE | ~\u001A\uFEFFNODE
      SAF | NWUNI=Y | NWUNI=Y  * DBUNI=Y
      SAF | GWSTYP=3,NWUNI=Y | CFG TITLE 'Ours'~CFG SAFCFG GWSTYP=3,  ACF2, not DBUNI=Y  X~ NWUNI=Y,  X
      MAPPING | 60002 | 60002;;
      FDT | 1,GR,PE | 1,GR,PE,,~,,,,~* a comment
      FDT | 1,AA,8,A,DE | "1,AA,8,A,DE"
          FDT | 1,GR,PE | "1","GR","PE",""
          RACF | UACC(NONE) | UACC(NONE);
      RACF | EVE) NAME('D, E') | EVE) NAME('D, E') -~
      """)
  void shouldPassOver(FileKind kind, String piece, String typed) throws IOException {
    assertThat(read(kind, piece, typed)).isEqualTo(read(kind, piece, piece));
  }

  @ParameterizedTest
  @CsvSource({
    "saf.parms.txt, saf.parms",
    "SYSCO.PARMS, sysco.parms",
    "dbmapping.txt.txt, dbmapping.txt",
    "more.deck.txt, more.deck"
  })
  void shouldTellOfAFileThatIsNotRead(String name, String meant) throws IOException {
    Files.writeString(etc.resolve(name), "");

    assertThat(read(FileKind.DECK, "EDGE", "EDGE"))
        .isEqualTo(name + ":0: this name is not read; did you mean " + meant + "?");
  }

  @ParameterizedTest
  @CsvSource({"our\\a.fdt, ''", "our/A.fdt, did you mean a.fdt?", "our/b.fdt, are in lower case"})
  void shouldFindAnFdtOrSayWhatIsOdd(String path, String finding) throws IOException {
    Files.writeString(Files.createDirectory(etc.resolve("our")).resolve("a.fdt"), "1,AA,8,A");
    Files.writeString(etc.resolve("our/b.fdt"), "1,aa,8,a");

    DeckReport report = Deck.parse(etc, "NODE A\nDATABASE 12\nFILE 12.1 FDT=" + path);

    assertThat(Stream.concat(report.faults().stream(), report.warnings().stream()))
        .hasSize(finding.isEmpty() ? 0 : 1)
        .allMatch(found -> found.cause().contains(finding));
  }

  private String read(FileKind kind, String piece, String typed) throws IOException {
    String old = piece.replace('~', '\n');
    assertThat(kind.clean).contains(old);
    return kind.read(etc, kind.clean.replace(old, typed.replace('~', '\n')).getBytes(UTF_8));
  }
}
