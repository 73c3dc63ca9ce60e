package io.adamesh.fields.fdt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.fields.Encoding;
import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import io.adamesh.itests.fuzz.Sample;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;

/** Field definitions as text. Their own text, and their LF reply, must read back the same. */
public final class FdtFuzz implements FuzzTarget {
  static final String RARE_KINDS =
      """
      1,CU,8,A,DE,NC,NN,UQ
      1,HB,2,B,HF,FI
      1,TS,20,U,DT=E(TIMESTAMP),SY=TIME,CR
      S3,A,NOINDEX=CU(1,2),HB(1,1)
      HY,20,A,MU=HYPER(1,CU,HB)
      RC=REFINT(CU,9,AA/DC,UX)
      """;

  @Override
  public List<byte[]> seeds() {
    return Inputs.texts(
        Sample.FDT_TEXT,
        RARE_KINDS,
        "ADACMP FNDEF='01,AA,8,A,DE'\nADACMP FNDEF='01,MU,2,P,MU(5)'\nADACMP SUBDE='SB=AA(1,4)'\n");
  }

  @Override
  public boolean accepts(byte[] input) {
    Fdt fdt;
    try {
      fdt = Fdt.parse("fuzz", new String(input, UTF_8));
    } catch (FdtException refusal) {
      return false;
    }
    assertThat(Fdt.parse("text", fdt.toText()).toText()).isEqualTo(fdt.toText());
    FieldList list = new FieldList(fdt, List.of(), Instant.EPOCH);
    for (Encoding encoding : Sample.ENCODINGS) {
      list.toReply('S', encoding);
      list.toReply(' ', encoding);
      Fdt listed = FieldList.parse(ByteBuffer.wrap(list.toReply('X', encoding)), encoding).fdt();
      assertThat(listed.toText()).isEqualTo(fdt.toText());
    }
    return true;
  }
}
