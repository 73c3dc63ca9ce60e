package io.adamesh.fields.fdt;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.fields.Encoding;
import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Sample;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** The reply to LF. */
public final class FieldListFuzz implements FuzzTarget {
  @Override
  public List<byte[]> seeds() {
    return Stream.of(Sample.FDT_TEXT, FdtFuzz.RARE_KINDS)
        .map(text -> new FieldList(Fdt.parse("seed", text), List.of(), Instant.EPOCH))
        .map(list -> list.toReply('X', Encoding.DEFAULT))
        .toList();
  }

  @Override
  public boolean accepts(byte[] input) {
    FieldList list;
    try {
      list = FieldList.parse(ByteBuffer.wrap(input), Encoding.DEFAULT);
    } catch (IllegalArgumentException refusal) {
      assertThat(refusal).hasMessageStartingWith("the LF reply ");
      return false;
    }
    ByteBuffer again = ByteBuffer.wrap(list.toReply('X', Encoding.DEFAULT));
    assertThat(FieldList.parse(again, Encoding.DEFAULT).fdt().toText())
        .isEqualTo(list.fdt().toText());
    return true;
  }
}
