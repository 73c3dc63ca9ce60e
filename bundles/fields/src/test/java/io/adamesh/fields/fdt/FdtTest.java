package io.adamesh.fields.fdt;

import static io.adamesh.fields.Fixtures.fdt;
import static io.adamesh.fields.Fixtures.forSeeds;
import static io.adamesh.fields.Fixtures.mutate;
import static io.adamesh.fields.Fixtures.shared;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.Fixtures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FdtTest {
  @Test
  void shouldTolerateWhatEditorsLeaveBehind() {
    assertThat(
            fdt(
                "\uFEFF; it's a note\r\n\t01 , aa ,\t8 , a , uq , de ; more\r\n\r\n1,DT,8,u,dt=e(date)\r\nph = phon( aa )\r\n\u001a"))
        .isEqualTo(fdt("1,aa,8,A,DE,UQ\n1,DT,8,U,DT=E(DATE)\nph=PHON(aa)"));
  }

  @Test
  void shouldReadCardsInsideJcl() {
    Fdt cards =
        fdt(
            """
        //CMP    EXEC PGM=ADARUN
        //DDCARD DD *
        ADARUN PROG=ADACMP,DB=1
        //DDKARTE DD *
        ADACMP COMPRESS FILE=7
        ADACMP FNDEF='01,AA,8,A,DE,UQ'   the customer's number             00000010
        * ADACMP FNDEF='01,ZZ,8,A'
        ADACMP FNDEF='01,AQ,PE(10)'
        ADACMP FNDEF='02,AR,3,W,MU(5),NU'
        ADACMP SUBFN='S1=AA(1,4)'
        ADACMP SUPDE='S2,UQ=AA(1,6),-'
        ADACMP       'AR(1,2)'
        ADACMP PHONDE='PH(AA)'
        ADACMP COLDE='1,CO=AR'
        ADACMP HYPDE='2,HY,20,A,MU=AA,AR'
        /*
        """);
    assertThat(cards.toText())
        .isEqualTo(
            """
        1,AA,8,A,DE,UQ
        1,AQ,PE
        2,AR,3,W,NU,MU
        S1,NOINDEX=AA(1,4)
        S2,UQ=AA(1,6),AR(1,2)
        PH=PHON(AA)
        CO=COLLATING(AR,'',TERTIARY)
        HY,20,A,MU=HYPER(2,AA,AR)
        """);
    assertThat(fdt(cards.toText())).isEqualTo(cards);
  }

  @Test
  void shouldLoseNoDefinitionOfACard() {
    assertThat(
            fdt(
                """
                ADACMP FNDEF='01,AA,8,A',FNDEF='01,AB,2,P', SUBDE='S1=AA(1,4)' not FNDEF='01,ZZ,1,A'
                ADACMP\u00A0FNDEF='01,AC,1,A',MAXPE191
                """))
        .isEqualTo(fdt("1,AA,8,A\n1,AB,2,P\n1,AC,1,A\nS1=AA(1,4)"));
  }

  @Test
  void shouldListEveryFaultWithItsLine() {
    FdtException fault =
        catchThrowableOfType(
            FdtException.class,
            () -> fdt("S1=ZZ(1,2)\n1,AA,3,F\n1,AB,1,A\n1,AB,1,A\n1,GR\n1,AC,1,A,XX"));
    assertThat(fault.faults())
        .containsExactly(
            "test.fdt:1: S1: parent 'ZZ' is not defined",
            "test.fdt:2: AA: format F cannot have length 3",
            "test.fdt:4: AB is already defined in line 3",
            "test.fdt:5: group GR has no fields",
            "test.fdt:6: AC: unknown option 'XX'; did you mean XI?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      ; nothing                        | no field is defined
      2,AA,1,A                         | no group of level 1 is open
      1,GR~3,AA,1,A                    | no group of level 2 is open
      1,GR~2,PG,PE~3,AA,1,A            | must have level 1
      1,E1,1,A                         | reserved
      1,AA,254,A                       | cannot have length 254
      1,AA,1,A,UQ                      | UQ needs DE
      1,AA,1,A,FI,NU                   | exclude each other
      1,AA,1,A,NN                      | NN needs NC
      1,AA,1,P,LA                      | LA needs format A or W
      1,AA,8,U,SY=TIME                 | needs DT
      1,AA,1,A,MU~1,AB,1,A,MU~S1=AA(1,1),AB(1,1) | at most one parent may be MU
      1,AA,4,A~S1=AA(3,2)              | the last byte must be 3
      1,AA,4,A,DE~RC=REFINT(AA,9,AB/DZ) | expected DX
      ADACMP FNDEF='01,AA,1,A          | two quotes
      ADACMP FDNEF='01,AA,1,A'         | unknown keyword 'FDNEF'
      ADACMP FNDEF='01,AA,1,A',FDNEF='01,AB,1,A' | unknown keyword 'FDNEF'
      ADACMP FNDEF='01,AA,1,A'~1,AB,1,A | must start with ADACMP
      ADACMP FNDEF='01,AA,1,A'~ADACMP 01,AB,1,A | must follow one of the keywords
      ADACMP FNDEF='01,AA,1,A'~ADACMPFNDEF='01,AB,1,A' | must start with ADACMP
      ADACMP FNDEF='01,AA,-'           | continuation of FNDEF is missing
      """)
  void shouldNameTheCause(String lines, String cause) {
    assertThatThrownBy(() -> fdt(lines.replace('~', '\n')))
        .isInstanceOf(FdtException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void shouldEitherRefuseDamagedTextOrCarryItThroughTextAndLf() {
    String sound = Fixtures.ORDERS.toText() + "RC=REFINT(PK,9,AA/DC,UN)\n";
    forSeeds(
        2000,
        random -> {
          Fdt fdt;
          try {
            fdt = fdt(mutate(sound, random));
          } catch (FdtException e) {
            assertThat(e.faults())
                .isNotEmpty()
                .allMatch(fault -> fault.matches("(?s)test\\.fdt:\\d+: .+"));
            return;
          }
          assertThat(fdt(fdt.toText()).definitions()).isEqualTo(fdt.definitions());
          Encoding encoding = random.nextBoolean() ? Encoding.DEFAULT : Fixtures.EBCDIC;
          FieldList list =
              new FieldList(
                  fdt, List.of(), Instant.ofEpochMilli(random.nextInt(Integer.MAX_VALUE)));
          assertThat(FieldList.parse(ByteBuffer.wrap(list.toReply('X', encoding)), encoding))
              .isEqualTo(list);
        });
  }

  @Test
  void shouldTellAdditionsFromOtherChanges() {
    Fdt stored = fdt("1,AA,8,A\n1,AB,2,P");
    assertThat(stored.changeTo(fdt("01,AA,8,a\n1,AB,2,P ; same")).isNone()).isTrue();

    FdtChange added = stored.changeTo(fdt("1,AA,8,A,DE,UQ\n1,NW,1,A\n1,AB,2,P\nS1=AA(1,2)"));
    assertThat(added.isCompatible()).isTrue();
    assertThat(added.addedFields()).extracting(Definition::name).containsExactly("NW");
    assertThat(added.addedDescriptors()).extracting(Definition::name).containsExactly("AA", "S1");

    assertThat(stored.changeTo(fdt("1,AA,9,A,DE")).conflicts())
        .containsExactly(
            "AA changed from 1,AA,8,A to 1,AA,9,A,DE", "AB was removed (it was 1,AB,2,P)");
    assertThat(stored.changeTo(fdt("1,AB,2,P\n1,AA,8,A")).conflicts())
        .containsExactly("AB moved before AA");
    assertThat(stored.changeTo(fdt(stored + "1,NW,1,A,NC,NN")).isCompatible()).isFalse();
  }

  @Test
  void shouldFindTheFieldsThatANewGroupTakesOver() {
    Fdt stored = fdt("1,GA\n2,AA,8,A\n2,GB\n3,AB,8,A\n2,AC,8,A\n1,AD,8,A");
    Fdt split = fdt("1,GA\n2,AA,8,A\n1,GN\n2,GB\n3,AB,8,A\n2,AC,8,A\n1,AD,8,A");

    assertThat(stored.changeTo(split).conflicts())
        .containsExactly("GB moved to another group", "AC moved to another group");
  }

  @ParameterizedTest
  @CsvSource({"Data_Designer,19,5", "Alben,17,7", "Pictures,24,8", "LEDGER,7,1", "TRAFFINE,11,3"})
  void shouldReadRealFiles(String name, int fields, int descriptors) throws IOException {
    Fdt fdt = fdt(shared("samples/fdt/" + name + ".fdt"));
    assertThat(fdt.fields()).filteredOn(field -> !field.isGroup()).hasSize(fields);
    assertThat(fdt.descriptors()).hasSize(descriptors);
  }

  @Test
  void shouldFindTwoSpellingsOfOneLayoutEqual() throws IOException {
    assertThat(fdt(shared("samples/fdt/Data_Designer.fdt")))
        .isEqualTo(fdt(shared("spec/fdt/map-repository.fdt")));
  }

  @Test
  void shouldSumTheLengthsOfASuperdescriptorsParts() throws IOException {
    assertThat(fdt(shared("spec/fdt/vehicles-12.fdt")).find("AO"))
        .isInstanceOfSatisfying(
            Composite.class, composite -> assertThat(composite.length()).isEqualTo(24));
  }
}
