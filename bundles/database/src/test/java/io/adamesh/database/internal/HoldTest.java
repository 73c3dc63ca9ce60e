package io.adamesh.database.internal;

import static io.adamesh.api.call.CommandCode.A1;
import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.HI;
import static io.adamesh.api.call.CommandCode.L4;
import static io.adamesh.api.call.CommandCode.L5;
import static io.adamesh.api.call.CommandCode.L6;
import static io.adamesh.api.call.CommandCode.RI;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.RequestBuilder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HoldTest extends PeopleFixture {
  @Test
  void shouldLetManyWaitInTurnWhileOthersWork() {
    anna.update(1, "AG.", "00").ok();
    List<Client> waiters = Stream.generate(rig::client).limit(50).toList();
    List<CompletableFuture<Reply>> reads = new ArrayList<>();
    for (Client waiter : waiters) {
      reads.add(waiting(waiter, waiter.read(L4, "", 1, "AG.")));
    }
    assertThat(ben.get(2, "ID.").text()).isEqualTo("P002");

    anna.commit();
    for (int i = 0; i < waiters.size(); i++) {
      assertThat(Client.await(reads.get(i)).text()).isEqualTo("%02d".formatted(i));
      waiters.get(i).update(1, "AG.", "%02d".formatted(i + 1)).ok();
      waiters.get(i).commit();
    }
  }

  @Test
  void shouldHoldNothingOfARecordThatWentWhileItWaited() {
    anna.update(2, "NA.", "ZZ    ").ok();
    anna.update(1, "NA.", "AA    ").ok();
    CompletableFuture<Reply> first =
        waiting(
            ben,
            ben.read(L6, "", 0, "NA.").set(Acbx.COMMAND_ID, "PASS").set(Acbx.ADDITIONS_1, "NA"));
    anna.backOut();
    assertThat(Client.await(first).text()).isEqualTo("ADAMS ");
    assertThat(List.of(anna.canHold(1), anna.canHold(2))).containsExactly(true, false);

    anna.delete(3).ok();
    CompletableFuture<Reply> gone = waiting(ben, ben.read(L4, "", 3, "ID."));
    anna.commit();
    assertThat(Client.await(gone).code()).isEqualTo("113");
    assertThat(rig.statistic("Holds")).isEqualTo(1);
  }

  @Test
  void shouldEndABatchBeforeARecordThatAnotherHolds() {
    anna.call(anna.request(HI, "", 3)).ok();
    RequestBuilder fetch =
        ben.read(L5, "O", 0, "ID.").set(Acbx.COMMAND_ID, "PASS").output('M', 164);
    assertThat(ben.call(fetch).fetched()).containsExactly(1, 2);
    assertThat(ben.code(fetch)).isEqualTo("145");
    anna.backOut();
    assertThat(ben.call(fetch).fetched()).containsExactly(3, 4);
    assertThat(rig.statistic("Holds")).isEqualTo(4);
  }

  @Test
  void shouldBackOutTheUserWhoClosesACircle() {
    Client cleo = rig.client();
    anna.update(1, "AG.", "01").ok();
    ben.update(2, "AG.", "02").ok();
    cleo.update(3, "AG.", "03").ok();
    CompletableFuture<Reply> annas = waiting(anna, anna.read(L4, "", 2, "AG."));
    CompletableFuture<Reply> bens = waiting(ben, ben.read(L4, "", 3, "AG."));

    assertThat(cleo.delete(1).code()).isEqualTo("9/9101");
    assertThat(Client.await(bens).text()).isEqualTo("25");
    ben.commit();
    assertThat(Client.await(annas).text()).isEqualTo("02");
  }

  @Test
  void shouldShareHoldsAndFindTheDeadlockOfTwoUpgrades() {
    anna.call(anna.read(L4, "  S", 1, "ID.")).ok();
    ben.call(ben.read(L4, "  S", 1, "ID.")).ok();
    assertThat(anna.code(anna.write(A1, "", 1, "AG.", "01"))).isEqualTo("144");
    CompletableFuture<Reply> upgrade = waiting(anna, anna.write(A1, "H", 1, "AG.", "01"));
    assertThat(ben.update(1, "AG.", "02").code()).isEqualTo("9/9101");
    Client.await(upgrade).ok();
  }

  @Test
  void shouldKeepASharedHoldOnlyAsLongAsAsked() {
    anna.call(anna.read(L4, "  C", 4, "ID.")).ok();
    RequestBuilder next = anna.read(L5, "  Q", 0, "ID.").set(Acbx.COMMAND_ID, "PASS");
    anna.call(next).ok();
    anna.call(next).ok();
    assertThat(LongStream.of(1, 2, 4).mapToObj(ben::canHold)).containsExactly(true, false, true);
    assertThat(anna.code(CommandCode.RC)).isEqualTo("0");
    assertThat(ben.canHold(2)).isTrue();
  }

  @Test
  void shouldReleaseOnlyRecordsThatAreUnchanged() {
    anna.update(1, "AG.", "01").ok();
    anna.call(anna.request(HI, "", 2)).ok();
    assertThat(anna.code(anna.request(RI, "", 1))).isEqualTo("113");
    assertThat(anna.code(anna.request(RI, "", 0).file(12, 0))).isEqualTo("2/5");
    assertThat(LongStream.of(1, 2).mapToObj(ben::canHold)).containsExactly(false, true);
  }

  @Test
  void shouldFreeOnlyTheListedRecordsOnEtWithM() {
    anna.update(1, "AG.", "01").ok();
    anna.update(2, "AG.", "02").ok();
    anna.call(anna.request(ET, "M", 0).input('I', new byte[] {1, 0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0}))
        .ok();
    assertThat(LongStream.of(1, 2).mapToObj(ben::canHold)).containsExactly(false, true);
    anna.call(anna.request(CommandCode.BT, "M", 0)).ok();
    assertThat(ben.call(ben.read(L4, "R", 1, "AG.")).text()).isEqualTo("01");
  }

  @Test
  void shouldBackOutAndAnswerAUserWhoLeavesWhileWaiting() {
    anna.update(1, "AG.", "01").ok();
    ben.update(2, "AG.", "02").ok();
    CompletableFuture<Reply> left = waiting(ben, ben.read(L4, "", 1, "AG."));
    ben.conversation.close();
    assertThat(Client.await(left).code()).isEqualTo("9/9103");
    assertThat(anna.call(anna.read(L4, "R", 2, "AG.")).text()).isEqualTo("41");
    assertThat(ben.code(ET)).isEqualTo("148/3");
  }

  @Test
  void shouldAnswerWaitingCallsWhenItStops() {
    anna.update(1, "AG.", "01").ok();
    CompletableFuture<Reply> read = waiting(ben, ben.read(L4, "", 1, "AG."));
    rig.close();
    assertThat(read).isDone();
    assertThat(anna.code(ET)).isEqualTo("148/3");
  }

  @Test
  void shouldBackOutATransactionThatTakesTooLong() {
    anna.update(1, "AG.", "01").ok();
    CompletableFuture<Reply> read = waiting(ben, ben.read(L4, "", 1, "AG."));
    rig.pass(Duration.ofSeconds(60));
    assertThat(Client.await(read).text()).isEqualTo("30");
    assertThat(anna.code(ET)).isEqualTo("9/2");
    assertThat(anna.code(ET)).isEqualTo("0");
  }

  @Test
  void shouldEndAWaitWhenTheWaitersOwnTimeIsUp() {
    ben.update(2, "AG.", "02").ok();
    rig.pass(Duration.ofSeconds(59));
    anna.update(1, "AG.", "01").ok();
    CompletableFuture<Reply> read = waiting(ben, ben.read(L4, "", 1, "AG."));
    rig.pass(Duration.ofSeconds(1));
    assertThat(Client.await(read).code()).isEqualTo("9/2");
    assertThat(anna.get(2, "AG.").text()).isEqualTo("41");
    anna.commit();
  }

  private CompletableFuture<Reply> waiting(Client client, RequestBuilder request) {
    long before = rig.statistic("Waiters");
    CompletableFuture<Reply> reply = client.start(request);
    rig.awaitStatistic("Waiters", before + 1);
    return reply;
  }
}
