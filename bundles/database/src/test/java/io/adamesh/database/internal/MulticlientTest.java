package io.adamesh.database.internal;

import static io.adamesh.api.call.CommandCode.A1;
import static io.adamesh.api.call.CommandCode.HI;
import static io.adamesh.api.call.CommandCode.L2;
import static io.adamesh.api.call.CommandCode.L3;
import static io.adamesh.api.call.CommandCode.L4;
import static io.adamesh.api.call.CommandCode.L9;
import static io.adamesh.api.call.CommandCode.S1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.api.call.Acbx;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MulticlientTest extends SecurityFixture {
  private static final String OWNED = ",OWNERLEN=4";

  private Client anna;
  private Client ben;

  @BeforeEach
  void loadTwoOwners() {
    Rig.write(
        folder,
        "owned.csv",
        "OWNER,ID,NA\nACME,P001,MILLER\nBOLT,P001,MILLER\nACME,P002,ADAMS\nBOLT,P003,ZHANG\n");
    start(OWNED + ",LOAD=owned.csv");
    adascr("OWNER=ACME,USERID=(ANNA,ALEX)", "OWNER=BOLT,USERID=BEN", "OWNER=*,USERID=SUE");
    anna = as("ANNA");
    ben = as("BEN");
  }

  @Test
  void shouldShowEachOwnerOnlyItsRecords() {
    assertThat(all(anna)).containsExactly(1, 3);
    assertThat(all(as("ALEX"))).containsExactly(1, 3);
    assertThat(ben.find("AG.", "00")).containsExactly(2, 4);
    assertThat(pass(ben, L2, "", "ID")).containsExactly("P001", "P003");
    assertThat(pass(anna, L3, "", "NA")).containsExactly("ADAMS", "MILLER");
    assertThat(pass(ben, L9, " D", "NA")).containsExactly("ZHANG1", "MILLER1");
  }

  @Test
  void shouldTreatAnotherOwnersRecordAsMissingEvenWhileItIsHeld() {
    ben.update(2, "NA.", "OTHER ").ok();

    assertThat(
            List.of(
                anna.get(2, "NA.").code(),
                anna.update(2, "NA.", "MINE  ").code(),
                anna.delete(2).code(),
                anna.code(anna.request(HI, "R", 2)),
                anna.code(anna.read(L4, "R", 2, "NA."))))
        .containsOnly("113");
    assertThat(anna.find("NA.", "OTHER ")).isEmpty();
    assertThat(ben.find("NA.", "OTHER ")).containsExactly(2);
  }

  @Test
  void shouldKeepValuesUniqueForEachOwner() {
    assertThat(anna.store("ID.", "P002").code()).isEqualTo("98");
    assertThat(ben.store("ID.", "P002").isn()).isEqualTo(5);
    ben.call(ben.write(A1, "XH", 5, "ID.", "P009")).ok();
    ben.delete(2).ok();
    ben.commit();

    start(OWNED);

    assertThat(pass(as("BEN"), L9, "", "ID")).containsExactly("P0031", "P0091");
    assertThat(all(as("ANNA"))).containsExactly(1, 3);
  }

  @Test
  void shouldLetASuperUserReadAllAndChangeOnlyItsOwn() {
    Client sue = as("SUE");

    assertThat(all(sue)).containsExactly(1, 2, 3, 4);
    assertThat(pass(sue, L9, "", "NA")).containsExactly("ADAMS1", "MILLER2", "ZHANG1");
    assertThat(sue.update(1, "NA.", "OTHER ").code()).isEqualTo("113");
    assertThat(sue.delete(2).code()).isEqualTo("113");
    assertThat(rig.statistic("Holds")).isZero();
    sue.update(sue.store("ID.", "P001").isn(), "NA.", "OWN   ").ok();
    assertThat(all(anna)).containsExactly(1, 3);
  }

  @Test
  void shouldGiveNothingToAUserWithoutAnOwnerThatFits() {
    adascr("OWNER=ACMELONG,USERID=LEO", "DISOWN=ANNA");

    for (Client nobody : List.of(rig.client(), as("LEO"), anna)) {
      assertThat(all(nobody)).isEmpty();
      assertThat(pass(nobody, L2, "", "ID")).isEmpty();
      assertThat(pass(nobody, L9, "", "ID")).isEmpty();
      assertThat(nobody.get(1, "ID.").code()).isEqualTo("113");
      assertThat(nobody.store("ID.", "P009").code()).isEqualTo("68");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.csv", "out.jsonl"})
  void shouldCarryOwnersThroughAnUnloadIntoACipheredFile(String name) {
    rig.command("UNLOAD", "12.1 " + name);
    rig.reload(deck(OWNED) + "\nFILE 12.2 FDT=people.fdt,OWNERLEN=8,CIPHER=Y");
    rig.command("LOAD", "12.2 " + name + " CIPHER=1");

    ben.cipherCode = "1";
    assertThat(
            ben.call(ben.search(S1, "", "ID,GE.", "P000").file(12, 2).output('I', 8)).numbers('I'))
        .containsExactly(2, 4);
  }

  @Test
  void shouldKeepOwnersThroughARestoreAndANewDescriptor() {
    rig.command("BACKUP", "12 a.bak");
    adascr("OWNER=ACME,USERID=BEN");
    rig.command("RESTORE", "12 a.bak");
    Rig.write(folder, "people.fdt", Rig.FDT.replace("1,AG,2,U", "1,AG,2,U,DE"));
    start(OWNED);

    assertThat(all(as("BEN"))).containsExactly(2, 4);
    assertThat(pass(as("ANNA"), L9, "", "AG")).containsExactly("002");
  }

  @Test
  void shouldRefuseRecordsWithoutAFittingOwnerAndAnotherLength() {
    Rig.write(folder, "long.csv", "OWNER,ID\nACME,P008\nTOOLONG,P009\n");

    assertThatThrownBy(() -> rig.command("LOAD", "12.1 long.csv"))
        .hasMessageContaining("long.csv:3: OWNER");
    assertThatThrownBy(() -> rig.command("LOAD", "12.1 people.jsonl"))
        .hasMessageContaining("people.jsonl:1: OWNER");
    assertThatThrownBy(() -> rig.reload(deck("")))
        .hasMessageContaining("OWNERLEN cannot be changed");
    assertThat(all(anna)).containsExactly(1, 3);
  }

  private Client as(String userId) {
    Client client = rig.client();
    client.call(client.open("", "UPD.").set(Acbx.ADDITIONS_1, userId)).ok();
    return client;
  }
}
