package io.adamesh.fields.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import io.adamesh.itests.fuzz.Sample;
import java.nio.ByteBuffer;
import java.util.List;

/** A search buffer and its value buffer. */
public final class SearchFuzz implements FuzzTarget {
  @Override
  public List<byte[]> seeds() {
    return Inputs.texts(
        "AA,1,S,AA,1,N,AA,2,D,UN,GE,O,UN,2,P,LT.<~>AZMI0030\1\u002c",
        "PA1,2,U,NE,R,MU,Y,FXS,D,WT,0.<~>07ENG\0\0\5wide",
        "S1,6,S,S1,6,R,PH,6,A,R,CO,4,W,R,S2.<~>MI0000MI9999MILLERwide\1\u002c",
        "DT,8,U,E(DATE),GT,D,FL,4,G,LE,D,BI,2,U.<~>20260115\0\0\u00c0?12");
  }

  @Override
  public boolean accepts(byte[] input) {
    boolean accepted = false;
    for (Encoding encoding : Sample.ENCODINGS) {
      byte[] text = Sample.spelled(Inputs.part(input, 0), encoding);
      ByteBuffer values = ByteBuffer.wrap(Inputs.part(input, 1));
      try {
        SearchBuffer.isAbsent(text, encoding);
        SearchBuffer buffer = SearchBuffer.compile(Sample.FDT, text, encoding);
        assertThat(buffer.placedOperands()).hasSameSizeAs(buffer.operands());
        assertThat(buffer.search(values, encoding)).isNotNull();
        accepted = true;
        buffer.pass(values, encoding, /* descending= */ true);
      } catch (FieldsException refusal) {
        assertThat(refusal.response()).isIn(52, 55, 60, 61, 62);
      }
      assertThat(values.position()).isZero();
    }
    return accepted;
  }
}
