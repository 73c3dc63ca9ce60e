package io.adamesh.saf.kernel.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.saf.kernel.internal.rules.Ruling.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BadRulesTest {
  @TempDir private Path etc;

  static String baseOf(SecuritySystem system) {
    return switch (system) {
      case RACF -> RacfDecisionsTest.BASE + "SETROPTS GRPLIST\n";
      case ACF2 -> Acf2DecisionsTest.BASE;
      case TOP_SECRET -> TopSecretDecisionsTest.BASE;
    };
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      RACF | ALTUSR DAN REVOKE | 1 | ALTUSR is not a command of RACF
      RACF | ALU DAN REVOEK | 1 | REVOEK is unknown
      RACF | ALU DAN RES | 1 | ambiguous
      RACF | ALU NEW REVOKE; AU NEW | 1 | not defined before
      RACF | ALU DAN WHEN(DAYS(WEEKDAYS)) | 1 | cannot be enforced
      RACF | PE R CL(ADASEC) ID(DAN) ACC(NOEN) | 1 | NOEN is not a level
      RACF | PE R CL(ADASEC) ID(DAN); ACCESS(NONE) | 2 | lack its - or +
      RACF | PE R CL(ADASEC) ID(DAN); DELETE | 2 | lack its - or +
      RACF | PE R CL(ADASEC) ACC(NONE) 0; ID(DAN) | 1 | could grant more
      RACF | PE R CL(ADASEC) ACC(READ) 0; ID(DAN); RALT ADASEC R UACC(UPDATE) | 1 | could grant more
      RACF | PE S CL(ADASEC) ID(DAN) ACC(NONE) | 1 | ADASEC S is not defined
      RACF | RDEF ADASEC S UACC(NONE | 1 | bracket is not closed
      RACF | RDEF ADASEC S - | 1 | no line follows
      RACF | RDEF ADASEC A.**.B.** | 1 | more than once
      RACF | RDEF ADASEC A*B | 1 | must end a qualifier
      RACF | RDEF ADASEC &HLQ..A | 1 | symbol &HLQ has no value
      RACF | PE R CL(ADASEC) -; ID(${site.User}) | 2 | ${site.User} has not been filled in
      RACF | TSS PER(DAN) ADASEC(A) | 1 | Top Secret (GWSTYP=2)
      RACF | $KEY(A) TYPE(ADA) | 1 | ACF2 (GWSTYP=3)
      ACF2 | RDEFINE ADASEC A | 1 | RACF (GWSTYP=1)
      ACF2 | $KEY(A) TYPE(ADA); UID(DAN) PREVNT | 2 | PREVNT is unknown
      ACF2 | $KEY(A); UID(DAN) ALLOW | 1 | has no TYPE
      ACF2 | UID(DAN) PREVENT | 1 | no $KEY
      ACF2 | RECKEY A ADD(UID(DAN) PREVENT) | 1 | SET RESOURCE
      ACF2 | CHANGE DAN SUSPNED | 1 | did you mean SUSPEND?
      ACF2 | CHANGE NEW SUSPEND; INSERT NEW | 1 | before it is inserted
      ACF2 | SET RESOURCE(ADA); CHANGE DAN SUSPEND | 2 | SET LID
      TOP_SECRET | PERMIT A CLASS(ADASEC) ID(DAN) | 1 | RACF (GWSTYP=1)
      TOP_SECRET | TSS ADD() ADASEC(B) | 1 | needs a value
      TOP_SECRET | TSS CRE(EVE) DEPT() | 1 | DEPT needs a value
      TOP_SECRET | TSS ADD(DAN) SUSPND | 1 | did you mean SUSPEND?
      TOP_SECRET | TSS PER(DAN) ADASEC(A) ACESS(NONE) | 1 | ACESS
      TOP_SECRET | TSS PER(DAN) ADASEC(B) ACC(NONE) | 1 | nobody owns
      TOP_SECRET | TSS REVOK3(DAN) ADASEC(A) | 1 | REVOK3
      """)
  void shouldRefuse(SecuritySystem system, String commands, int line, String cause) {
    RuleFiles files = new Site(etc, system).read(baseOf(system), Site.lines(commands));

    assertThat(files.faults())
        .anySatisfy(
            fault ->
                assertThat(fault.toString())
                    .startsWith("security/2:" + line + ": ")
                    .contains(cause));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      RACF | ADDUSER DAN | already defined
      RACF | RDEF ADASEC R | already defined
      RACF | PE S CL(ADASEC) ID(DAN) | ADASEC S is not defined
      RACF | PE R CL(ADASEC) ID(DNA) | DNA, which is not defined
      RACF | RDEF OTHER A | SETROPTS CLASSACT(OTHER)
      RACF | RDEF OTHER A*; SETR CLASSACT(OTHER) | SETROPTS GENERIC(OTHER)
      RACF | DU WHO | WHO is not defined
      RACF | SETR RACLIST(ADASEC); RDEF ADASEC S | RACLIST(ADASEC) REFRESH
      ACF2 | INSERT DAN | already defined
      ACF2 | $KEY(A) TYPE(ADA); UID(HR) PREVENT | prevents nobody
      TOP_SECRET | TSS CREATE(DAN) | already defined
      TOP_SECRET | TSS PER(DNA) ADASEC(A) | defines the ACID DNA
      TOP_SECRET | TSS ADD(D1) OTHER(A) | RESCLASS(OTHER)
      """)
  void shouldOnlyWarn(SecuritySystem system, String commands, String cause) {
    RuleFiles files = new Site(etc, system).read(baseOf(system), Site.lines(commands));

    assertThat(files.faults()).isEmpty();
    assertThat(files.warnings())
        .singleElement()
        .asString()
        .startsWith("security/2:")
        .contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      RACF | AU NEW PASSWORD SESAME
      RACF | AU NEW PASSWRD(SESAME)
      RACF | AU NEW PASSWRD(A&SESAME)
      RACF | AU NEW PASS(A&SESAME) X
      RACF | AU NEW PSSWORD(A&SESAME)
      RACF | AU NEW PASSWORD=SESAME
      RACF | AU NEW PHRASE('open; SESAME and more; words')
      RACF | AU NEW PHRASE('it' SESAME)) X
      RACF | RALT ADASEC R DATA(P=X) SESAME
      RACF | RALT ADASEC R DATA('P=SESAME
      RACF | AU NEW; PASSWORD(SESAME)
      ACF2 | INSERT DAN PASSWORD({SESAME})
      TOP_SECRET | TSS REP(DAN) PASSWROD(SESAME)
      TOP_SECRET | TSS REP(DAN) PASSWORD SESAME
      TOP_SECRET | TSS PER(DAN) PASSWORD(SESAME)
      """)
  void shouldKeepSecretsOutOfFindings(SecuritySystem system, String commands) {
    RuleFiles files = new Site(etc, system).read(baseOf(system), Site.lines(commands));

    assertThat(Stream.concat(files.faults().stream(), files.warnings().stream()))
        .isNotEmpty()
        .noneMatch(finding -> finding.cause().contains("SESAME"));
  }

  @ParameterizedTest
  @EnumSource
  void shouldGrantNothingWithoutFiles(SecuritySystem system) {
    RuleFiles files = RuleFiles.read(etc, system);

    assertThat(files.faults()).isEmpty();
    assertThat(files.repository().whyInactive("ADASEC").orElseThrow()).contains("ADASEC");
    assertThat(Site.outcome(files.repository(), "DAN R READ"))
        .isIn(Outcome.DENIED, Outcome.UNPROTECTED);
  }

  @Test
  void shouldRefuseAFileThatIsNoTextAndPassOverBackups() throws IOException {
    Site site = new Site(etc, SecuritySystem.RACF);
    String empty = site.read("").fingerprint();
    Files.writeString(etc.resolve("security/.hidden"), "nonsense");
    assertThat(site.read("").fingerprint()).isEqualTo(empty);
    Files.write(etc.resolve("security/1"), new byte[] {'A', 'B', 0, 0, 'C', 'D', 'E', 'F'});
    assertThat(site.read().fingerprint()).isNotEqualTo(empty);
    Files.writeString(etc.resolve("security/1.bak"), "nonsense");

    assertThat(site.read().faults()).singleElement().asString().startsWith("security/1:0:");
    assertThat(site.read().warnings()).singleElement().asString().contains("backup");
  }

  @Test
  void shouldBoundItsFindings() {
    assertThat(new Site(etc, SecuritySystem.RACF).read("NO SENSE\n".repeat(1000)).faults())
        .hasSize(201);
  }
}
