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
    rig.command("UNLOAD", "12.1 all.jsonl");
    assertThat(folder.resolve("all.jsonl"))
        .hasContent(
            """
        {"ISN":1,"ID":"P001","NA":"MILLER","AG":30,"CT":"ROM","BI":258,"LG":["EN","DE"],"PG":[{"CU":"EUR"},{"CU":"EUR"}],"LB":""}
        {"ISN":2,"ID":"P002","NA":"ADAMS","AG":41,"CT":"OSL","BI":0,"LG":[],"PG":[],"LB":"0123456789"}
        {"ISN":3,"ID":"P003","NA":"MILLER","AG":25,"CT":"","BI":0,"LG":["FR"],"PG":[{"CU":"USD"},{"CU":"EUR"}],"LB":""}
        {"ISN":4,"ID":"P004","NA":"ZHANG","AG":30,"CT":"OSL","BI":0,"LG":["EN"],"PG":[],"LB":""}
        """);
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
