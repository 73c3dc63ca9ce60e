package io.adamesh.saf.kernel.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.security.Access;
import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** The commands of RACF, Top Secret and ACF2, by the first character. Sound rules must decide. */
public final class SecurityRulesFuzz implements FuzzTarget {
  @Override
  public List<byte[]> seeds() {
    return Inputs.texts(
        """
        0SETROPTS CLASSACT(ADASEC RACFVARS) GENERIC(ADASEC) GRPLIST
        ADDGROUP PAY /* the office */
        ADDUSER (DAN EVE) DFLTGRP(PAY) NAME('O''NEIL')
        CONNECT EVE GROUP(PAY) REVOKE
        RDEFINE RACFVARS &F ADDMEM(FIL011)
        RDEFINE ADASEC (CMD012.&F CMD%12.**) UACC(NONE) DATA('P=SESAME')
        PERMIT CMD%12.** CLASS(ADASEC) -
          ID(DAN) ACCESS(UPDATE)
        RALTER ADASEC CMD%12.** WARNING
        RDELETE ADASEC CMD012.&F
        ALTUSER EVE RESUME
        DELUSER EVE
        """,
        """
        0//RULES JOB (1),'PAY'
        // SET WHO=DAN
        //GRANT PROC LEVEL=READ
        //TSO EXEC PGM=IKJEFT01
        //SYSTSIN DD *,DLM=$$
          ADDUSER &WHO
          RDEFINE ADASEC CMD012.FIL011 UACC(&LEVEL)
        $$
        // PEND
        //RUN EXEC GRANT,LEVEL=NONE
        """,
        """
        1TSS ADDTO(RDT) RESCLASS(ADASEC) ACLST(NONE,READ,UPDATE,CONTROL) ATTR(MASK)
        TSS CREATE(DBA) TYPE(DEPT)
        TSS CREATE(PAY) TYPE(PROF) DEPT(DBA)
        TSS CREATE(DAN) DEPT(DBA) PROFILE(PAY)
        TSS ADDTO(DBA) ADASEC(CMD012.)
        TSS PERMIT(PAY) ADASEC(CMD012.FIL+1*) ACCESS(READ) ACTION(DENY)
        TSS PERMIT(DAN) ADASEC(CMD012.FIL011) ACCESS(UPDATE) UNTIL(12/31/30)
        TSS REVOKE(PAY) ADASEC(CMD012.FIL+1*)
        TSS MODIFY(MODE(WARN))
        TSS REMOVE(DAN) PROFILE(PAY)
        """,
        """
        2SET LID
        INSERT DAN NAME(DAN)
        CHANGE DAN NOSUSPEND
        SET X(ROL)
        INSERT PAY INCLUDE(D-) EXCLUDE(EVE) ROLE
        SET CONTROL(GSO)
        INSERT CLASMAP.A RESOURCE(ADASEC) RSRCTYPE(ADA)
        SET RESOURCE(ADA)
        COMPILE *
        $KEY(CMD012) TYPE(ADA)
         FIL011 UID(DAN) SERVICE(READ,UPDATE) ALLOW
         - UID(*) NEXTKEY(MORE)

        STORE
        RECKEY MORE ADD(FIL*** UID(-) PREVENT)
        """);
  }

  @Override
  public boolean accepts(byte[] input) throws IOException {
    if (input.length == 0) {
      return false;
    }
    SecuritySystem[] systems = SecuritySystem.values();
    RuleFiles files =
        RuleFiles.read(
            Inputs.saved("rules", "security/rules", Arrays.copyOfRange(input, 1, input.length)),
            systems[Math.floorMod(input[0], systems.length)]);
    if (files.faults().isEmpty()) {
      Repository rules = files.repository();
      for (String user : List.of("DAN", "EVE", "")) {
        assertThat(rules.standingOf(user)).isNotNull();
        assertThat(rules.decide(user, "ADASEC", "CMD012.FIL011", Access.UPDATE)).isNotNull();
        assertThat(rules.decide(user, "ADASEC", "CMD012.FIL012", Access.READ)).isNotNull();
      }
      assertThat(rules.installationData("ADASEC", "CMD012.FIL011")).isNotNull();
    }
    return files.faults().isEmpty();
  }
}
