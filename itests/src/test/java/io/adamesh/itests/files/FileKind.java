package io.adamesh.itests.files;

import io.adamesh.api.security.Access;
import io.adamesh.deck.Deck;
import io.adamesh.deck.DeckReport;
import io.adamesh.deck.Finding;
import io.adamesh.deck.ParameterFile;
import io.adamesh.deck.SafParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.SyscoParameters;
import io.adamesh.deck.TextFile;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.FdtException;
import io.adamesh.saf.kernel.internal.rules.RuleFiles;
import io.adamesh.saf.kernel.internal.rules.SecuritySystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Each kind of file with statements: a clean one, and a part of what it must say. */
enum FileKind {
  DECK(
      "a.deck",
      """
      * Zürich
      ADARUN PROG=NETWRK,TARGETID=101
      NODE EDGE REPLYTIM=30,TRACE=(MAIN,RQM)
      DRIVER TCPI SERVERID=2995,BIND=::1
      LINK FAR TCPI INETADDR=(127.0.0.1),ACQUIRE=Y, -
           RESTART=(1,0)
      DATABASE 24 URL=adatcp://127.0.0.1:60001,NAME=BÜRO
      DATABASE 25 URL=adatcp://127.0.0.1:60002,NAME='1,2'
      """,
      "NAME=BÜRO"),
  SAF("saf.parms", "* Zürich\nGWSTYP=3,NWUNI=Y\nDBCLASS='PAY'\n", "DBCLASS=PAY"),
  SYSCO("sysco.parms", "* Zürich\nPRODUCT=AFP\nPRODUCT=ATM\nCT=7\n", "PRODUCT=AFP,ATM"),
  MAPPING(
      "dbmapping.txt",
      "# Zürich\n24 = adatcp://alpha:60001, adatcp://beta:60001\n25 = adatcp://alpha:60002\n",
      "beta:60001"),
  XTS(
      "xts.config",
      "# Zürich\nXTSaccess.68[0]=adatcp://alpha:3001\nXTSaccess.68[1]=adatcp://beta:3001\n",
      "beta:3001"),
  FDT(
      "a.fdt",
      "; Zürich\n1,AA,8,A,DE\n1,GR,PE\n 2,AB,4,P,NU ; a remark\nCO=COLLATING(AA,'de',PRIMARY)\n",
      "AB,4,P,NU"),
  ADACMP(
      "a.fdt",
      """
      * Zürich
      ADACMP COMPRESS
      ADACMP FNDEF='01,AA,8,A,DE' a remark
      ADACMP SUPDE='S1=AA(1,2),-'
      ADACMP 'AA(5,6)'
      """,
      "AA(1,2),AA(5,6)"),
  RACF(
      "security/rules",
      """
      * Zürich
      SETROPTS CLASSACT(ADASEC) GENERIC(ADASEC)
      ADDUSER (DAN EVE) NAME('D, E')
      RDEFINE ADASEC 'PAY.*' UACC(NONE)
      PERMIT PAY.* CLASS(ADASEC) ID(DAN) -
      ACCESS(UPDATE)
      """,
      FileKind.ONLY_DAN),
  ACF2(
      "security/rules",
      """
      * Zürich
      INSERT DAN NAME('D, E')
      INSERT EVE
      $KEY(PAY) TYPE(ADA)
       FILE UID(DAN) SERVICE(UPDATE) -
       ALLOW
      """,
      FileKind.ONLY_DAN),
  TOP_SECRET(
      "security/rules",
      """
      * Zürich
      TSS ADDTO(RDT) RESCLASS(ADASEC) ACLST(NONE,READ,UPDATE)
      TSS CREATE(DBA) TYPE(DEPT) NAME('D, E')
      TSS CREATE(DAN) DEPT(DBA)
      TSS CREATE(EVE) DEPT(DBA)
      TSS ADDTO(DBA) ADASEC(PAY.)
      TSS PERMIT(DAN) ADASEC(PAY.FILE) +
          ACCESS(UPDATE)
      """,
      FileKind.ONLY_DAN);

  private static final String ONLY_DAN = "DAN GRANTED, EVE DENIED";

  final String file;
  final String clean;
  final String evidence;

  FileKind(String file, String clean, String evidence) {
    this.file = file;
    this.clean = clean;
    this.evidence = evidence;
  }

  boolean isSecurity() {
    return file.startsWith("security/");
  }

  /** Everything that a file says, or else its faults and warnings. */
  String read(Path etc, byte[] content) throws IOException {
    Path path = etc.resolve(file);
    Files.createDirectories(path.getParent());
    Files.write(path, content);
    return switch (this) {
      case DECK -> valuesOf(Deck.read(etc));
      case MAPPING, XTS -> valuesOf(Deck.parse(etc, "NODE A"));
      case SAF -> valuesOf(SafParameters.read(etc));
      case SYSCO -> valuesOf(SyscoParameters.read(etc));
      case FDT, ADACMP -> definitionsIn(path);
      default -> decisionsOf(RuleFiles.read(etc, SecuritySystem.valueOf(name())));
    };
  }

  private static String valuesOf(DeckReport report) {
    Deck deck = report.deck();
    List<Statement> links =
        deck.drivers().stream().flatMap(driver -> deck.links(driver).stream()).toList();
    return unlessFound(
        report.faults(),
        report.warnings(),
        Stream.of(List.of(deck.adarun(), deck.node()), deck.drivers(), links, deck.databases())
            .flatMap(List::stream)
            .map(FileKind::valuesOf)
            .collect(Collectors.joining("\n")));
  }

  private static String valuesOf(ParameterFile file) {
    return unlessFound(file.faults(), file.warnings(), valuesOf(file.parameters()));
  }

  private static String valuesOf(Statement statement) {
    return statement.attributes().stream()
        .map(value -> value.name() + "=" + value.reader().get())
        .collect(Collectors.joining(" ", statement.part() + " ", ""));
  }

  private String definitionsIn(Path path) throws IOException {
    try {
      return Fdt.parse(file, TextFile.read(path)).toText();
    } catch (FdtException e) {
      return String.join("\n", e.faults());
    }
  }

  private static String decisionsOf(RuleFiles rules) {
    return unlessFound(
        rules.faults(),
        rules.warnings(),
        Stream.of("DAN", "EVE")
            .map(
                user ->
                    user
                        + " "
                        + rules
                            .repository()
                            .decide(user, "ADASEC", "PAY.FILE", Access.UPDATE)
                            .outcome())
            .collect(Collectors.joining(", ")));
  }

  private static String unlessFound(List<Finding> faults, List<Finding> warnings, String values) {
    List<Finding> findings = faults.isEmpty() ? warnings : faults;
    return findings.isEmpty()
        ? values
        : findings.stream().map(Finding::toString).collect(Collectors.joining("\n"));
  }
}
