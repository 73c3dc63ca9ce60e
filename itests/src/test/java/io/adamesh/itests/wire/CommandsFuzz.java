package io.adamesh.itests.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import java.util.List;

/** The operator commands of the node and of each product. */
public final class CommandsFuzz implements FuzzTarget {
  private final FuzzedNode fuzzed = FuzzedNode.withProducts();

  public CommandsFuzz() throws Exception {}

  @Override
  public List<byte[]> seeds() {
    return Inputs.texts(
        "F NET,D T 12<~>D L A*<~>DISPLAY PATHS<~>D DIG 12<~>HELP SET",
        "SET REPLYTIM=30,LOG=NO,TRACE=(MAIN)<~>EXPLAIN 60.1<~>PROBE EDGE 64<~>LOGTON 12,30<~>TCPX STATS",
        "ADD CONTROL BATCH.PAY* IDLE=600,RETRY=(148,0,10,1)<~>COPY CONTROL BATCH.PAY* BATCH.B AFP<~>PURGE CONTROL BATCH.B<~>PURGE CONTROL BATCH.PAY*",
        "F SYSCO,D SESSIONS<~>D CONTROLS BATCH<~>DEBUG SESSION 7 ON<~>D HISTORY<~>PERSPECTIVE",
        "FILES 12<~>FDT 12.11<~>HOLDS 12<~>STOP USER 12 7<~>LOAD 12.11 'none.csv' CIPHER=X'01'",
        "AFP STAT 12.12<~>AFP START 12.12<~>D PARTITIONS 60.1<~>ATM FORCE T1 COMMIT<~>ATM STOPU ='JOB'",
        "WHY DAN CMD012.FIL011 READ<~>SSNAP 1<~>STRACE 0<~>CONVERT ISO-8859-1 IBM037 X'41'<~>ENCODINGS 37");
  }

  @Override
  public boolean accepts(byte[] input) {
    return Inputs.parts(input).stream()
            .limit(8)
            .filter(line -> fuzzed.obeys(new String(line, UTF_8)))
            .count()
        > 0;
  }

  @Override
  public boolean namesFiles() {
    return true;
  }
}
