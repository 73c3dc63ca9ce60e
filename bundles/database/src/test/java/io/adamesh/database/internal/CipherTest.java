package io.adamesh.database.internal;

import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.L2;
import static io.adamesh.api.call.CommandCode.L3;
import static io.adamesh.api.call.CommandCode.L9;
import static io.adamesh.api.call.CommandCode.N2;
import static io.adamesh.api.call.CommandCode.S1;
import static io.adamesh.api.call.CommandCode.S9;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.RequestBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CipherTest extends SecurityFixture {
  private static final String CIPHERED = ",CIPHER=Y";
  private static final String CODE = "73914682";
  private static final String MISSING = "200/9106";
  private static final String WRONG = "200/9107";
  private static final String[] SECRETS = {CODE, "MILLER", "ADAMS", "P001", "0123456789", "WRITER"};

  @BeforeEach
  void openEmptyFile() {
    start(CIPHERED);
  }

  @Test
  void shouldTakeTheCodeOfTheFirstStoreAndRefuseAnyOther() {
    assertThat(with("").store("ID.", "P001").code()).isEqualTo(MISSING);
    assertThat(all(with("READER"))).isEmpty();
    Client clumsy = with("CLUMSY");
    assertThat(clumsy.store("XX.", "P001").code()).startsWith("41");
    assertThat(clumsy.code(clumsy.write(N2, "", 0, "ID.", "P001"))).isEqualTo("113");
    Client first = with(CODE);
    first.store("ID.", "P001").ok();
    first.commit();

    assertThat(with("").get(1, "ID.").code()).isEqualTo(MISSING);
    assertThat(
            List.of(
                clumsy.get(1, "ID.").code(),
                clumsy.store("ID.", "P002").code(),
                clumsy.update(1, "ID.", "P002").code(),
                clumsy.delete(1).code(),
                clumsy.code(clumsy.search(S1, "", "ID.", "P001")),
                clumsy.code(clumsy.read(L9, "", 0, "ID.").set(Acbx.COMMAND_ID, "V"))))
        .containsOnly(WRONG);
    assertThat(pass(first, L2, "", "ID")).containsExactly("P001");
  }

  @Test
  void shouldRebuildItsIndexesAfterARestart() {
    load();
    Client writer = with(CODE);
    writer.update(1, "NA.", "WRITER").ok();
    writer.delete(2).ok();
    writer.commit();
    writer.store("ID,NA.", "GONEWRITER").ok();
    writer.backOut();
    assertThat(pass(writer, L9, "", "NA")).containsExactly("MILLER1", "WRITER1", "ZHANG1");

    start(CIPHERED);

    assertThat(with("OTHER").get(1, "NA.").code()).isEqualTo(WRONG);
    Client reader = with(CODE);
    assertThat(pass(reader, L3, " D", "NA")).containsExactly("ZHANG", "WRITER", "MILLER");
    assertThat(reader.find("AG.", "30")).containsExactly(1, 4);
    assertThat(reader.store("ID.", "P003").code()).isEqualTo("98");
    reader.store("ID.", "P002").ok();
  }

  @Test
  void shouldSortASavedListWhoseNameTakesThePlaceOfTheCode() {
    load();
    Client client = with(CODE);
    client.call(client.search(S1, "H", "ID,GE.", "P000").set(Acbx.COMMAND_ID, "LIST")).ok();
    RequestBuilder sort = client.request(S9, "", 0).set(Acbx.ADDITIONS_1, "NA").output('I', 16);

    assertThat(client.call(sort.set(Acbx.ADDITIONS_4, "LIST")).numbers('I'))
        .containsExactly(2, 1, 3, 4);
  }

  @Test
  void shouldLeaveNothingClearInTheStoreItsLogOrABackup() throws Exception {
    load();
    Client writer = with(CODE);
    writer.update(1, "NA.", "WRITER").ok();
    writer.commit();
    rig.command("BACKUP", "12 a.bak");
    Files.delete(folder.resolve("people.jsonl"));

    List<String> written = new ArrayList<>(rig.messages);
    written.addAll(Rig.sql(folder, "SELECT * FROM records"));
    written.addAll(Rig.sql(folder, "SELECT * FROM index_keys"));
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        written.add(Files.readString(file, ISO_8859_1));
      }
    }
    assertThat(Rig.sql(folder, "SELECT id FROM records")).hasSize(4);
    assertThat(String.join("\n", written)).doesNotContain(SECRETS);
  }

  @Test
  void shouldNoticeARecordThatWasMovedInTheStore() throws SQLException {
    load();
    Client client = with(CODE);
    client.get(1, "ID.").ok();
    try (Connection store = Engine.CURRENT.connect(folder)) {
      store
          .createStatement()
          .execute(
              "UPDATE records SET data = (SELECT data FROM records WHERE id = 4294967298) WHERE id = 4294967297");
    }

    assertThat(client.get(1, "ID.").failure().toString()).contains("ISN 1", "has been altered");
  }

  @Test
  void shouldUnloadAndLoadOnlyWithTheCode() throws IOException {
    load();
    for (String command : List.of("LOAD 12.1 people.jsonl", "UNLOAD 12.1 out.csv")) {
      String[] words = command.split(" ", 2);
      for (String end :
          List.of("", " CIPHER=1" + CODE.substring(1), " CIPER=" + CODE, " CIPHER=1 " + CODE)) {
        assertThatThrownBy(() -> rig.command(words[0], words[1] + end))
            .hasMessageMatching(".*(CIPHER=code|is wrong).*")
            .hasMessageNotContaining(CODE.substring(1));
      }
    }
    assertThat(folder.resolve("out.csv")).doesNotExist();

    rig.command("UNLOAD", "12.1 out.csv CIPHER=" + CODE);
    rig.reload(deck(CIPHERED) + "\nFILE 12.2 FDT=people.fdt,CIPHER=Y");
    rig.command("LOAD", "12.2 out.csv cipher='new code'");

    Client client = with("new code");
    assertThat(client.call(client.read(L1, "", 2, "NA.").file(12, 2)).text()).isEqualTo("ADAMS ");
    assertThat(String.join("\n", rig.messages)).doesNotContain(SECRETS);
  }

  @Test
  void shouldKeepNeitherTheCodeNorTheValuesOfAFailedLoad() {
    Rig.write(folder, "twice.csv", "ID,NA\nP001,ADAMS\nP001,MILLER\n");
    Rig.write(folder, "text.csv", "ID,AG\nP001,MILLER\n");

    assertThatThrownBy(() -> rig.command("LOAD", "12.1 twice.csv CIPHER=TYPO"))
        .hasMessageContaining("twice.csv:3: field ID");
    assertThatThrownBy(() -> rig.command("LOAD", "12.1 text.csv CIPHER=TYPO"))
        .hasMessageContaining("text.csv:2: field AG");

    assertThat(String.join("\n", rig.messages)).contains("could not load").doesNotContain(SECRETS);
    load();
    assertThat(all(with(CODE))).containsExactly(1, 2, 3, 4);
  }

  @Test
  void shouldRestoreWithoutTheCodeAndThenDemandThatOfTheBackup() throws IOException {
    load();
    rig.command("BACKUP", "12 a.bak");
    rig.close();
    rig =
        new Rig(
            Files.createDirectory(folder.resolve("fresh")),
            "DATABASE 12\nFILE 12.1 FDT=../people.fdt,CIPHER=Y");
    adascr("CIPHER=OTHER,FILE=1");
    assertThatThrownBy(() -> adascr("CIPHER=THIRD,FILE=1"))
        .hasMessageContaining("cannot be changed");
    assertThat(with(CODE).store("ID.", "P001").code()).isEqualTo(WRONG);
    Client other = with("OTHER");
    other.store("ID.", "P009").ok();
    other.commit();

    rig.command("RESTORE", "12 ../a.bak");

    assertThat(with("OTHER").get(1, "ID.").code()).isEqualTo(WRONG);
    assertThat(with(CODE).find("NA.", "MILLER")).containsExactly(1, 3);
  }

  @Test
  void shouldTakeANewDescriptorButNotLoseItsCipher() {
    load();
    Rig.write(folder, "people.fdt", Rig.FDT.replace("1,AG,2,U", "1,AG,2,U,DE"));
    rig.reload(deck(CIPHERED));
    assertThat(pass(with(CODE), L9, "", "AG")).containsExactly("251", "302", "411");

    assertThatThrownBy(() -> rig.reload(deck(""))).hasMessageContaining("CIPHER cannot be changed");
    assertThatThrownBy(
            () ->
                rig.reload(
                    deck(CIPHERED) + "\nFILE 12.2 FDT=people.fdt,CIPHER=Y,LOAD=people.jsonl"))
        .hasMessageContaining("LOAD cannot fill");
    Rig.write(
        folder,
        "people.fdt",
        Rig.FDT.replace("1,AG,2,U", "1,AG,2,U,DE").replace("1,BI,2,B", "1,BI,2,B,DE,UQ"));
    assertThatThrownBy(() -> rig.reload(deck(CIPHERED)))
        .hasMessageContaining("without the cipher code");
    assertThat(with("").get(1, "ID.").code()).isEqualTo(MISSING);
  }

  private void load() {
    rig.command("LOAD", "12.1 people.jsonl CIPHER=" + CODE);
  }

  private Client with(String code) {
    Client client = rig.client();
    client.cipherCode = code;
    return client;
  }
}
