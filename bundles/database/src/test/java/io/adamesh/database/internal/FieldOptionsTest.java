package io.adamesh.database.internal;

import static io.adamesh.api.call.CommandCode.A1;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.L3;
import static io.adamesh.api.call.CommandCode.L9;
import static io.adamesh.api.call.CommandCode.N1;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.RequestBuilder;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Field options and special descriptors as a client sees them, through calls. */
class FieldOptionsTest {
  @TempDir Path folder;
  private Rig rig;
  private Client anna;

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void shouldTakeSeveralBuffersAsOneChange() {
    open(
        "1,AA,1,A",
        "1,AB,1,A,NC,NN",
        "1,CR,14,U,DT=E(DATETIME),SY=TIME,CR",
        "1,OU,8,A,SY=OPUSER,CR",
        "1,SU,8,A,MU,NU,SY=SESSIONUSER");
    anna.call(anna.open("", ".").set(Acbx.ADDITIONS_1, "CLERK")).ok();
    String before = now();
    anna.call(anna.write(N1, "", 0, "AA.", "a").input('F', "AB.").input('R', "b")).ok();
    assertThat(anna.get(1, "CR.").text()).isBetween(before, now());
    assertThat(anna.get(1, "AA,AB,OU,SUC,1,U.").text()).isEqualTo("abCLERK   0");
    anna.call(anna.write(A1, "H", 1, "AA.", "c").input('F', "AB.").input('R', "d")).ok();
    assertThat(anna.get(1, "AA,AB,SUC,1,U,SU1.").text()).isEqualTo("cd1anna    ");
  }

  @Test
  void shouldFindByTheNullIndicator() {
    open("1,ID,1,A,DE", "1,AA,1,U,DE,NC", "1,AB,1,A,NC");
    anna.store("ID,AA.", "a0").ok();
    anna.store("ID,AB.", "b ").ok();
    anna.store("ID,AA.", "b7").ok();

    assertThat(anna.find("AAS,1,U.", "0")).containsExactly(1, 3);
    assertThat(anna.find("AAS,1,U.", "q")).containsExactly(2);
    assertThat(anna.find("ABS.", "\0\0")).containsExactly(2);
    assertThat(anna.find("ABS,1,U,D,ID.", "qb")).containsExactly(3);
    assertThat(anna.find("AA,O,AAS,1,U.", "7q")).containsExactly(2, 3);
  }

  @Test
  void shouldSetNullAndNoteTheChangeInACascade() {
    open(
        "1,ID,1,A,DE,UQ,NC,NN",
        "1,FK,1,A,DE,NC",
        "1,SU,8,A,MU,NU,SY=SESSIONUSER",
        "RC=REFINT(FK,1,ID/DN)");
    anna.store("ID.", "A").ok();
    anna.store("ID,FK.", "BA").ok();
    anna.delete(1).ok();
    assertThat(anna.get(2, "FKS,SUC,1,U.").bytes('R')).containsExactly(-1, -1, '1');
  }

  @Test
  void shouldConvertDatesByMaskAndZone() {
    open("1,DT,14,U,DE,DT=E(DATETIME),TZ", "1,DA,8,U,NU,DT=E(DATE)");
    anna.call(anna.open("", "UPD,TZ='Europe/Paris'.")).ok();
    anna.store("DT,DA.", "2024070112000019700102").ok();
    assertThat(anna.find("DT.", "20240701120000")).containsExactly(1);
    assertThat(anna.get(1, "DA,6,U,E(UNIXTIME).").text()).isEqualTo("086400");
    assertThat(anna.call(pass(L9, "DT", "DT.")).text()).isEqualTo("20240701120000");
    assertThat(rig.client().get(1, "DT.").text()).isEqualTo("20240701100000");
    assertThat(anna.store("DA.", "20230229").code()).isEqualTo("55/21");
  }

  @Test
  void shouldTellNullFromEmpty() {
    open("1,ID,1,A,NC,NN", "1,NC,2,U,DE,UQ,NC");
    assertThat(anna.store("NC.", "01").code()).isEqualTo("52");
    anna.store("ID.", "a").ok();
    anna.store("ID.", "b").ok();
    anna.store("ID,NC.", "c00").ok();
    assertThat(anna.get(1, "NC.").code()).isEqualTo("55/10");
    assertThat(anna.get(1, "NCS,NC.").bytes('R')).containsExactly(-1, -1, '0', '0');
    assertThat(anna.find("NC.", "00")).containsExactly(3);
    anna.update(3, "NCS,NC.", "\u00ff\u00ff00").ok();
    assertThat(anna.find("NC.", "00")).isEmpty();
    assertThat(anna.update(3, "IDS,ID.", "\u00ff\u00ffc").code()).isEqualTo("52");
  }

