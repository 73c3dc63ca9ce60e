package io.adamesh.deck;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartitionRulesTest {
  private static final String FILES =
      """
      NODE A
      DATABASE 7
      DATABASE 8 ENCODING=IBM037
      FILE 7.1 FDT=ok.fdt
      FILE 7.2 FDT=ok.fdt
      FILE 7.3 FDT=other.fdt
      FILE 8.1 FDT=ok.fdt
      """;

  @TempDir Path etc;

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '"',
      textBlock =
          """
          ID=1,TO=7.1,FIELD=AA,HIGH='M'|ID=2,TO=7.2,HIGH='C'|ID=3,TO=9.1 ~ 9: PARTITION 60.1 ID=2 has a HIGH that is not above that of PARTITION 60.1 ID=1 at text.deck:8
          ID=1,TO=7.1,FIELD=AB,HIGH=10|ID=2,TO=7.2,HIGH=9|ID=3,TO=9.1 ~ ID=2 has a HIGH that is not above
          ID=1,TO=8.1,FIELD=AA,HIGH='5'|ID=2,TO=9.2,HIGH='M'|ID=3,TO=9.1 ~ in the order of IBM037
          ID=1,TO=9.1,FIELD=AA,HIGH='M'|ID=2,TO=9.2,HIGH='M'|ID=3,TO=9.3 ~ ID=2 has the same HIGH as
          ID=1,TO=7.1,FIELD=ZZ,HIGH='M'|ID=2,TO=7.2 ~ ID=1 names the field ZZ, which the FDT lacks
          ID=1,TO=7.3,FIELD=AB,HIGH=1|ID=2,TO=9.2 ~ ID=1 cannot go by AB
          ID=1,TO=7.1,FIELD=AB,HIGH='M'|ID=2,TO=7.2 ~ ID=1 has a HIGH that is no value of AB
          ID=1,TO=7.1,FIELD=AA,HIGH='M'|ID=2,TO=7.3 ~ ID=2 has another FDT than PARTITION 60.1 ID=1
          ID=1,TO=7.1,FIELD=AA,HIGH='M'|ID=2,TO=8.1 ~ ID=2 has another encoding than PARTITION 60.1 ID=1
          ID=1,TO=7.1,FIELD=AA,HIGH='M'|ID=1,TO=7.2 ~ ID=1 is defined twice
          ID=1,TO=7.1,FIELD=AA,HIGH='M'|ID=2,TO=7.1 ~ ID=2 has the same file as
          ID=1,TO=7.1,FIELD=AA|ID=2,TO=7.2 ~ ID=1 needs HIGH
          ID=1,TO=7.1,FIELD=AA,HIGH='M' ~ ID=1 is the file's last
          ID=1,TO=7.1,HIGH='M'|ID=2,TO=7.2 ~ ID=1 needs FIELD
          ID=1,TO=7.1,FIELD=AA,HIGH='M',MAXPARTS=3|ID=4,TO=7.2 ~ ID=4 has an ID above MAXPARTS=3
          ID=1,TO=7.1,FIELD=AA,HIGH=X'C'|ID=2,TO=7.2 ~ pairs of hexadecimal digits
          ID=1,TO=7,FIELD=AA ~ dbid.file
          """)
  void shouldNameTheStatementAtFault(String partitions, String cause) throws IOException {
    assertThat(Decks.lines(read(partitions).faults())).singleElement().asString().contains(cause);
  }

  @ParameterizedTest
  @CsvSource({"M,C,1", "50,20,1", "MA,M,1", "100,20,0", "9,10,0", "M,5,0", "a,B,0", "C,M,0"})
  void shouldJudgeTheRangesOfOtherNodesFilesWhereAllOrdersAgree(String one, String two, int faults)
      throws IOException {
    String partitions = "ID=1,TO=9.1,FIELD=AA,HIGH='%s'|ID=2,TO=9.2,HIGH='%s'|ID=3,TO=9.3";

    assertThat(Decks.lines(read(partitions.formatted(one, two)).faults()))
        .hasSize(faults)
        .allMatch(
            line -> line.contains("ID=2 has a HIGH that is not above that of PARTITION 60.1 ID=1"));
  }

  @Test
  void shouldTellWhichPartitionHasChanged() throws IOException {
    Deck before = Decks.sound(read("ID=1,TO=7.1,FIELD=AA,HIGH='M'|ID=2,TO=7.2"));
    Deck after = Decks.sound(read("ID=1,TO=7.1,FIELD=AA,HIGH=X'4D'|ID=2,TO=7.2"));

    assertThat(DeckChanges.between(before, after))
        .containsExactly("PARTITION 60.1 ID=1 has changed: HIGH");
  }

  private DeckReport read(String partitions) throws IOException {
    Files.writeString(etc.resolve("ok.fdt"), Decks.FDT);
    Files.writeString(etc.resolve("other.fdt"), "1,AA,8,A,DE\n1,AB,4,P,MU\n");
    return Deck.parse(etc, FILES + ("|" + partitions).replace("|", "\nPARTITION 60.1 ").strip());
  }
}
