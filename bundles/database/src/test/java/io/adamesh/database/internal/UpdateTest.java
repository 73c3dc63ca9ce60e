package io.adamesh.database.internal;

import static io.adamesh.api.call.CommandCode.A1;
import static io.adamesh.api.call.CommandCode.N2;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.database.internal.data.Limits;
import io.adamesh.database.internal.store.Store;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class UpdateTest extends PeopleFixture {
  @Test
  void shouldShowChangesToOthersUntilTheyAreBackedOut() {
    long before = rig.announcements(1);
    anna.update(1, "NA.", "NOVAK ").ok();
    anna.delete(3).ok();
    assertThat(anna.store("ID,NA.", "P005MILLER").isn()).isEqualTo(5);

    Reply changed = ben.get(1, "NA.");
    assertThat(changed.text()).isEqualTo("NOVAK ");
    long afterChange = rig.announcements(1);
    assertThat(afterChange).isGreaterThan(before);
    assertThat(ben.find("NA.", "MILLER")).containsExactly(5);

    anna.backOut();
    assertThat(ben.find("NA.", "MILLER")).containsExactly(1, 3);
    assertThat(rig.announcements(1)).isGreaterThan(afterChange);
  }

  @Test
  void shouldKeepOnlyWhatWasCommittedAcrossARestart() {
    anna.update(1, "NA.", "NOVAK ").ok();
    anna.commit();
    anna.delete(2).ok();
    assertThat(anna.code(CommandCode.CL)).isEqualTo("0");
    ben.store("ID.", "P005").ok();

    restart("");

    assertThat(anna.find("NA,GE.", "      ")).containsExactly(1, 3, 4);
    assertThat(anna.get(1, "NA.").text()).isEqualTo("NOVAK ");
    assertThat(anna.store("ID.", "P005").isn()).isEqualTo(6);
  }

  @Test
  void shouldReserveAUniqueValueThatMayBeTakenBack() {
    anna.update(1, "ID.", "X001").ok();
    anna.delete(2).ok();
    assertThat(Stream.of("P001", "X001", "P002", "P003").map(id -> ben.store("ID.", id).code()))
        .containsOnly("98");
    assertThat(ben.update(4, "ID.", "P001").code()).isEqualTo("98");
    assertThat(anna.canHold(4)).isTrue();

    anna.update(3, "ID.", "P001").ok();
    assertThat(anna.update(1, "ID.", "P001").code()).isEqualTo("98");
    anna.commit();
    assertThat(ben.store("ID.", "P002").isn()).isEqualTo(5);
  }

  @Test
  void shouldKeepValuesUniqueByOccurrenceUnlessXi() {
    rig.close();
    Rig.write(folder, "pe.fdt", "1,PG,PE\n2,AA,1,A,DE,UQ,NU\n2,BB,1,A,DE,UQ,NU,XI");
    rig = new Rig(folder, "DATABASE 13\nFILE 13.1 FDT=pe.fdt");
    Client client = rig.client();
    client.store("AA1,BB1,BB2.", "abb").ok();
    assertThat(client.store("AA1.", "a").code()).isEqualTo("98");
    assertThat(client.store("BB3.", "b").code()).isEqualTo("98");
    assertThat(client.store("AA2.", "a").code()).isEqualTo("0");
  }

  @Test
  void shouldStoreUnderAGivenIsnAndCountOnFromIt() {
    assertThat(
            LongStream.of(0, 1, 1L << 32)
                .mapToObj(isn -> anna.code(anna.write(N2, "", isn, "ID.", "P009"))))
        .containsOnly("113");
    ben.delete(2).ok();
    assertThat(anna.code(anna.write(N2, "R", 2, "ID.", "P009"))).isEqualTo("145");
    anna.call(anna.write(N2, " I", 3_000_000_000L, "ID.", "P009")).ok();
    assertThat(anna.store("ID.", "P010").isn()).isEqualTo(3_000_000_001L);
    anna.call(anna.write(N2, "", Store.MAX_ISN, "ID.", "P011")).ok();
    assertThat(anna.store("ID.", "P012").code()).isEqualTo("78");
    anna.commit();
    assertThat(anna.find("ID,GE.", "P004").stream().map(Integer::toUnsignedLong))
        .containsExactly(4L, 3_000_000_000L, 3_000_000_001L, Store.MAX_ISN);
  }

  @Test
  void shouldReuseAnIsnOnlyOnceItIsSurelyFree() {
    restart(",REUSE=Y");
    anna.delete(2).ok();
    assertThat(ben.store("ID.", "P005").isn()).isEqualTo(5);
    anna.commit();
    assertThat(anna.store("ID.", "P001").code()).isEqualTo("98");
    assertThat(ben.store("ID.", "P006").isn()).isEqualTo(2);
    assertThat(anna.store("ID.", "P007").isn()).isEqualTo(6);
    ben.backOut();
    assertThat(anna.store("ID.", "P008").isn()).isEqualTo(2);
    assertThat(anna.store("ID.", "P009").isn()).isEqualTo(5);
  }

  @Test
  void shouldUpdateOnlyAHeldRecord() {
    assertThat(anna.code(anna.write(A1, "", 1, "AG.", "31"))).isEqualTo("144");
    assertThat(anna.update(9, "AG.", "31").code()).isEqualTo("113");
    assertThat(anna.delete(9).code()).isEqualTo("113");
    assertThat(anna.delete(0).code()).isEqualTo("114/1");
    assertThat(anna.update(1, "AG.", "x1").code()).isEqualTo("52");
    assertThat(rig.statistic("Holds")).isZero();

    anna.call(anna.write(A1, "XH", 1, "ID,AG.", "P00131 and surplus")).ok();
    assertThat(anna.get(1, "NA,AG.").text()).isEqualTo("      31");
  }

  @Test
  void shouldWriteSegmentsAtThePositionInIsl() {
    Reply reply =
        anna.call(anna.write(A1, "HL", 2, "LB(*,3).", "abc").set(Acbx.ISN_LOWER_LIMIT, 4));
    assertThat(reply.ok().message().get(Acbx.ISN_LOWER_LIMIT)).isEqualTo(7);
    assertThat(anna.get(2, "LB(1,8).").text()).isEqualTo("0123abc ");
  }

  @Test
  void shouldRefuseTheChangeThatMakesATransactionTooLarge() {
    String large = "x".repeat(Limits.RECORD_BYTES - 1000);
    String format = "LB(1,%d).".formatted(large.length());
    assertThat(
            anna.update(1, "LB(1,%d).".formatted(Limits.RECORD_BYTES), large + "x".repeat(1000))
                .code())
        .isEqualTo("49");
    assertThat(LongStream.rangeClosed(1, 4).mapToObj(isn -> anna.update(isn, format, large).code()))
        .containsExactly("0", "0", "0", "47/9104");
    anna.backOut();
    anna.update(4, format, large).ok();
  }
}
