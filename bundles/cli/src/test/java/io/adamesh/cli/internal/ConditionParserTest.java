package io.adamesh.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "AE=O'NEIL|AE EQ O'NEIL",
        "AE <> 'a ''b'' or c'|AE NE a 'b' or c",
        "AG=-1.5..2|AG EQ -1.5 2",
        "AA=x'00ff'|AA EQ 00ff",
        "OR=1 OR AB>=2 and AC<3|OR EQ 1 / AB GE 2, AC LT 3",
        "(AA=1 or AB=2)and AC=3|AA EQ 1, AC EQ 3 / AB EQ 2, AC EQ 3"
      })
  void shouldMultiplyAConditionOut(String text, String expected) {
    assertThat(shown(ConditionParser.parse(text))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "AJ=NEW YORK|needs quotes) at 'YORK'",
        "AA|one of =",
        "AA=|a value at its end",
        "AA='open|a value at ''open'",
        "AA=x'0'|a value",
        "(AA=1|')'"
      })
  void shouldNameWhatIsMissingAndWhere(String text, String cause) {
    assertThatThrownBy(() -> ConditionParser.parse(text)).hasMessageContaining(cause);
  }

  @Test
  void shouldRefuseAConditionThatMultipliesWithoutBound() {
    assertThatThrownBy(() -> ConditionParser.parse("(AA=1 or AB=1) and ".repeat(40) + "AC=1"))
        .hasMessageContaining("over 1000 comparisons");
  }

  @Test
  void shouldReadAnyQuotedValueAsItIs() {
    long seed = Long.getLong("adamesh.seed", 1);
    Random random = new Random(seed);
    List<String> pieces = List.of("'", "\"", " ", "..", "(", ")", " or ", "x", "=", "ü");
    for (int round = 0; round < 2000; round++) {
      String value =
          random
              .ints(random.nextInt(8), 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining());
      assertThat(shown(ConditionParser.parse("AA='" + value.replace("'", "''") + "'")))
          .as("seed %d", seed)
          .isEqualTo("AA EQ " + value);
    }
  }

  private static String shown(Condition condition) {
    return condition.alternatives().stream()
        .map(
            tests ->
                tests.stream().map(ConditionParserTest::shown).collect(Collectors.joining(", ")))
        .collect(Collectors.joining(" / "));
  }

  private static String shown(Condition.Test test) {
    return String.join(" ", test.field(), test.comparator(), test.value().text())
        + (test.upTo() == null ? "" : " " + test.upTo().text());
  }
}
