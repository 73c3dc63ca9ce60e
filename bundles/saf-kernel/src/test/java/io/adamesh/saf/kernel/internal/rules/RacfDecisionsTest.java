package io.adamesh.saf.kernel.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.saf.kernel.internal.rules.Ruling.Outcome;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RacfDecisionsTest {
  static final String BASE =
      """
      SETROPTS CLASSACT(ADASEC) GENERIC(ADASEC)
      ADDGROUP (PAY HR)
      ADDUSER (DAN EVE) DFLTGRP(PAY)
      CONNECT DAN GROUP(HR)
      RDEFINE ADASEC R
      """;

  private Site site;

  @BeforeEach
  void createSite(@TempDir Path etc) {
    site = new Site(etc, SecuritySystem.RACF);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      AB%D      | ABCD | ABD AB.D ABCCD
      *.B       | A.B AA.B | B A.A.B
      A.*.C     | A.B.C | A.C A.B.B.C
      A.B*.C    | A.B.C A.BX.C | A.B.X.C A.X.C
      ABC.DEF*  | ABC.DEF ABC.DEFG ABC.DEF.G ABC.DEFG.H.I | ABC.DE
      ABC.DEF.* | ABC.DEF.G ABC.DEF.G.H | ABC.DEF ABC.DEFG
      A.**      | A A.B A.B.C | AB
      **.C      | C A.C A.B.C | AC C.A
      A.**.C    | A.C A.B.B.C | A.BC AC
      **        | A A.B.C | R
      *         | A A.B | R
      A.&V.C    | A.X.C A.YY.C | A.Y.C A.XX.C
      """)
  void shouldMatchGenericNames(String profile, String matching, String others) {
    Repository rules =
        site.accept(BASE + "RDEF RACFVARS &V ADDMEM(X YY)\nRDEF ADASEC " + profile + " UACC(READ)");

    assertThat(matching.split(" "))
        .allMatch(name -> Site.outcome(rules, "DAN " + name + " READ") == Outcome.GRANTED);
    assertThat(others.split(" "))
        .noneMatch(name -> Site.outcome(rules, "DAN " + name + " READ") == Outcome.GRANTED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      COPY.PAPER   | COPY.PAPER COPY.PAPER.** COPY.PAPER* COPY.PAPE% COPY.PAP* COPY.&X COPY.%APER COPY.* COPY.** **
      COPY.PAPER.T | COPY.PAPER.T COPY.PAPER.% COPY.PAPER.* COPY.PAPER.** COPY.PAPER* COPY.PAP* COPY.*.T COPY.* COPY.**.T COPY.**
      COPY.PAPERS  | COPY.PAPER% COPY.PAPER* C* %OPY.PAPERS *.PAPERS
      """)
  void shouldUseOnlyTheMostSpecificProfile(String resource, String order) {
    List<String> profiles = List.of(order.split(" "));
    for (int first = 0; first < profiles.size(); first++) {
      String names = String.join(" ", profiles.subList(first, profiles.size()));
      Repository rules =
          site.accept(BASE + "RDEF RACFVARS &X ADDMEM(PAPER)\nRDEF ADASEC (" + names + ")");

      assertThat(Site.ask(rules, "DAN " + resource + " READ").reason())
          .startsWith("profile " + profiles.get(first) + " ");
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      revoked user | RALT ADASEC R UACC(READ); ALU DAN REVOKE | DAN R READ | DENIED
      resumed user | RALT ADASEC R UACC(READ); ALU DAN REVOKE; ALU DAN RESUME | DAN R READ | GRANTED
      revoked for a past time | RALT ADASEC R UACC(READ); ALU DAN REVOKE(1/1/99) RESUME(2/1/99) | DAN R READ | GRANTED
      resumed only later | RALT ADASEC R UACC(READ); ALU DAN REVOKE; ALU DAN RESUME(1/1/70) | DAN R READ | DENIED
      revoked connection | SETR GRPLIST; PE R CL(ADASEC) ID(HR); CO DAN GROUP(HR) REVOKE | DAN R READ | DENIED
      removed connection | SETR GRPLIST; PE R CL(ADASEC) ID(HR); RE DAN GROUP(HR) | DAN R READ | DENIED
      inactive class | SETR NOCLASSACT(ADASEC) | DAN R READ | UNPROTECTED
      class not in storage | RDEF CDT ADASEC CDTINFO(RACLIST(REQUIRED)) | DAN R READ | UNPROTECTED
      class in storage | RDEF CDT ADASEC CDTINFO(RACLIST(REQUIRED)); SETR RACLIST(ADASEC) | DAN R READ | DENIED
      no profile | RL ADASEC R | DAN S READ | UNPROTECTED
      class refuses the rest | RDEF CDT ADASEC CDTINFO(DEFAULTRC(8)) | DAN S READ | DENIED
      user before group and UACC | RALT ADASEC R UA(ALTER); PE R CL(ADASEC) ID(PAY) AC(ALTER); PE R CL(ADASEC) ID(DAN) | DAN R UPDATE | DENIED
      default group | PE R CL(ADASEC) ID(PAY) | DAN R READ | GRANTED
      other group | PE R CL(ADASEC) ID(HR) | DAN R READ | DENIED
      highest of all groups | SETR GRPLIST; PE R CL(ADASEC) ID(PAY) ACC(NONE); PE R CL(ADASEC) ID(HR) | DAN R READ | GRANTED
      low group blocks | RALT ADASEC R UACC(READ); PE R CL(ADASEC) ID(*); PE R CL(ADASEC) ID(PAY) ACC(NONE) | DAN R READ | DENIED
      ID(*) | PE R CL(ADASEC) ID(*) | DAN R READ | GRANTED
      ID(*) and a stranger | PE R CL(ADASEC) ID(*) | WHO R READ | DENIED
      low ID(*) blocks | RALT ADASEC R UACC(READ); PE R CL(ADASEC) ID(*) ACC(NONE) | DAN R READ | DENIED
      UACC and a stranger | RALT ADASEC R UACC(READ) | WHO R READ | GRANTED
      restricted | RALT ADASEC R UACC(READ); PE R CL(ADASEC) ID(*); ALU DAN RESTRICTED | DAN R READ | DENIED
      restricted but in a group | PE R CL(ADASEC) ID(PAY); ALU DAN RESTRICTED | DAN R READ | GRANTED
      global table | SETR GLOBAL(ADASEC); RDEF GLOBAL ADASEC ADDMEM(R*/READ) | DAN R READ | GRANTED
      global table, restricted | SETR GLOBAL(ADASEC); RDEF GLOBAL ADASEC ADDMEM(R*/READ); ALU DAN REST | DAN R READ | DENIED
      warning mode | RALT ADASEC R WARNING | DAN R READ | WARNED
      warning mode ended | RALT ADASEC R WARN; RALT ADASEC R NOWARNING | DAN R READ | DENIED
      a higher level includes | PE R CL(ADASEC) ID(DAN) ACC(CONTROL) | DAN R UPDATE | GRANTED
      EXECUTE is below READ | PE R CL(ADASEC) ID(DAN) ACC(EXECUTE) | DAN R READ | DENIED
      CONTROL is below ALTER | PE R CL(ADASEC) ID(DAN) ACC(CONTROL) | DAN R ALTER | DENIED
      SPECIAL and OPERATIONS | ALU DAN SPECIAL OPERATIONS | DAN R READ | DENIED
      OPERATIONS honoured | ALU DAN OPERATIONS; RDEF CDT ADASEC CDTINFO(OPERATIONS(YES)) | DAN R ALTER | GRANTED
      not refreshed | SETR RACLIST(ADASEC); PE R CL(ADASEC) ID(DAN) | DAN R READ | DENIED
      refreshed | SETR RACLIST(ADASEC); PE R CL(ADASEC) ID(DAN); SETR RACLIST(ADASEC) REFRESH | DAN R READ | GRANTED
      deleted, not refreshed | SETR RACLIST(ADASEC); RALT ADASEC R UACC(READ); RDEL ADASEC R | DAN R READ | DENIED
      generics switched off | RDEF ADASEC S*; SETR NOGENERIC(ADASEC) | DAN S READ | UNPROTECTED
      defined before generics | SETR CLASSACT(C); RDEF C S*; SETR GENERIC(C) | DAN C S READ | UNPROTECTED
      defined under GENCMD | SETR CLASSACT(C) GENCMD(C); RDEF C S*; SETR GENERIC(C) | DAN C S READ | DENIED
      data set under EGN | ADDSD 'A.*' UACC(READ) | DAN DATASET A.B.C READ | UNPROTECTED
      PERMIT is for data sets | PERMIT R ID(DAN) | DAN R READ | DENIED
      UACC of the class | RDEF CDT ADASEC CDTINFO(DEFAULTUACC(READ)); RDEF ADASEC S | DAN S READ | GRANTED
      PERMIT does not match | RDEF ADASEC S*; PE S1 CL(ADASEC) ID(DAN) | DAN S1 READ | DENIED
      PERMIT replaces | PE R CL(ADASEC) ID(DAN) ACC(ALTER); PE R CL(ADASEC) ID(DAN) | DAN R UPDATE | DENIED
      PERMIT DELETE | PE R CL(ADASEC) ID(DAN EVE); PE R CL(ADASEC) ID(DAN) DELETE | DAN R READ | DENIED
      PERMIT RESET | PE R CL(ADASEC) ID(DAN); PE R CL(ADASEC) RESET | DAN R READ | DENIED
      PERMIT WHEN | PE R CL(ADASEC) ID(DAN) WHEN(TERMINAL(T1)) | DAN R READ | DENIED
      a model profile | PE R CL(ADASEC) ID(DAN); RDEF ADASEC S FROM(R) | DAN S READ | GRANTED
      a grouping class | RDEF CDT G CDTINFO(MEMBER(ADASEC)); RDEF G ALL ADDMEM(S*); PE ALL CL(G) ID(DAN) | DAN S1 READ | GRANTED
      a second RDEFINE | RDEF ADASEC R UACC(READ) | DAN R READ | DENIED
      after a failed command | AU DAN; PE R CL(ADASEC) ID(DAN) | DAN R READ | GRANTED
      a deleted user | PE R CL(ADASEC) ID(DAN); DU DAN | DAN R READ | DENIED
      a group in use stays | PE R CL(ADASEC) ID(PAY); ALG PAY DATA('x'); DG PAY | DAN R READ | GRANTED
      case, commas and blanks | pe r,class(adasec),id(eve, dan) access(UPDate   ) | DAN R UPDATE | GRANTED
      a dash keeps blanks | PE R CL(ADASEC) ID(EVE-;  DAN) | DAN R READ | GRANTED
      a plus drops blanks | PE R CL(ADA+;   SEC) ID(DAN) | DAN R READ | GRANTED
      comments | /* it's open; PE R /* ID(EVE) */ CL(ADASEC) - /* on */; ID(DAN) | DAN R READ | GRANTED
      """)
  void shouldDecide(String rule, String commands, String request, Outcome expected) {
    assertThat(Site.outcome(site.accept(BASE + Site.lines(commands)), request))
        .as(rule)
        .isEqualTo(expected);
  }

  @Test
  void shouldNameTheCommandThatDecides() {
    Repository rules = site.accept(BASE, "\nPERMIT R CLASS(ADASEC) -\n ID(PAY)");

    assertThat(Site.ask(rules, "DAN R UPDATE"))
        .isEqualTo(
            new Ruling(
                Outcome.DENIED,
                true,
                "security/2:2",
                "profile R gives READ by the PERMIT for group PAY"));
    assertThat(Site.ask(rules, "WHO R READ").place()).isEqualTo("security/1:5");
  }

  @Test
  void shouldGiveInstallationDataAsQuoted() {
    Repository rules = site.accept(BASE + "RDEF ADASEC S* DATA('P=It''s /* (a) -\n R&D')");

    assertThat(rules.installationData("ADASEC", "S1")).hasValue("P=It's /* (a)  R&D");
    assertThat(rules.installationData("ADASEC", "R")).isEmpty();
  }
}
