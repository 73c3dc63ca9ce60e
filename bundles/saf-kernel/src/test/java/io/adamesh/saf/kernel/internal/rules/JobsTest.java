package io.adamesh.saf.kernel.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.deck.Finding;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JobsTest {
  private Site site;

  @BeforeEach
  void createSite(@TempDir Path etc) {
    site = new Site(etc, SecuritySystem.RACF);
  }

  private static List<String> usersOf(RuleFiles files) {
    assertThat(files.faults()).isEmpty();
    return Stream.of("A", "B", "C", "D")
        .filter(user -> files.repository().standingOf(user) == Repository.Standing.KNOWN)
        .toList();
  }

  @Test
  void shouldReadOnlyWhatTsoIsGiven() {
    RuleFiles files =
        site.read(
            """
            //DEFINE JOB (1),'IT''S, A JOB',
            //         NOTIFY=&SYSUID
            /*JOBPARM S=*
            //COPY   EXEC PGM=IEBGENER
            //SYSUT1 DD *
             anything (at all
             ADDUSER C
            //DB2    EXEC PGM=IKJEFT01
            //SYSTSIN DD *
             DSN SYSTEM(DB2A)
             RUN PROGRAM(DSNTIAD)
             END
            //SYSIN  DD *
             GRANT SELECT ON T TO PUBLIC;
            //TSO    EXEC PGM=IKJEFT1B
            //SYSTSIN DD *
             ADDUSER A
            //       DD *
             ADDUSER B
            /* the input ends here */
             ADDUSER D
            """);

    assertThat(usersOf(files)).containsExactly("A", "B");
    assertThat(files.warnings()).extracting(Finding::line).containsExactly(7, 21);
  }

  @Test
  void shouldFillInSymbolsAndFollowDdname() {
    RuleFiles files =
        site.read(
            """
            //J JOB
            // SET ONE=A,TWO='&ONE. B',   a remark
            //     NONE=,BLOCK=MINE       another
            //S EXEC TSOBATCH
            //S.SYSTSIN DD DDNAME=&BLOCK
            //OTHER DD *
             TSS CREATE(&UNSET)
            //MINE DD DATA,DLM='@@'
            /* a comment, with &UNSET
             ADDUSER (&TWO &NONE.C)
            @@
            """);

    assertThat(usersOf(files)).containsExactly("A", "B", "C");
    assertThat(files.warnings()).isEmpty();
  }

  @Test
  void shouldRunAProcedureForEachCall() {
    RuleFiles files =
        site.read(
            """
            //J JOB
            //ADD PROC WHO=A
            //S EXEC PGM=IKJEFT01
            //SYSTSIN DD *,SYMBOLS=JCLONLY
             ADDUSER &WHO
            // PEND
            //ONE EXEC ADD
            //TWO EXEC PROC=ADD,WHO=B
            //
             ADDUSER C
            //K JOB
            //S EXEC PGM=IKJEFT01,PARM='ADDUSER D'
            """);

    assertThat(usersOf(files)).containsExactly("A", "B", "D");
  }

  @Test
  void shouldNameAnEmptySymbolAndAMissingBlock() {
    RuleFiles files =
        site.read(
            "// SET G=\n ADDUSER A DFLTGRP(&G.)",
            "//S EXEC PGM=IKJEFT01\n//SYSTSIN DD DDNAME=RACF");

    assertThat(files.faults().toString())
        .contains(
            "security/1:2: the symbol &G has no value", "security/2:2: DDNAME=RACF names no DD");
  }

  @Test
  void shouldDropSequenceNumbers() {
    String right = "%-71s-00000100\n%-72sRACF0200\n".formatted(" ADDUSER (A", " B)");

    assertThat(usersOf(site.read(right, "00000100 ADDUSER -\n00000200 C")))
        .containsExactly("A", "B", "C");
  }
}
