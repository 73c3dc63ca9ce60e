package io.adamesh.saf.kernel.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.saf.kernel.internal.rules.Ruling.Outcome;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Acf2DecisionsTest {
  static final String BASE =
      """
      ACF
      INSERT DAN NAME(DAN O'NEIL)
      INSERT EVE UID(PAYEVE)
      SET X(ROL)
      INSERT PAY INCLUDE(D-,EVE) EXCLUDE(EVE) ROLE
      INSERT STAFF INCLUDE(PAY) GROUP
      SET RESOURCE(ADA)
      """;

  private Site site;

  @BeforeEach
  void createSite(@TempDir Path etc) {
    site = new Site(etc, SecuritySystem.ACF2);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      entry on the line of the key | $KEY(A.B) TYPE(ADA) UID(DAN) ALLOW SERVICE(READ) | DAN A.B READ | GRANTED
      key of the first qualifier | COMPILE *; $KEY(A) TYPE(ADA); B UID(DAN) ALLOW; END; STORE | DAN A.B READ | GRANTED
      whole name first | $KEY(A); B UID(DAN) ALLOW; $KEY(*.*); UID(EVE) ALLOW | DAN A.B READ | DENIED
      no mask, longer name | $KEY(A); UID(DAN) ALLOW | DAN A.B READ | DENIED
      asterisk in a key | $KEY(A*C); UID(*) ALLOW | DAN ABC READ | GRANTED
      it is one character | $KEY(A*C); UID(*) ALLOW | DAN ABBC READ | DENIED
      last asterisks, shorter | $KEY(A***); UID(*) ALLOW | DAN AB READ | GRANTED
      last asterisks, longer | $KEY(A*); UID(*) ALLOW | DAN ABC READ | DENIED
      dash in a key | $KEY(A-); UID(*) ALLOW | DAN AB READ | DENIED
      the later mask wins | $KEY(A*CD); UID(*) ALLOW; $KEY(AB**); UID(*) PREVENT | DAN ABCD READ | DENIED
      lone dash, none | $KEY(A); - UID(*) ALLOW | DAN A READ | GRANTED
      lone dash, several | $KEY(A); -.D UID(*) ALLOW | DAN A.B.C.D READ | GRANTED
      dash ends a qualifier | $KEY(A); B- UID(*) ALLOW | DAN A.BCD READ | GRANTED
      a mask like a verb | $KEY(A); PERMIT UID(*) PREVENT; LIST UID(*) ALLOW | DAN A.LIST READ | GRANTED
      sorted by mask | $KEY(A); - UID(DAN) ALLOW; B UID(*) PREVENT | DAN A.B READ | DENIED
      sorted by UID | $KEY(A); UID(*) ALLOW; UID(D) ALLOW; UID(DAN) PREVENT | DAN A READ | DENIED
      not sorted | $KEY(A); $NOSORT; UID(*) ALLOW; UID(DAN) PREVENT | DAN A READ | GRANTED
      LOG | $KEY(A); UID(DAN) LOG | DAN A READ | WARNED
      PREVENT is the default | $KEY(A); UID(DAN); UID(*) ALLOW | DAN A READ | DENIED
      no rule set | LIST LIKE(-) | DAN A READ | DENIED
      UID is a prefix | $KEY(A); UID(P*Y) ALLOW | EVE A READ | GRANTED
      no SERVICE is all | $KEY(A); UID(DAN) ALLOW | DAN A ALTER | GRANTED
      UPDATE is not READ | $KEY(A); UID(DAN) SERVICE(UPDATE) ALLOW | DAN A READ | DENIED
      other service, next entry | $KEY(A); UID(DAN) SERVICE(UPDATE); UID(*) ALLOW | DAN A READ | GRANTED
      CONTROL is DELETE | $KEY(A); UID(DAN) SERVICE(READ,DEL) ALLOW | DAN A CONTROL | GRANTED
      role | RECKEY A ADD(B ROLE(PAY) ALLOW) | DAN A.B READ | GRANTED
      excluded from the role | RECKEY A ADD(B ROLE(PAY) ALLOW) | EVE A.B READ | DENIED
      group of roles | RECKEY A ADD(ROLE(STAFF) ALLOW) | DAN A READ | GRANTED
      user before role | $KEY(A) ROLESET; ROLE(PAY) ALLOW; USER(DAN) PREVENT | DAN A READ | DENIED
      entry deleted | RECKEY A ADD(B UID(DAN) ALLOW); RECKEY A DEL(B UID(DAN) ALLOW) | DAN A.B READ | DENIED
      set deleted | RECKEY A ADD(UID(DAN) ALLOW); DELETE A | DAN A READ | DENIED
      set replaced | $KEY(A); UID(DAN) ALLOW; $KEY(A); UID(PAY) ALLOW | DAN A READ | DENIED
      NEXTKEY | $KEY(A); - UID(*) NEXTKEY(N); $KEY(N); $PREFIX(A); B UID(DAN) ALLOW | DAN A.B READ | GRANTED
      NEXTKEY in a circle | $KEY(A); UID(*) NEXTKEY(A) | DAN A READ | DENIED
      a condition | $KEY(A); UID(DAN) SHIFT(DAY) ALLOW | DAN A READ | DENIED
      suspended | $KEY(A); UID(*) ALLOW; SET LID; CHANGE DAN SUSPEND | DAN A READ | DENIED
      no longer cancelled | $KEY(A); UID(*) ALLOW; T LID; CHA LIKE(D-) CANCEL; CHA DAN NOCANCEL | DAN A READ | GRANTED
      a stranger | $KEY(A); UID(*) ALLOW | WHO A READ | DENIED
      NON-CNCL | SET LID; CHANGE DAN NON-CNCL | DAN A READ | WARNED
      CLASMAP | $KEY(A) TYPE(X); UID(*) ALLOW; SET C(GSO); INSERT CLASMAP.A RESOURCE(ADASEC) RSRCTYPE(X) | DAN A READ | GRANTED
      SAFMAPS | $KEY(A); UID(*) ALLOW; SET C(GSO); INSERT SAFMAPS MAPS(X/ADASEC) | DAN A READ | DENIED
      a record over two lines | $KEY(A) TYPE(X); UID(*) ALLOW; CLASMAP; MUSID() RESOURCE(ADASEC) RSRCTYPE(X) | DAN A READ | GRANTED
      a rule set after records | GSO OPTS - SAF; SAFDEF ID(GATE); RACROUTE(REQUEST=AUTH REQSTOR=- ); RETCODE(4); $KEY(A) UID(DAN) ALLOW | DAN A READ | GRANTED
      a comment of three lines | /* Who may; * read, and why (or not); */; $KEY(A) UID(DAN) ALLOW | DAN A READ | GRANTED
      data set rules | SET RULE; COMPILE; $KEY(A); - UID(*) READ(A); STORE | DAN A READ | DENIED
      """)
  void shouldDecide(String rule, String commands, String request, Outcome expected) {
    assertThat(Site.outcome(site.accept(BASE + Site.lines(commands)), request))
        .as(rule)
        .isEqualTo(expected);
  }

  @Test
  void shouldNotTakeACommandForPartOfAnOpenComment() {
    assertThat(site.read(BASE + "SET LID\n/* open\nCHANGE DAN SUSPEND\nclosed */\n").faults())
        .singleElement()
        .satisfies(fault -> assertThat(fault.line()).isEqualTo(11));
  }

  @Test
  void shouldTellAMaskFromAComment() {
    Repository rules =
        site.accept(
            BASE
                + "$KEY(A)\n$USERDATA(P=X)\n* B UID(DAN) PREVENT\n  * a remark\n * UID(DAN) ALLOW\n");

    assertThat(Site.ask(rules, "DAN A.B READ"))
        .isEqualTo(
            new Ruling(
                Outcome.GRANTED,
                true,
                "security/1:12",
                "$KEY(A) TYPE(ADA) has the entry * UID(DAN) ALLOW"));
    assertThat(rules.installationData("ADASEC", "A.B")).hasValue("P=X");
    assertThat(Site.ask(rules, "DAN B READ").covered()).isFalse();
  }
}
