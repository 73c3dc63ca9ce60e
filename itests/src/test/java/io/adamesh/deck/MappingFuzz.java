package io.adamesh.deck;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import java.io.IOException;
import java.util.List;

/** {@code dbmapping.txt} and {@code xts.config}. */
public final class MappingFuzz implements FuzzTarget {
  @Override
  public List<byte[]> seeds() {
    return Inputs.texts(
        "# Servers\n24 = adatcp://localhost:60001, adatcp://[::1]:60001\n25=adatcps://127.0.0.1:1\n",
        "XTSaccess.68[0]=adatcp://localhost:3001\nXTSaccess.68[1]=adatcp://127.0.0.1:3002\n");
  }

  @Override
  public boolean accepts(byte[] input) throws IOException {
    DeckReport report = Deck.parse(Inputs.saved("mapping", "dbmapping.txt", input), "NODE EDGE");
    for (Statement database : report.deck().databases()) {
      assertThat(database.get(DatabaseParameters.URL).addresses()).isNotEmpty();
    }
    return report.faults().isEmpty();
  }
}
