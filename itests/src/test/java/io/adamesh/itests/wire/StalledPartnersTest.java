package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.N1;
import static io.adamesh.itests.wire.FakeServer.CLOSED;
import static io.adamesh.itests.wire.FakeServer.CONNECT;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Servers that hang or talk another protocol, and a client that stops reading. */
class StalledPartnersTest {
  @RegisterExtension final Bench bench = new Bench();

  private TestNode gatewayTo(FakeServer server, String settings) throws IOException {
    return bench.node("NODE EDGE " + settings, TestNode.TCPX, "DATABASE 12 URL=" + server.url());
  }

  private static Frame halfOf(Frame reply) {
    return Frame.of(
        Arrays.copyOf(reply.bytes().array(), reply.length() / 2), ByteOrder.LITTLE_ENDIAN);
  }

  @Test
  void shouldAnswer148WhenAServerHangsOrSpeaksHttpAtConnect() throws IOException {
    FakeServer server = bench.keep(new FakeServer());
    TestNode node = gatewayTo(server, "");
    server.onNext(CONNECT, StalledPartnersTest::halfOf);
    Client stuck = bench.client(node);
    Frame sent = stuck.start(stuck.request(N1));
    server.awaitEvents(CONNECT);

    Client other = bench.client(node);
    byte[] page = "HTTP/1.1 400 Bad Request\r\nContent-Length: 0\r\n\r\n".getBytes(US_ASCII);
    server.onNext(CONNECT, reply -> Frame.of(page, ByteOrder.LITTLE_ENDIAN));
    assertThat(other.outcomeOf(L1)).isEqualTo("148/59");
    assertThat(other.outcomeOf(L1)).isEqualTo("0");

    assertThat(stuck.replyTo(sent).outcome()).isEqualTo("148/59");
    node.awaitLog("AMH0110W", "did not answer the ConnectRequest in 5 s");
    assertThat(stuck.outcomeOf(N1)).isEqualTo("0");
    assertThat(server.events).containsOnlyOnce("N1");
  }

  @Test
  void shouldNeverTakeTheRestOfAStalledReplyForTheNext() throws IOException {
    FakeServer server = bench.keep(new FakeServer());
    Client client = bench.client(gatewayTo(server, "REPLYTIM=1,TIMER=1"));
    server.onNext("N1", StalledPartnersTest::halfOf);
    assertThat(client.outcomeOf(N1)).isEqualTo("224/0");
    assertThat(client.outcomeOf(ET)).isEqualTo("9/9001");

    assertThat(client.outcomeOf(N1)).isEqualTo("0");
    server.onNext("ET", StalledPartnersTest::halfOf);
    assertThat(client.outcomeOf(ET)).isEqualTo("149/9004");
    assertThat(client.outcomeOf(L1)).isEqualTo("0");
    assertThat(server.events)
        .filteredOn(event -> !event.equals(CLOSED))
        .containsExactly(CONNECT, "N1", CONNECT, "N1", "ET", CONNECT, "L1");
  }

  @Test
  void shouldKeepALinkFreeOfAClientThatNeverReads() throws IOException {
    Pair pair = new Pair(bench, "\nLINK MODEL TCPX SENDTIME=2", "");
    Client deaf = bench.client(pair.edge);
    Frame[] calls = new Frame[100];
    Arrays.fill(calls, deaf.frame(deaf.request(L1).output('R', 1_000_000)));
    deaf.send(calls);

    Client other = bench.client(pair.edge);
    assertThat(other.outcomeOf(N1)).isEqualTo("0");
    pair.edge.awaitLog("AMH0201W", deaf.address(), "SENDTIME=2");
    pair.target.awaitBackOuts(1);
    assertThat(pair.target.commands).hasSizeLessThan(calls.length / 2);
    assertThat(other.outcomeOf(ET)).isEqualTo("0");
    assertThat(pair.edge.log()).noneMatch(line -> line.startsWith("AMH0302W"));
  }
}
