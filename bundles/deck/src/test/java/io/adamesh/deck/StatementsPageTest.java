package io.adamesh.deck;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StatementsPageTest {
  private static final Path PAGE = Path.of("../../docs/statements.md");

  @TempDir private Path empty;

  @Test
  void shouldHaveASectionForEachStatement() {
    assertThat(StatementSection.all(empty))
        .extracting(StatementSection::table)
        .containsAll(StatementReader.TABLES);
  }

  @Test
  void shouldBeUpToDate() throws IOException {
    String fresh = StatementsPage.of(StatementSection.all(empty));
    if (System.getProperty("adamesh.reference", "").equals("write")) {
      Files.writeString(PAGE, fresh);
    }
    assertThat(Files.readString(PAGE))
        .withFailMessage("docs/statements.md is stale. docs/developing.md says how to rewrite it.")
        .isEqualTo(fresh);
  }
}
