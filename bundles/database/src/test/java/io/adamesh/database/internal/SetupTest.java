package io.adamesh.database.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SetupTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "ID,AG~P1,1~~P2,old|:4: field AG",
        "ID,NA~P1,\"a~b\"~P2,far too long|:4: field NA",
        "ID,QQ~P1,1|:1: the header names 'QQ'",
        "ID,ID~P1,P2|:1: the header names ID twice",
        "ID,AG2~P1,1|:1: the header names AG2",
        "ID,AG~P1|:2: the line has 1 values",
        "ID~P1~\"P2|:3: ",
        "ID~P1~P1|:3: field ID: it is unique",
        "ISN,ID~7,P1~7,P2|:3: ISN: an earlier record",
        "ISN,ID~0,P1|:2: ISN: it must be",
        "{\"ID\":\"P1\"}~~{\"AG\":100}|:3: field AG",
        "{\"ID\":\"P1\"}~{\"ID\":\"P2\"|:2: Unexpected end-of-input",
        "{\"ID\":\"P1\",\"ID\":\"P2\"}|:1: Duplicate field 'ID'",
        "[[\"P1\"]]|:1: each record must be a JSON object"
      })
  void shouldLoadNothingOfAFileWithAFault(String lines, String fault) throws SQLException {
    try (Rig rig = loading(lines.replace('~', '\n').getBytes(UTF_8))) {
      assertThat(rig.problems()).singleElement().asString().contains("people.data" + fault);
    }
    assertThat(Rig.sql(folder, "SELECT id FROM records UNION SELECT number FROM files")).isEmpty();
  }

  @Test
  void shouldNameTheLineThatIsNotUtf8() {
    try (Rig rig = loading("ID\nPÃ©\nPé\n".getBytes(ISO_8859_1))) {
      assertThat(rig.problems()).singleElement().asString().contains(":3: the text is not UTF-8");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void shouldLoadASpreadsheetsCsvOnceAndKeepItsIsns(String charset) {
    loading(
            "\uFEFFISN,ID,NA,LG2,CU2\r\n9,P1,\"Zoë,\",EN,EUR\r\n4,P2,,,\r\n,P3,,,\r\n"
                .getBytes(Charset.forName(charset)))
        .close();
    try (Rig rig = loading("no longer read".getBytes(UTF_8))) {
      Client client = rig.client();
      assertThat(client.find("ID,GE.", "P1  ")).containsExactly(4, 9, 10);
      assertThat(client.get(9, "NA,LG1,CU1-2.").text()).isEqualTo("Zoë,  EN   EUR");
      assertThat(client.store("ID.", "P4  ").isn()).isEqualTo(11);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,AG,3,U|AG changed from 1,AG,2,U to 1,AG,3,U",
        "1,AG,2,U,DE,UQ|ISN 4: field AG: it is unique, and the record with ISN 1",
        "1,AG,2,U,DE~HO=REFINT(AG,9,AA/DX,UX)|referential constraint HO",
        "1,AG,2,U~HY,20,A=HYPER(1,AG)|hyperdescriptor HY"
      })
  void shouldRefuseAnFdtByNameAndLeaveTheData(String definitions, String cause) {
    Rig.people(folder, "").close();
    String[] lines = definitions.split("~", -1);
    Rig.write(
        folder,
        "other.fdt",
        Rig.FDT.replace("1,AG,2,U", lines[0]) + (lines.length > 1 ? lines[1] : ""));
    try (Rig rig = new Rig(folder, "DATABASE 12\nFILE 12.1 FDT=other.fdt")) {
      assertThat(rig.problems()).singleElement().asString().contains("text.deck:3", cause);
    }
    try (Rig rig = Rig.people(folder, "")) {
      assertThat(rig.client().get(2, "AG.").text()).isEqualTo("41");
    }
  }

  @Test
  void shouldApplyAnFdtThatOnlyAdds() {
    Rig.people(folder, "").close();
    Rig.write(
        folder,
        "more.fdt",
        Rig.FDT.replace("1,AG,2,U", "1,ZZ,1,A,DE\n1,AG,2,U,DE") + "SU=NA(1,1),ID(4,4)");
    for (int start = 0; start < 2; start++) {
      try (Rig rig = new Rig(folder, "DATABASE 12\nFILE 12.1 FDT=more.fdt")) {
        Client client = rig.client();
        assertThat(client.get(2, "ZZ,AG,CT.").text()).isEqualTo(" 41OSL");
        assertThat(client.find("AG.", "30")).containsExactly(1, 4);
        assertThat(client.find("SU.", "M3")).containsExactly(3);
        client.update(2, "ZZ.", "z").ok();
        assertThat(client.find("ZZ.", " ")).containsExactly(1, 3, 4);
        assertThat(client.store("ID.", "P005").isn()).isEqualTo(5 + start);
      }
    }
  }

  @Test
  void shouldRefuseAStoreThatIsOpenOrNewer() throws SQLException {
    try (Rig first = Rig.people(folder, "");
        Rig second = new Rig(folder, "DATABASE 12")) {
      assertThat(second.problems())
          .singleElement()
          .asString()
          .containsPattern("db12.sqlite is already open|is in use by another node");
      first.client().get(1, ".").ok();
    }
    Rig.sql(folder, "UPDATE store_info SET value = '2' WHERE name = 'format' RETURNING name");
    try (Rig rig = new Rig(folder, "DATABASE 12")) {
      assertThat(rig.problems()).singleElement().asString().contains("has store format 2");
    }
  }

  @Test
  @Tag("sqlite")
  void shouldOpenAStoreWhateverItsFolderIsCalled() throws IOException {
    Path odd = Files.createDirectory(folder.resolve("a b?c=1#%20"));
    Rig.people(odd, "").close();
    assertThat(odd.resolve("store/db12.sqlite")).isNotEmptyFile();
  }

  private Rig loading(byte[] content) {
    Rig.write(folder, "people.fdt", Rig.FDT);
    try {
      Files.write(folder.resolve("people.data"), content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Rig(folder, "DATABASE 12\nFILE 12.1 FDT=people.fdt,LOAD=people.data");
  }
}
