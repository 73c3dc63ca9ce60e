package io.adamesh.ues.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HexFormat;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableFileTest {
  private static final int SEEDS = 200;

  private static String inSomeForm(byte[] table, Random random) {
    boolean assembler = random.nextBoolean();
    StringBuilder text =
        new StringBuilder(assembler ? "ASC2EBC  CSECT\n* DC X'00' in a comment\n" : "# plain\n");
    for (int at = 0; at < table.length; ) {
      int end = Math.min(table.length, at + 1 + random.nextInt(16));
      HexFormat format = HexFormat.ofDelimiter(random.nextBoolean() ? "" : assembler ? "," : " ");
      String digits =
          (random.nextBoolean() ? format.withUpperCase() : format).formatHex(table, at, end);
      String line =
          assembler
              ? "%-8s DC    X'%s' it's %d".formatted(at == 0 ? "TABLE" : "", digits, at)
              : digits;
      text.append(
              assembler && line.length() < 72 && random.nextBoolean()
                  ? "%-72s%08d".formatted(line, at)
                  : line)
          .append('\n');
      at = end;
    }
    return text + (assembler ? "         END\n" : "");
  }

  @Test
  void shouldReadAnyTableInAnyForm() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      byte[] table = new byte[256];
      random.nextBytes(table);

      short[] codes = new TableFile(inSomeForm(table, random)).codes();

      assertThat(IntStream.range(0, 256).filter(code -> codes[code] != (table[code] & 0xff)))
          .as("seed %d", seed)
          .isEmpty();
    }
  }

  @Test
  void shouldReadOrNameALineWhateverIsDamaged() {
    int refused = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      StringBuilder text = new StringBuilder(inSomeForm(new byte[256], random));
      text.setCharAt(random.nextInt(text.length()), "'X, L9\nG".charAt(random.nextInt(8)));
      try {
        assertThat(new TableFile(text.toString()).codes()).hasSize(256);
      } catch (TableFile.BadLine fault) {
        assertThat(fault.line)
            .as("seed %d", seed)
            .isBetween(1, (int) text.toString().lines().count());
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '"',
      value = {
        "DC 255X'00' ~ has 255 bytes", "DC 128XL2'0000',X'01' ~ past 256",
            "DC C'ABC' ~ only constants",
        "DC XL4'00' ~ says L4", "DC X'0G' ~ 0G is not", "COPY UES2EBC ~ COPY is not"
      })
  void shouldSayWhatIsWrong(String text, String cause) {
    assertThatThrownBy(() -> new TableFile(text)).hasMessageContaining(cause);
  }
}
