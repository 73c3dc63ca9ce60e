package io.adamesh.ues.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;

/** A site's translation table. A sound one must undo itself. */
public final class TablesFuzz implements FuzzTarget {
  @Override
  public List<byte[]> seeds() {
    StringBuilder assembler = new StringBuilder("* Ours\nASC2EBC  CSECT\n");
    StringBuilder digits = new StringBuilder("# Ours\n");
    for (int row = 0; row < 256; row += 16) {
      String characters = new String(IntStream.range(row, row + 16).toArray(), 0, 16);
      byte[] codes = characters.getBytes(SiteTables.STANDARD_EBCDIC);
      assembler.append(" DC 1XL16'").append(HexFormat.of().formatHex(codes)).append("'\n");
      digits.append("0x").append(HexFormat.ofDelimiter(" ").formatHex(codes)).append('\n');
    }
    return Inputs.texts(assembler + " END\n", digits.toString());
  }

  @Override
  public boolean accepts(byte[] input) throws IOException {
    SiteTables tables = new SiteTables(Inputs.saved("tables", SiteTables.TO_EBCDIC, input));
    if (tables.faults.isEmpty()) {
      short[] there = tables.between(ISO_8859_1, SiteTables.STANDARD_EBCDIC);
      short[] back = tables.between(SiteTables.STANDARD_EBCDIC, ISO_8859_1);
      assertThat(IntStream.range(0, 256))
          .allMatch(code -> there[code] < 0 || back[there[code]] == code);
    }
    return tables.faults.isEmpty();
  }
}
