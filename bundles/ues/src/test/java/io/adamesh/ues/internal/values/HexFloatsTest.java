package io.adamesh.ues.internal.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HexFloatsTest {
  @ParameterizedTest
  @CsvSource({
    "1.0, 41100000",
    "-118.625, C276A000",
    "0.15625, 40280000",
    "0.1, 4019999A",
    "0.0, 00000000",
    "15.9999999, 42100000"
  })
  void shouldWriteAsTheMainframeDoes(float number, String expected) {
    assertThat(HexFloats.fromIeee(Integer.toUnsignedLong(Float.floatToIntBits(number)), 4))
        .isEqualTo(Long.parseLong(expected, 16));
  }

  @Test
  void shouldGiveEveryDoubleWithinRangeBack() {
    Random random = new Random(1);
    for (int i = 0; i < 10_000; i++) {
      long bits =
          Double.doubleToLongBits(Math.scalb(random.nextGaussian(), random.nextInt(400) - 200));

      assertThat(HexFloats.toIeee(HexFloats.fromIeee(bits, 8), 8)).isEqualTo(bits);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e76, 1e-80, Double.NaN, Double.NEGATIVE_INFINITY, Double.MIN_VALUE})
  void shouldRefuseWhatIsOutOfRange(double number) {
    assertThatThrownBy(() -> HexFloats.fromIeee(Double.doubleToLongBits(number), 8))
        .hasMessageContaining("beyond");
  }
}
