package io.adamesh.saf.kernel.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.saf.kernel.internal.rules.Ruling.Outcome;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopSecretDecisionsTest {
  static final String BASE =
      """
      TSS ADD(RDT) RESCLASS(ADASEC) ACLST(NONE,READ,UPDATE,CONTROL) DEFACC(READ)
      TSS CREATE(D1) TYPE(DEPT) NAME('DEPARTMENT')
      TSS CRE(P1) TYPE(PROFILE) DEPT(D1)
      TSS CRE(P2) TYPE(PROF) DEPT(D1)
      TSS CRE(DAN) DEPT(D1) PASS(NOPW,0) PROFILE(P1,P2)
      TSS ADD(D1) ADASEC(A)
      """;

  private Site site;

  @BeforeEach
  void createSite(@TempDir Path etc) {
    site = new Site(etc, SecuritySystem.TOP_SECRET);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      owned, not permitted | TSS LIST(DAN) | DAN AB READ | DENIED
      not owned | TSS PER(DAN) ADASEC(B) | DAN B READ | UNPROTECTED
      owned after the permit | TSS PER(DAN) ADASEC(B); TSS ADD(D1) ADASEC(B) | DAN B READ | DENIED
      DEFPROT | TSS REP(RDT) RESCLASS(ADASEC) ATTR(DEFPROT) | DAN B READ | DENIED
      the owner | TSS ADDTO(DAN) ADASEC(B) | DAN B1 CONTROL | GRANTED
      a prefix | TSS PER(DAN) ADASEC(AB) | DAN AB.C READ | GRANTED
      the default level | TSS PER(DAN) ADASEC(AB) | DAN AB UPDATE | DENIED
      UPDATE includes READ | TSS PER(DAN) ADASEC(A) ACC(UPDATE) | DAN A READ | GRANTED
      levels with their own bits | TSS REP(RDT) RESCLASS(ADASEC) ACLST(READ=4000,UPDATE(8000)); TSS PER(DAN) ADASEC(A) ACC(UPDATE) | DAN A READ | DENIED
      a level the class lacks | TSS PER(DAN) ADASEC(A) ACC(ALTER) | DAN A READ | DENIED
      the longest wins | TSS PER(DAN) ADASEC(A) ACC(ALL); TSS PER(DAN) ADASEC(AB) | DAN ABC UPDATE | DENIED
      NONE wins a tie | TSS MODIFY(AUTH(MERGE,ALLOVER)); TSS PER(P1) ADASEC(A); TSS PER(P2) ADASEC(A) ACC(NONE) | DAN A READ | DENIED
      the user first | TSS PER(DAN) ADASEC(A); TSS PER(P1) ADASEC(AB) ACC(NONE) | DAN AB READ | GRANTED
      profiles in order | TSS PER(P1) ADASEC(A) ACC(NONE); TSS PER(P2) ADASEC(AB) | DAN AB READ | DENIED
      a profile put first | TSS PER(P1) ADASEC(A) ACC(NONE); TSS PER(P2) ADASEC(A); TSS ADD(DAN) PROF(P2) BEFORE(P1) | DAN A READ | GRANTED
      a profile removed | TSS PER(P1) ADASEC(A); TSS REM(DAN) PROFILE(P1) | DAN A READ | DENIED
      a profile deleted | TSS PER(P1) ADASEC(A); TSS DEL(P1) | DAN A READ | DENIED
      ALL | TSS PER(ALL) ADASEC(A) | DAN A READ | GRANTED
      ALL comes last | TSS PER(ALL) ADASEC(AB); TSS PER(P2) ADASEC(A) ACC(NONE) | DAN AB READ | DENIED
      MERGE pools | AUTH(MERGE,ALLOVER); TSS PER(DAN) ADASEC(A); TSS PER(P2) ADASEC(AB) ACC(NONE) | DAN AB READ | DENIED
      MERGE leaves ALL out | AUTH(MERGE,ALLOVER); TSS PER(DAN) ADASEC(A); TSS PER(ALL) ADASEC(AB) ACC(NONE) | DAN AB READ | GRANTED
      ALLMERGE | TSS MODIFY('AUTH(MERGE,ALLMERGE)'); TSS PER(DAN) ADASEC(A); TSS PER(ALL) ADASEC(AB) ACC(NONE) | DAN AB READ | DENIED
      DORMANT | MODE(DORM) | DAN A READ | GRANTED
      WARN | TSS MODIFY MODE(WARN) | DAN A READ | WARNED
      IMPL | TSS MODIFY(MODE(IMPL)) | DAN A READ | DENIED
      IMPL and a stranger | MODE(IMPL); TSS PER(ALL) ADASEC(A) | WHO A READ | GRANTED
      FAIL and a stranger | TSS PER(ALL) ADASEC(A) | WHO A READ | DENIED
      a user's own mode | MODE(WARN); TSS PER(DAN) MODE(FAIL) | DAN A READ | DENIED
      ACTION(FAIL) | MODE(WARN); TSS PER(DAN) ADASEC(A) ACTION(FAIL) | DAN A UPDATE | DENIED
      ACTION(DENY) | TSS PER(ALL) ADASEC(A); TSS PER(DAN) ADASEC(A) ACTION(DENY) | DAN A READ | DENIED
      plus | TSS PER(DAN) ADASEC(A+C) | DAN ABC READ | GRANTED
      plus is one | TSS PER(DAN) ADASEC(A+C) | DAN AC READ | DENIED
      asterisk is none | TSS PER(DAN) ADASEC(A*Z) | DAN AZ READ | GRANTED
      asterisk is eight | TSS PER(DAN) ADASEC(A*Z) | DAN A12345678Z READ | GRANTED
      asterisk is not nine | TSS PER(DAN) ADASEC(A*Z) | DAN A123456789Z READ | DENIED
      floating | TSS PER(DAN) ADASEC(A-Z) | DAN A1234.56789Z READ | GRANTED
      the user's ID | TSS PER(ALL) ADASEC(A.%.) | DAN A.DAN.X READ | GRANTED
      another's ID | TSS PER(ALL) ADASEC(A.%.) | DAN A.EVE.X READ | DENIED
      a whole name | TSS PER(DAN) ADASEC('AB ') | DAN ABC READ | DENIED
      revoked | TSS PER(DAN) ADASEC(A); TSS REV(DAN) ADASEC(A) | DAN A READ | DENIED
      suspended | TSS PER(DAN) ADASEC(A); TSS ADD(DAN) SUSPEND | DAN A READ | DENIED
      no longer suspended | TSS PER(DAN) ADASEC(A); TSS ADD(DAN) SUSPEND; TSS REMOVE(DAN) SUSPEND | DAN A READ | GRANTED
      created anew | TSS PER(DAN) ADASEC(A); TSS DELETE(DAN); TSS CREATE(DAN) | DAN A READ | DENIED
      renamed | TSS PER(DAN) ADASEC(A); TSS RENAME(DAN) ACID(DON) | DON A READ | GRANTED
      a condition | TSS PER(DAN) ADASEC(A) DAYS(MON) | DAN A READ | DENIED
      no continuation mark | TSS PER(DAN) ADASEC(A) FAC(STC); ACCESS(UPDATE) | DAN A UPDATE | GRANTED
      FACILITY is IBMFAC | TSS ADD(D1) IBMFAC(B); TSS PER(DAN) IBMFAC(B) | DAN FACILITY B READ | GRANTED
      """)
  void shouldDecide(String rule, String commands, String request, Outcome expected) {
    assertThat(Site.outcome(site.accept(BASE + Site.lines(commands)), request))
        .as(rule)
        .isEqualTo(expected);
  }

  @Test
  void shouldNameThePermitThatDecides() {
    Repository rules = site.accept(BASE + "TSS PER(P2) ADASEC(AB) +\n  ACCESS(READ)");

    assertThat(Site.ask(rules, "DAN ABC UPDATE"))
        .isEqualTo(
            new Ruling(
                Outcome.DENIED, true, "security/1:7", "P2 has ADASEC(AB) with ACCESS(READ)"));
    assertThat(rules.standingOf("P2")).isEqualTo(Repository.Standing.UNKNOWN);
  }
}
