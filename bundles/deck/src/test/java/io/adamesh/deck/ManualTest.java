package io.adamesh.deck;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ManualTest {
  @Test
  void shouldMentionEveryParameter() throws IOException {
    String manual = Files.readString(Path.of("../../docs/configuration.md"));

    assertThat(StatementReader.TABLES.stream().flatMap(table -> table.names().stream()))
        .allSatisfy(name -> assertThat(manual).containsPattern("`" + name + "[`=]"));
  }
}
