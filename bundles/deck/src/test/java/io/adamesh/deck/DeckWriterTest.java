package io.adamesh.deck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.api.operator.CommandException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeckWriterTest {
  private static final String DECK =
      """
      //NETWK EXEC PGM=ADARUN
      * Zürich
      node edge define=y, -
      * why so long
         replytim=300
      DRIVER TCPI SERVERID=1995
      LINK A TCPI INETADDR=(127.0.0.1)
      * the end
      """;

  @TempDir Path etc;

  private Deck read() {
    return Decks.sound(Deck.read(etc));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false,false",
    "UTF-8,true,true",
    "windows-1252,false,true",
    "UTF-16LE,true,true",
    "UTF-16BE,false,false"
  })
  void shouldRewriteOnlyWhatChangedInTheFilesOwnForm(Charset charset, boolean mark, boolean crlf)
      throws IOException {
    UnaryOperator<String> form =
        text -> (mark ? "\uFEFF" : "") + (crlf ? text.replace("\n", "\r\n") : text);
    Path file = Files.writeString(etc.resolve("a.deck"), form.apply(DECK), charset);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Deck before = read();
    Deck changed = before.altered("NODE EDGE", "GRACE=3,REPLYTIM=", false);

    DeckWriter.save(before, changed.with(changed.newLink("B LIKE A WEIGHT=7")));

    assertThat(Files.readString(file, charset))
        .isEqualTo(
            form.apply(
                """
                //NETWK EXEC PGM=ADARUN
                * Zürich
                NODE EDGE GRACE=3,DEFINE=y
                * why so long
                DRIVER TCPI SERVERID=1995
                LINK A TCPI INETADDR=(127.0.0.1)
                LINK B TCPI INETADDR=(127.0.0.1),WEIGHT=7
                * the end
                """));
    assertThat(Files.readString(etc.resolve("a.deck.bak"), charset)).isEqualTo(form.apply(DECK));
    try (Stream<Path> files = Files.list(etc)) {
      assertThat(files)
          .hasSize(2)
          .allSatisfy(
              each ->
                  assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(each)))
                      .isEqualTo("rw-------"));
    }
  }

  @Test
  void shouldReadBackWhateverCommandsHaveChanged() throws IOException {
    long seed = Long.getLong("adamesh.seed", 1);
    Random random = new Random(seed);
    List<List<String>> changes =
        List.of(
            List.of(
                "NODE EDGE",
                "PASSWORD='a, b-'",
                "PASSWORD=AB-",
                "TRACE=(MAIN, RQM,TCPI)",
                "GRACE=X10",
                "GRACE=",
                "SNAPERR=(NET0108,AMH0110W,AMH0302,NET0106)"),
            List.of(
                "DRIVER TCPI",
                "ACCEPTUI=Y",
                "RESTART=(5,)",
                "OPTIONS1=(1,2,3,4,5,6,7,8,9,10)",
                "DRVCHAR=*",
                "KEEPALIV=Y,PSTATS=Y,RSTATS=Y"),
            List.of(
                "LINK A",
                "ADJHOST=localhost",
                "WEIGHT=5",
                "WEIGHT=",
                "V6IPADDR=::1",
                "COMPRESS=Y,MINCMP=10,SILENCE=9,SENDTIME=20"));
    String numbered =
        DECK.lines().map(line -> "%-72s00000010".formatted(line)).collect(Collectors.joining("\n"));
    Files.writeString(etc.resolve("a.deck"), numbered.substring(0, numbered.indexOf("LINK A")));
    Files.writeString(etc.resolve("b.deck"), "LINK A TCPI INETADDR=(127.0.0.1)");
    for (int round = 0; round < 60; round++) {
      Deck before = read();
      List<String> choice = changes.get(random.nextInt(changes.size()));
      Deck changed =
          before.altered(choice.get(0), choice.get(1 + random.nextInt(choice.size() - 1)), true);
      if (random.nextInt(5) == 0) {
        changed = changed.with(changed.newLink("L" + round + " LIKE A"));
      }

      DeckWriter.save(before, changed);

      assertThat(DeckChanges.between(changed, read())).as("seed %d", seed).isEmpty();
    }
    assertThat(Files.readString(etc.resolve("a.deck"))).contains("* Zürich", "* why so long");
  }

  @Test
  void shouldRefuseALineEndThatWouldBeginAnotherStatement() throws IOException {
    Files.writeString(etc.resolve("a.deck"), DECK);

    assertThatThrownBy(() -> read().altered("DRIVER TCPI", "API='x\nDRIVER TCPX API='", false))
        .isInstanceOf(CommandException.class)
        .hasMessageContaining("control character");
  }
}
