package io.adamesh.database.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The resources have the four people, as a version without database security wrote them. */
class EarlierFormatsTest extends SecurityFixture {
  @Test
  @Tag("sqlite")
  void shouldOpenAnEarlierStore() throws IOException {
    copy("format1.sqlite", Files.createDirectory(folder.resolve("store")).resolve("db12.sqlite"));

    start("");

    checkServedAndProtectable();
  }

  @Test
  void shouldRestoreAnEarlierBackup() throws IOException {
    copy("format1.bak", folder.resolve("a.bak"));
    start("");

    rig.command("RESTORE", "12 a.bak");

    checkServedAndProtectable();
  }

  private void checkServedAndProtectable() {
    Client client = rig.client();
    assertThat(client.find("NA.", "MILLER")).containsExactly(1, 3);
    assertThat(client.store("ID.", "P001").code()).isEqualTo("98");
    client.update(1, "NA.", "OTHER ").ok();
    client.commit();
    assertThat(client.find("NA.", "MILLER")).containsExactly(3);

    adascr("PROTECT=1,ACCESS=1");

    assertThat(client.get(1, "NA.").code()).isEqualTo("201");
  }

  private static void copy(String resource, Path place) throws IOException {
    try (InputStream in = EarlierFormatsTest.class.getResourceAsStream("/" + resource)) {
      Files.copy(in, place);
    }
  }
}
