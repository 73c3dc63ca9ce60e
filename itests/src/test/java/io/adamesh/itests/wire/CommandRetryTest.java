package io.adamesh.itests.wire;

import static io.adamesh.itests.wire.Bench.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.itests.support.Relay;
import java.io.IOException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandRetryTest {
  @RegisterExtension final Bench bench = new Bench();
  private final List<CommandCode> seen = new CopyOnWriteArrayList<>();
  private final Queue<Integer> responses = new ConcurrentLinkedQueue<>();
  private CoordinatedNode cor;
  private Relay relay;

  /** Target 12 gives the responses in turn, and then 0. */
  private Client start(String control, Integer... scripted) throws IOException {
    cor =
        new CoordinatedNode(
            bench, "", "NODE ONE REPLYTIM=1", TestNode.TCPX, "CONTROL BATCH.* " + control);
    cor.node.addTarget(12);
    responses.addAll(List.of(scripted));
    cor.node
        .runtime
        .core()
        .addFilter(
            new Exit(
                call -> {
                  seen.add(call.request().command());
                  Integer response = responses.poll();
                  if (response == null) {
                    call.proceed();
                  } else {
                    call.answer(
                        ReplyBuilder.failure(
                            call.request(),
                            new Failure(response, 2, ""),
                            call.session().loop().allocator()));
                  }
                }));
    return cor.job("PAY");
  }

  private TestNode dataNode(String port) throws IOException {
    return bench.node(
        "ADARUN TARGETID=102", "NODE DATA GRACE=1", "DRIVER TCPI ACCEPTUI=Y,SERVERID=" + port);
  }

  private Client startEdge(TestNode data) throws IOException {
    relay = bench.keep(new Relay()).leadsTo(data.nodePort);
    cor =
        new CoordinatedNode(
            bench,
            "",
            Pair.deck(
                "GRACE=1",
                NodeLinkTest.linkTo(relay.port()) + ",RESTART=(1,0)",
                "CONTROL BATCH.*DEFAULT RETRY=(148,0,10,1)"));
    cor.node.awaitTarget(12);
    return cor.job("PAY");
  }

  /** The node goes without a word, and another incarnation comes once the loss is known. */
  private FakeTarget restart(TestNode data, FakeTarget first) throws IOException {
    relay.breakDown();
    first.awaitBackOuts(4);
    data.close();
    cor.node.awaitLog("COR030I", "RESPONSE 148, RETRY ACTIVE FOR FILE 00012 / 00011");
    TestNode again = dataNode(String.valueOf(data.nodePort));
    FakeTarget target = again.addTarget(12);
    relay.mend();
    return target;
  }

  @Test
  void shouldShowAReaderNoErrorWhileItsDatabasesNodeRestarts() throws Exception {
    TestNode data = dataNode("$NODES");
    FakeTarget first = data.addTarget(12);
    Client reader = startEdge(data);
    Client named = cor.job("NAMED");
    Client writer = cor.job("WRITER");
    Client holder = cor.job("HOLDER");
    assertThat(named.outcomeOf(named.request(CommandCode.OP).set(Acbx.ADDITIONS_1, "ETID")))
        .isEqualTo("0");
    assertThat(holder.outcomeOf(CommandCode.E1)).isEqualTo("0");
    Frame read = reader.start(reader.slow(CommandCode.L1));
    Frame change = writer.start(writer.slow(CommandCode.E1));
    first.awaitSlowCalls(2);

    FakeTarget second = restart(data, first);
    Frame commit = holder.start(holder.request(CommandCode.ET));
    assertThat(named.outcomeOf(CommandCode.L1)).isEqualTo("0");
    second.awaitSlowCalls(1);
    second.answerSlowCall();

    assertThat(reader.replyTo(read).outcome()).isEqualTo("0");
    assertThat(writer.replyTo(change).outcome()).isEqualTo("149/1038");
    assertThat(holder.replyTo(commit).outcome()).isEqualTo("9/9001");
    assertThat(second.commands)
        .containsExactlyInAnyOrder(CommandCode.OP, CommandCode.L1, CommandCode.L1);
  }

  @Test
  void shouldRepeatUntilTheCountIsUsedUp() throws Exception {
    Client client = start("RETRY=(145,2,2,0),RETRY=(48,0,5,0,12,99)", 145, 145, 145, 48, 145);
    assertThat(client.outcomeOf(CommandCode.L4)).isEqualTo("145/2");
    assertThat(seen).hasSize(3);
    cor.node.awaitLog("COR031I", "RESPONSE 145, RETRY ABANDONED");
    assertThat(client.outcomeOf(CommandCode.L1)).as("another file").isEqualTo("48/2");
    assertThat(client.outcomeOf(client.store(new byte[] {1, 2, 3}))).isEqualTo("0");
    assertThat(cor.count("Retries")).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"N1,149", "ET,149", "A1,224", "E1,148", "CL,148", "C5,149", "L1,9", "L3,21"})
  void shouldNotRepeatWhatMayHaveRunOrHideALoss(CommandCode command, int response)
      throws Exception {
    Client client = start("RETRY=(" + response + ",0,5,0)", response);
    assertThat(client.outcomeOf(command)).isEqualTo(response + "/2");
    assertThat(seen).hasSize(1);
  }

  @Test
  void shouldWaitLongerThanReplyTime() throws Exception {
    Client client = start("RETRY=(255,0,1,2,0,0,N)", 255);
    assertThat(client.outcomeOf(CommandCode.L1)).isEqualTo("0");
    assertThat(cor.node.log()).noneMatch(line -> line.startsWith("COR030I"));
  }

  @Test
  void shouldServeOthersWhileCallsWaitAndLetThemGoAtTheEnd() throws Exception {
    Client leaving = start("RETRY=(255,0,1,3600)", 255, 255);
    Client staying = cor.job("PAY");
    leaving.start(leaving.request(CommandCode.L1));
    Frame waiting = staying.start(staying.request(CommandCode.L1));
    eventually(
        () ->
            assertThat(cor.command("D SESSIONS").lines())
                .filteredOn(line -> line.contains("waiting to retry"))
                .hasSize(2));
    assertThat(cor.job("OTHER").outcomeOf(CommandCode.L1)).isEqualTo("0");
    leaving.close();
    eventually(() -> assertThat(cor.count("Sessions")).isEqualTo(2));
    cor.command("F SYSCO,STOP");
    assertThat(staying.replyTo(waiting).outcome()).isEqualTo("255/2");
  }
}
