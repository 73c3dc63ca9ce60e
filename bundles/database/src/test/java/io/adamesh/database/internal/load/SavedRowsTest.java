package io.adamesh.database.internal.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.text.SavedText;
import io.adamesh.fields.value.RecordMaps;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Load files as spreadsheets and scripts save them. A tilde is a line end. */
class SavedRowsTest {
  private static final Fdt FDT = Fdt.parse("", "1,NA,16,A\n1,AM,6,P\n1,RT,8,G");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "NA,AM,RT~Zoë,1234567,1.125~007,-5,0.5~",
        "NA;AM;RT~Zoë;1234567;1,125~007;-5;0,5",
        "sep=;~Staff;;;~;;;~na;am;rt;~Zoë;1.234.567,00;1,125;~;;;~=\"007\";5-;,5;~;;;~",
        "[Export], “May”~~NA\tAM\tRT~Zoë\t1\u00A0234\u00A0567\t1.125~007\t-5.0\t5E-01~",
        "# Staff, May, 2024, all~NA,AM,RT~Zoë,1234567,1.125~007,-5,0.5~\u001A\0\0",
        "NA|AM|RT~----|--|--~Zoë|1'234'567|1.125~007|-5|.5~\u00A0~",
        "\"NA\",\"AM\",\"RT\"~\"Zoë\",\"1,234,567\",\"1.125\"~\"007\",\"-5\",\"0.5\"~",
        "{\"NA\":\"Zoë\",\"AM\":1234567,\"RT\":1.125}~~{\"na\":\"007\",\"am\":-5,\"rt\":0.5}~",
        "//* May~//LOAD JOB (1),'N',CLASS=A~//IN DD *~NA,AM,RT~Zoë,1234567,1.125~007,-5,0.5~/*~//",
        "//IN DD *~{\"NA\":\"Zoë\",\"AM\":1234567,\"RT\":1.125}~{\"NA\":\"007\",\"AM\":-5,\"RT\":0.5}~/*~",
        "// Staff~# May~[~ {\"NA\":\"Zoë\",~\"AM\":1234567,\"RT\":1.125},~ {\"NA\":\"007\",\"AM\":-5,\"RT\":0.5,},~]~"
      })
  void shouldGiveTheSameRecordsInEveryEncoding(String lines) throws IOException {
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")) {
      for (String mark : charset.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
        for (String end : List.of("\n", "\r\n", "\r")) {
          assertThat(read((mark + lines.replace("~", end) + "\u001A").getBytes(charset)))
              .as("%s with %d marks", charset, mark.length())
              .isEqualTo("[{NA=Zoë, AM=1234567, RT=1.125}, {NA=007, AM=-5, RT=0.5}]");
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      NA;AM~a;1,234 | 2: field AM: the comma in 1,234 may or may not
      NA;RT~a;1,234~b;2 | 2: field RT: the comma in 1,234 may or may not
      NA;RT~a;1.234~b;2 | 2: field RT: the point in 1.234 may or may not
      NA,RT~a,1.234~b,"2,5" | 2: field RT: the point in 1.234 may or may not
      NA;RT~a;2.5~b;1,234 | 3: field RT: the comma in 1,234 may or may not
      AM,RT~1.000,0.5 | 2: field AM: the point in 1.000 may or may not
      NA;AM~a;1,5 | is not a whole number
      NA;AM~a;1,23457E+11 | 2: field AM: 1,23457E+11 may have lost digits
      NA,AM~1.23457E+11,1 | 2: field NA: 1.23457E+11 may have lost digits
      Staff~NA,TR~a,1 | 2: the header names 'TR', which is no elementary field; did you mean RT?
      //IN DD *~NA,AM~a,x~/* | 3: field AM
      INS,NA,AM~1,a,1 | did you mean ISN?
      Name,Amount~a,1 | the FDT has NA, AM, RT
      NA,AM~a,1~\uFEFFNA,AM | 3: the header stands here a second time
      {"NA":"a"}~{"TR":1} | 2: the key 'TR' names no field; did you mean RT?
      [{"NA":"a"},~{"NA":"b"} | 2: Unexpected end-of-input
      """)
  void shouldNameWhatItWillNotGuess(String lines, String cause) throws IOException {
    assertThat(read(lines.replace('~', '\n').getBytes(UTF_8))).contains(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.23457E+11", "'1.23457E+11", "=\"007\"", "----", "/*", "//IN DD *"})
  void shouldLoadAgainWhatWasUnloaded(String text) throws IOException {
    assertThat(read(("NA\n" + CsvCells.cellOf(text)).getBytes(UTF_8))).contains("NA=" + text + ",");
  }

  @ParameterizedTest
  @ValueSource(strings = {"AM;RT~1.500;1,125~1;0,5", "AM,RT~\"1,500\",1.125~1,0.5"})
  void shouldLetALaterNumberShowWhichMarkIsWhich(String lines) throws IOException {
    assertThat(read(lines.replace('~', '\n').getBytes(UTF_8))).contains("AM=1500, RT=1.125");
  }

  @Test
  void shouldNotTakeATitleAboveJsonForAHeader() {
    assertThatThrownBy(() -> read("\nStaff\n{\"NA\":\"a\"}\n".getBytes(UTF_8)))
        .hasMessageStartingWith("line 2 stands above JSON");
  }

  @Test
  void shouldNameATitleThatIsAsWideAsTheHeader() {
    assertThatThrownBy(() -> read("Staff, May\nNA,AM\na,1\n".getBytes(UTF_8)))
        .hasMessageStartingWith("line 2 seems to be the header");
  }

  @Test
  void shouldReadJsonThatWasJoinedFromMarkedFiles() throws IOException {
    assertThat(read("\uFEFF{\"NA\":\"a\"}\r\n\uFEFF{\"NA\":\"b\"}\r\n".getBytes(UTF_8)))
        .contains("NA=a", "NA=b");
  }

  @Test
  void shouldNameWhatIsNoText() {
    assertThatThrownBy(() -> read("NA,AM\nMILLER,1\n".getBytes("IBM037")))
        .hasMessageContaining("EBCDIC");
    assertThatThrownBy(() -> read("{\\rtf1 NA}".getBytes(UTF_8)))
        .hasMessageContaining("save it as");
  }

  /** The records, or the line and cause of the fault. */
  private static String read(byte[] content) throws IOException {
    List<Object> records = new ArrayList<>();
    try (Rows rows = Rows.open(SavedText.of(content), FDT)) {
      try {
        for (Map<String, Object> row = rows.next(); row != null; row = rows.next()) {
          records.add(
              RecordMaps.toMap(RowValues.recordOf(FDT, row, Encoding.DEFAULT), Encoding.DEFAULT));
        }
      } catch (IOException | FieldsException e) {
        return rows.line() + ": " + e.getMessage();
      }
    }
    return records.toString();
  }
}
