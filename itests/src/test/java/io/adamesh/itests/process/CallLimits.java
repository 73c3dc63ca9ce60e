package io.adamesh.itests.process;

import static io.adamesh.api.call.CommandCode.BT;
import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.HI;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.L3;
import static io.adamesh.api.call.CommandCode.L5;
import static io.adamesh.api.call.CommandCode.N1;
import static io.adamesh.api.call.CommandCode.S1;
import static io.adamesh.itests.process.LimitedNode.LARGE_OBJECTS;
import static io.adamesh.itests.process.LimitedNode.MIB;
import static io.adamesh.itests.process.LimitedNode.NUMBERS;
import static io.adamesh.itests.process.LimitedNode.outcome;
import static io.adamesh.itests.process.LimitedNode.read;
import static io.adamesh.itests.process.LimitedNode.request;
import static io.adamesh.itests.process.LimitedNode.storeLargeObject;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.adatcp.client.AdatcpClient;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Calls that ask too much of an embedded database, alone or together. */
abstract class CallLimits {
  private static final int FIRST_NAMED_ID = 0x4100_0000;

  private final LimitedNode node;

  /** The first refusal in a series of calls, and how many succeeded before it. */
  private record Refusal(int after, String outcome) {}

  CallLimits(LimitedNode node) {
    this.node = node;
  }

  @Test
  void shouldTakeNoMemoryForTheSizeOfAReplyBuffer() throws IOException {
    Message reply = node.client().call(read("AA.", Integer.MAX_VALUE));

    assertThat(reply.bufferBytes(reply.findBuffer('R', 0))).asString().isEqualTo("00000001");
  }

  @Test
  void shouldRefuseTooManyBuffersTermsAndElements() throws IOException {
    AdatcpClient client = node.client();
    RequestBuilder manyBuffers = read("AA.", 8);
    IntStream.range(0, 4095).forEach(i -> manyBuffers.output('P', 0));

    assertThat(outcome(client, manyBuffers)).isEqualTo("253/18");
    assertThat(outcome(client, search(4096))).isEqualTo("0");
    assertThat(outcome(client, search(10_000))).startsWith("61/");
    assertThat(outcome(client, request(S1, NUMBERS).input('S', "(".repeat(MIB)))).startsWith("60/");
    assertThat(outcome(client, searchText(65_536))).isEqualTo("0");
    assertThat(outcome(client, searchText(65_537))).startsWith("61/");
    assertThat(outcome(client, read("AA,".repeat(65_535) + "AA.", MIB))).isEqualTo("0");
    assertThat(outcome(client, read("AA,".repeat(65_536) + "AA.", MIB))).startsWith("41/");
  }

  @Test
  void shouldAnswer88ToACallThatTheHeapCannotHold() throws IOException {
    AdatcpClient client = node.client();
    RequestBuilder manyFormats = request(L1, NUMBERS).set(Acbx.ISN, 1);
    IntStream.range(0, 40).forEach(i -> manyFormats.input('F', "AA-AB,".repeat(30_000) + "AA."));
    RequestBuilder manyValues =
        request(N1, NUMBERS).input('F', "MU1-16(1-60000).").input('R', "x".repeat(960_000));

    assertThat(outcome(client, manyFormats)).isEqualTo("88/9108");
    assertThat(outcome(client, manyValues)).isEqualTo("88/9108");
    assertThat(outcome(client, storeLargeObject(36 * MIB))).isEqualTo("88/9108");
  }

  @Test
  void shouldAnswer152ToACallThatIsTooLargeToConvertOrToSplit() throws IOException {
    AdatcpClient client = node.client();
    for (int database : List.of(LimitedNode.CONVERTED_DATABASE, LimitedNode.PARTITIONED_DATABASE)) {
      assertThat(outcome(client, search(1).file(database, NUMBERS))).isEqualTo("0");
      assertThat(outcome(client, search(1).file(database, NUMBERS).input('U', new byte[20 * MIB])))
          .isEqualTo("152/0");
    }
  }

  @Test
  void shouldAnswer151WhileOtherCallsAreBeingConvertedOrSplit() throws Exception {
    List<Callable<String>> users = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      int database = i % 2 == 0 ? LimitedNode.CONVERTED_DATABASE : LimitedNode.PARTITIONED_DATABASE;
      AdatcpClient client = node.client();
      users.add(
          () -> outcome(client, searchText(15 * MIB).file(database, NUMBERS)).split("/", 2)[0]);
    }

