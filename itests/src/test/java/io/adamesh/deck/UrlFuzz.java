package io.adamesh.deck;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import java.util.List;

/** The URL of a DATABASE statement. */
public final class UrlFuzz implements FuzzTarget {
  @Override
  public List<byte[]> seeds() {
    return Inputs.texts(
        "adatcp://localhost:60001,adatcp://127.0.0.1:2/;[::1%lo]:3",
        "jdbc:postgresql://localhost,[::1]:5433/pay%20roll?user=a&password=b%25&currentSchema=c");
  }

  @Override
  public boolean accepts(byte[] input) {
    String text = new String(input, UTF_8);
    DatabaseUrl url;
    try {
      url = PostgresUrls.isJdbc(text) ? PostgresUrls.parse(text) : Addresses.parseUrl(text);
    } catch (BadValue refusal) {
      return false;
    }
    for (DatabaseUrl.Address address : url.addresses()) {
      Addresses.isLoopback(address.host());
      assertThat(address.port()).isBetween(1, 65535);
      assertThat(Addresses.parseServer(address.toString())).isEqualTo(address);
    }
    assertThat(url.addresses()).isNotEmpty();
    return true;
  }
}
