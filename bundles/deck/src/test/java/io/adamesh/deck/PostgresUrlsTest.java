package io.adamesh.deck;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PostgresUrlsTest {
  @TempDir Path etc;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "jdbc:postgresql://h:1/Pay?user=me&password=hush,TT=5|h:1/Pay",
        "'jdbc:postgresql://h/pay?password=my hush,2'|h:5432/pay",
        "\"jdbc:postgresql://a:1,[::1]/pay?sslpassword=hush\"|a:1,[::1]:5432/pay",
        "JDBC:POSTGRESQL:pay?password=hush|localhost:5432/pay",
        "jdbc:postgresql://h/?password=a&hush=b|h:5432/"
      })
  void shouldShowAUrlWithoutItsOptions(String written, String shown) {
    Statement database = database(written);
    assertThat(database.get(DatabaseParameters.URL)).hasToString("jdbc:postgresql://" + shown);
    assertThat(database.attributes())
        .noneMatch(attribute -> attribute.reader().get().toString().contains("hush"));
  }

  @Test
  void shouldTreatTheDatabaseAsEmbedded() throws IOException {
    Files.writeString(etc.resolve("a.fdt"), "1,AA,8,A");
    Statement database = database("jdbc:postgresql://h/pay TT=5,REMOTEID=3\nFILE 1.1 FDT=a.fdt");
    assertThat(database.withoutEffect()).containsExactly("DATABASE 1 REMOTEID");
  }

  @ParameterizedTest
  @CsvSource({
    "jdbc:sqlite:a.db,names an engine other than jdbc:postgresql:",
    "jdbc:postgresql://h,is not of the form jdbc:postgresql://host:port/database",
    "jdbc:postgresql://h:99999/pay,has a server that",
    "jdbc:postgresql://h/pay?currentSchema=a;b,has a currentSchema that",
    "jdbc:postgresql://h/pay?password=5%,write a percent sign as %25"
  })
  void shouldNameWhatIsWrong(String url, String cause) {
    assertThat(Decks.lines(Deck.parse(etc, "NODE A\nDATABASE 1 URL=" + url).faults()))
        .singleElement()
        .asString()
        .contains(cause);
  }

  @Test
  void shouldReadBackAnyEncodedPassword() {
    long seed = Long.getLong("adamesh.seed", 1);
    Random random = new Random(seed);
    for (int round = 0; round < 300; round++) {
      int[] characters = random.ints(random.nextInt(12), ' ', 0x100).toArray();
      String password = new String(characters, 0, characters.length);
      String url = "jdbc:postgresql://h/d?password=" + URLEncoder.encode(password, UTF_8);
      var parsed = (DatabaseUrl.Postgres) database(url + "&user=Me").get(DatabaseParameters.URL);
      assertThat(parsed.options())
          .as("seed " + seed)
          .isEqualTo(Map.of("password", password, "user", "Me"));
    }
  }

  private Statement database(String url) {
    DeckReport report = Deck.parse(etc, "NODE A\nDATABASE 1 URL=" + url);
    assertThat(report.faults()).isEmpty();
    return report.deck().databases().get(0);
  }
}