  @Test
  void shouldKeepHighOrderFirstAndTrailingBlanks() {
    open("1,HF,2,B,HF,DE", "1,BI,2,B", "1,NB,0,A,LA,NB,NU", "1,FI,3,A,FI,DE");
    anna.store("HF,BI,NB,3,FI,1.", "\1\2\1\2a  x").ok();
    Client big =
        rig.client(
            new Architecture(
                /* bigEndian= */ true, /* ebcdic= */ false, Architecture.IEEE, "ISO-8859-1"));
    assertThat(big.get(1, "HF,BI,NB,FI.").text()).isEqualTo("\1\2\2\1\0\5a  x  ");
    assertThat(anna.get(1, "HF,3,U.").text()).isEqualTo("258");
    assertThat(big.find("HF.", "\1\2")).isEqualTo(anna.find("HF.", "\1\2")).containsExactly(1);
  }

  @Test
  void shouldSearchBySoundAndReadInTheOrderOfALanguage() {
    open("1,NA,8,W", "PH=PHON(NA)", "CO=COLLATING(NA,'de',PRIMARY)");
    for (String name : List.of("Zander  ", "meier   ", "Mayer   ", "\u00c3\u0084rmel  ")) {
      anna.store("NA.", name).ok();
    }
    assertThat(anna.find("PH,5.", "MAIER")).containsExactly(2, 3);
    assertThat(anna.find("CO,5.", "armel")).containsExactly(4);
    assertThat(anna.find("CO,1,S,CO,1.", "mn")).containsExactly(2, 3);
    RequestBuilder all = pass(L3, "CO", "NA.").set(Acbx.OPTIONS, "M").output('M', 100);
    assertThat(anna.call(all).fetched()).containsExactly(4, 3, 2, 1);
    assertThat(anna.code(pass(L3, "PH", "NA."))).isEqualTo("28");
    assertThat(anna.get(1, "PH.").code()).isEqualTo("41/24");
  }

  @Test
  void shouldReadAndWriteSegments() {
    open("1,LB,0,A,LB,NU,NB");
    anna.store("LB,10.", "0123456789").ok();
    anna.update(1, "LB(3,2,2).", "ab").ok();
    assertThat(anna.get(1, "LBL,4,LB,*.").text()).isEqualTo("\n\0\0\0" + "01ab456789");
    anna.update(1, "LB(6,3).", "xyz").ok();
    Reply last = anna.call(anna.read(L1, " L", 1, "LB(*,6).").set(Acbx.ISN_LOWER_LIMIT, 6));
    assertThat(last.text()).isEqualTo("yz    ");
    assertThat(last.message().get(Acbx.ISN_LOWER_LIMIT)).isEqualTo(12);
    assertThat(anna.code(anna.read(L1, " L", 1, "LB(*,6).").set(Acbx.ISN_LOWER_LIMIT, 12)))
        .isEqualTo("3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "L1|NA||40/1",
        "L1|'ab.||40/3",
        "L1|''.||40/4",
        "L1|NA AG.||40/5",
        "L1|0X.||41/1",
        "L1|ZZ.||41/4",
        "L1|NAL,4.||41/11",
        "L1|NA(1,2).||41/32",
        "L1|AG,4,G.||55",
        "L1|BI,1,B.||55",
        "A1|NA,NA.|ABCDEFABCDEF|44/1",
        "A1|LG1-N.|EN|44",
        "A1|AG.|x1|52",
        "A1|NA.|AB|53",
        "A1|ID.|P002|98",
        "S1|NA|ADAMS|60/1",
        "S1|ZZ.|A|61/9",
        "S1|NA,S,ID.|ADAMS P001|61/8",
        "S1|NA.|A|62",
        "S1|(NONE).||63"
      })
  void shouldAnswerAFaultyBuffer(CommandCode command, String buffer, String values, String code) {
    rig = Rig.people(folder, "");
    anna = rig.client();
    String given = values == null ? "" : values;
    RequestBuilder request =
        switch (command) {
          case L1 -> anna.read(command, "", 1, buffer);
          case A1 -> anna.write(command, "H", 1, buffer, given);
          default -> anna.search(command, "", buffer, given);
        };
    assertThat(anna.code(request)).isEqualTo(code);
  }

  private RequestBuilder pass(CommandCode command, String descriptor, String format) {
    return anna.read(command, "", 0, format)
        .set(Acbx.COMMAND_ID, -1)
        .set(Acbx.ADDITIONS_1, descriptor);
  }

  private static String now() {
    return DateTimeFormatter.ofPattern("uuuuMMddHHmmss").format(LocalDateTime.now(ZoneOffset.UTC));
  }

  private void open(String... definitions) {
    Rig.write(folder, "1.fdt", String.join("\n", definitions));
    rig = new Rig(folder, "DATABASE 12\nFILE 12.1 FDT=1.fdt");
    assertThat(rig.problems()).isEmpty();
    anna = rig.client();
  }
}
