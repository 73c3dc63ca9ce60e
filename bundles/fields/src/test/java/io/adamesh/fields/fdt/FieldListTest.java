package io.adamesh.fields.fdt;

import static io.adamesh.fields.Fixtures.ascii;
import static io.adamesh.fields.Fixtures.fdt;
import static io.adamesh.fields.Fixtures.forSeeds;
import static io.adamesh.fields.Fixtures.hex;
import static io.adamesh.fields.Fixtures.mutate;
import static io.adamesh.fields.Fixtures.shared;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.Fixtures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldListTest {
  private final FieldList small =
      new FieldList(
          fdt("1,AA,8,A,DE,UQ\n1,AB,2,P,NC\nS1=AA(1,2),AB(1,2)"), List.of(), Instant.EPOCH);

  @ParameterizedTest
  @CsvSource({"employees-9,1", "employees-nat-11,0"})
  void shouldMatchRealReplies(String name, int referrers) throws IOException {
    byte[] real = hex(shared("spec/fdt/" + name + ".lfx.hex").replaceAll("#.*|\\s", ""));
    FieldList parsed = FieldList.parse(ByteBuffer.wrap(real), Encoding.DEFAULT);
    Fdt fdt = fdt(shared("spec/fdt/" + name + ".fdt"));

    assertThat(parsed.fdt()).isEqualTo(fdt);
    assertThat(parsed.referrers()).hasSize(referrers);
    assertThat(
            new FieldList(fdt, parsed.referrers(), parsed.changed()).toReply('X', Encoding.DEFAULT))
        .isEqualTo(real);
  }

  @Test
  void shouldPassOnATimeOfChangeThatIsCenturiesAway() {
    FieldList list =
        new FieldList(small.fdt(), List.of(), Instant.parse("2500-01-01T00:00:00.000001Z"));
    ByteBuffer reply = ByteBuffer.wrap(list.toReply('X', Encoding.DEFAULT));

    assertThat(FieldList.parse(reply, Encoding.DEFAULT)).isEqualTo(list);
  }

  @Test
  void shouldWriteTheOlderLayouts() {
    assertThat(small.toReply('S', Encoding.DEFAULT))
        .isEqualTo(
            hex(
                "2400 0300 'FAA' 83 01 08 'A' 00 'FAB' 02 01 02 'P' 01 'TS1' 80 'AA' 0102 00000000 'AB' 0102"));
    assertThat(small.toReply(' ', Encoding.DEFAULT.withOrder(ByteOrder.BIG_ENDIAN)))
        .isEqualTo(hex("00000002 01 'AA' 08 'A' 83 01 'AB' 02 'P' 02"));
  }

  @Test
  void shouldRefuseADamagedReplyOrReadAValidFdtFromIt() {
    byte[] sound =
        new FieldList(Fixtures.ORDERS, List.of(), Instant.EPOCH).toReply('F', Encoding.DEFAULT);
    forSeeds(
        1000,
        random -> {
          byte[] reply = ascii(mutate(new String(sound, StandardCharsets.ISO_8859_1), random));
          try {
            Fdt fdt = FieldList.parse(ByteBuffer.wrap(reply), Encoding.DEFAULT).fdt();
            assertThat(fdt(fdt.toText())).isEqualTo(fdt);
          } catch (IllegalArgumentException e) {
            assertThat(e).hasMessageStartingWith("the LF reply");
          }
        });
  }
}
