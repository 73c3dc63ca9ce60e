package io.adamesh.deck;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The forms that only a deck takes. Those of all files are tried with every kind, in itests. */
class SavedFormsTest {
  static final String CLEAN =
      """
      * Zürich
      ADARUN PROG=NETWRK,TARGETID=101
      NODE EDGE REPLYTIM=30,TRACE=(MAIN,RQM)
      DRIVER TCPI SERVERID=2995,BIND=::1
      LINK FAR TCPI INETADDR=(127.0.0.1),ACQUIRE=Y, -
           RESTART=(1,0)
      DATABASE 24 URL=adatcp://127.0.0.1:60001,NAME=BÜRO
      """;

  @TempDir Path etc;

  static Stream<Named<byte[]>> forms() {
    return Stream.of(
        text("blanks around =", CLEAN.replace("=", " = ")),
        text(
            "long lines",
            CLEAN.replace(",", "," + " ".repeat(80)).replace("," + " ".repeat(80) + "RQM", ",RQM")),
        text(
            "text up to the sequence number",
            CLEAN
                .lines()
                .map(
                    line ->
                        (line.startsWith("*") ? "%-72sNET00100\n" : "%72sNET00100\n")
                            .formatted(line))
                .collect(Collectors.joining())));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void shouldGiveTheValuesOfTheCleanDeck(byte[] form) throws IOException {
    Files.write(etc.resolve("a.deck"), form);

    assertThat(Decks.values(Deck.read(etc)))
        .contains("DATABASE 24 NAME=BÜRO")
        .isEqualTo(Decks.values(Deck.parse(etc, CLEAN)));
  }

  @Test
  void shouldKeepDigitsThatOnlyHappenToEndInColumn80() {
    Deck deck = Decks.sound(Deck.parse(etc, "%80s".formatted("NODE A MAXFRAME=10000000")));

    assertThat(deck.node().get(NodeParameters.MAXFRAME)).isEqualTo(10_000_000);
  }

  @Test
  void shouldNameFilesThatAreNotText() throws IOException {
    Files.write(etc.resolve("a.deck"), CLEAN.getBytes(Charset.forName("IBM037")));
    Files.write(etc.resolve("b.deck"), new byte[] {'P', 'K', 3, 4, 0, 0, 9, 9});
    Files.write(etc.resolve("c.deck"), new byte[TextFile.MAX_BYTES + 1]);
    Files.writeString(etc.resolve("d.deck"), "\n".repeat(1_000_001));

    assertThat(Decks.lines(Deck.read(etc).faults()))
        .satisfiesExactly(
            a -> assertThat(a).contains("EBCDIC"),
            b -> assertThat(b).contains("not text"),
            c -> assertThat(c).contains("16 MiB"),
            d -> assertThat(d).contains("1000000 lines"));
  }

  private static Named<byte[]> text(String name, String text) {
    return Named.of(name, text.getBytes(UTF_8));
  }
}