    assertThat(sideBySide(users)).isSubsetOf("61", "88", "151");
    AdatcpClient alone = node.client();
    assertThat(outcome(alone, searchText(15 * MIB).file(LimitedNode.CONVERTED_DATABASE, NUMBERS)))
        .startsWith("61/");
  }

  @Test
  void shouldStoreAndReadLargeObjectsSideBySide() throws Exception {
    List<Callable<String>> users = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      AdatcpClient client = node.client();
      users.add(() -> storeAndRead(client, 10 * MIB));
    }
    List<String> outcomes = sideBySide(users);

    assertThat(outcomes).contains("0").isSubsetOf("0", "88/9108", "151/9040");
    assertThat(storeAndRead(node.client(), 20 * MIB)).isEqualTo("0");
  }

  @Test
  void shouldBoundTheCommandIdsOfOneUserAndOfAll() throws IOException {
    assertThat(refusalOf(node.client(), id -> pass(id, 1))).isEqualTo(new Refusal(1024, "46/0"));

    Refusal ofLargePasses = refusalOf(node.client(), id -> pass(id, 4096));

    assertThat(ofLargePasses.outcome()).isEqualTo("46/0");
    assertThat(ofLargePasses.after()).isBetween(100, 1023);
    assertThat(outcome(node.client(), pass(0, 1))).isEqualTo("0");
  }

  @Test
  void shouldAnswer47ToTheHoldAfterAHundredThousand() throws IOException {
    AdatcpClient client = node.client();
    RequestBuilder holdMany =
        request(L5, LimitedNode.MANY)
            .set(Acbx.COMMAND_ID, FIRST_NAMED_ID)
            .set(Acbx.OPTIONS, "M")
            .input('F', ".")
            .output('R', 0)
            .output('M', 4 + 16 * 10_000);

    assertThat(refusalOf(client, i -> holdMany)).isEqualTo(new Refusal(10, "47/0"));
    assertThat(outcome(client, request(ET, 0))).isEqualTo("0");
    assertThat(outcome(client, holdMany)).isEqualTo("0");
  }

  @Test
  void shouldBoundOneTransactionAndAllAndTheirHolds() throws Exception {
    AdatcpClient first = node.client();
    AdatcpClient second = node.client();
    RequestBuilder store = storeLargeObject(MIB);

    Refusal ofOne = refusalOf(first, i -> store);
    Refusal ofAll = refusalOf(second, i -> store);
    Refusal ofSmall =
        refusalOf(second, i -> request(N1, NUMBERS).input('F', "AB.").input('R', "SMALLONE"));

    assertThat(List.of(ofOne.outcome(), ofAll.outcome())).containsOnly("47/9104");
    assertThat(ofAll.after()).isPositive().isLessThan(ofOne.after());
    assertThat(ofSmall.outcome()).startsWith("47/");
    node.checkServesOthers();
    assertThat(outcome(node.client(), request(HI, NUMBERS).set(Acbx.ISN, 1))).isEqualTo("0");
    assertThat(outcome(second, request(BT, 0))).isEqualTo("0");
    assertThat(outcome(first, request(ET, 0))).isEqualTo("0");
    assertThat(outcome(second, store)).isEqualTo("0");
  }

  private static List<String> sideBySide(List<Callable<String>> users) throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool();
    List<String> outcomes = new ArrayList<>();
    for (Future<String> user : threads.invokeAll(users)) {
      outcomes.add(user.get());
    }
    threads.shutdown();
    return outcomes;
  }

  private static String storeAndRead(AdatcpClient client, int bytes) throws IOException {
    Message stored = client.call(storeLargeObject(bytes));
    if (stored.response() != 0) {
      return stored.response() + "/" + stored.subcode();
    }
    assertThat(outcome(client, request(ET, 0))).isEqualTo("0");
    return outcome(
        client,
        request(L1, LARGE_OBJECTS)
            .set(Acbx.ISN, stored.get(Acbx.ISN))
            .input('F', "LB,*.")
            .output('R', Integer.MAX_VALUE));
  }

  private static Refusal refusalOf(AdatcpClient client, IntFunction<RequestBuilder> calls)
      throws IOException {
    int count = 0;
    String outcome = outcome(client, calls.apply(count));
    while (outcome.equals("0") && count < 10_000) {
      outcome = outcome(client, calls.apply(++count));
    }
    return new Refusal(count, outcome);
  }

  private static RequestBuilder search(int terms) {
    return withTerms(request(S1, NUMBERS), terms);
  }

  private static RequestBuilder searchText(int bytes) {
    return request(S1, NUMBERS).input('S', "AB," + bytes + ".").input('V', "x".repeat(bytes));
  }

  private static RequestBuilder pass(int id, int terms) {
    return withTerms(request(L3, NUMBERS), terms)
        .set(Acbx.COMMAND_ID, FIRST_NAMED_ID + id)
        .set(Acbx.ADDITIONS_1, "AA")
        .set(Acbx.OPTIONS, " V")
        .input('F', "AA.")
        .output('R', 8);
  }

  private static RequestBuilder withTerms(RequestBuilder request, int terms) {
    return request
        .input('S', "AA,O,".repeat(terms - 1) + "AA.")
        .input(
            'V',
            IntStream.range(0, terms)
                .mapToObj(term -> term == 0 ? "00000001" : String.valueOf(10_000_000 + 2 * term))
                .collect(Collectors.joining()));
  }
}
