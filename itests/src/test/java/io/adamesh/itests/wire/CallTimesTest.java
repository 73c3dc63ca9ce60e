package io.adamesh.itests.wire;

import static io.adamesh.itests.wire.ReportsTest.cells;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.Registration;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.RequestBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The counts and times of calls, as operators see them on the client's node and the target's. */
class CallTimesTest {
  @RegisterExtension final Bench bench = new Bench();

  @Test
  void shouldCountEachCallOnceOnEachSideAndPoolUnknownTargets() throws Exception {
    Pair pair = new Pair(bench);
    People remote = new People(bench.client(pair.edge));
    People local = new People(bench.client(pair.data));
    for (int i = 0; i < 3; i++) {
      remote.ok(read(remote, 12, "AA,'secret" + i + "'."));
    }
    local.ok(read(local, 12, "AB."));
    for (int unknown = 500; unknown < 520; unknown++) {
      remote.call(read(remote, unknown, "AA."));
    }

    assertThat(cells(pair.edge, "Traffic", "Target", "Calls", "Errors", "+Inf"))
        .containsExactly("12 3 0 3", "other 20 20 20");
    assertThat(cells(pair.data, "Traffic", "Target", "Calls", "10000000"))
        .containsExactly("12 4 4");
    assertThat(pair.data.runtime.core().meters().read())
        .map(series -> series.ownClients() + " " + series.calls())
        .containsExactly("true 1", "false 3");
    assertThat(
            cells(
                pair.edge,
                "Digests",
                "Database",
                "File",
                "Command",
                "Format buffer",
                "Calls",
                "Errors"))
        .containsOnly("12 11 L1 AA,'?'. 3 0", "other    20 20");
    assertThat(pair.data.command("DISPLAY DIGESTS 12"))
        .containsPattern(" 3 +0 .* 12.11 L1 FB=AA,'\\?'\\.")
        .contains("FB=AB.")
        .doesNotContain("secret");
  }

  @Test
  void shouldKeepCountsWhileATargetIsAway() throws Exception {
    TestNode node = bench.node(Pair.deck(""));
    Registration target = node.runtime.core().addTarget(new FakeTarget(12));
    People client = new People(bench.client(node));
    client.ok(read(client, 12, "AA."));
    target.close();
    // Each loop answers this only after it has taken the target from its sessions.
    assertThat(cells(node, "Traffic", "Target", "Calls", "Errors")).containsExactly("12 1 0");
    client.call(read(client, 12, "AA."));
    node.addTarget(12);
    People next = new People(bench.client(node));
    next.ok(read(next, 12, "AA."));

    assertThat(cells(node, "Traffic", "Target", "Calls", "Errors")).containsExactly("12 3 1");
  }

  @Test
  void shouldFollowItsSwitchesAndResetOnlyTheDigests() throws Exception {
    TestNode node = bench.node(Pair.deck("METRICS=N,DIGESTS=N"));
    node.addTarget(12);
    People client = new People(bench.client(node));
    client.ok(read(client, 12, "AA."));
    assertThat(cells(node, "Traffic")).isEmpty();
    assertThat(node.command("D DIG")).contains("DIGESTS=N", "NO DIGESTS TO SHOW");

    node.command("SET DIGESTS=Y,METRICS=Y");
    for (int i = 0; i < 60; i++) {
      client.ok(read(client, 12, "AA," + i + "."));
    }
    assertThat(node.command("D DIG")).containsPattern(" 10 +0 .*\\(10 more digests\\)");

    node.command("RESET DIGESTS");
    assertThat(cells(node, "Digests")).isEmpty();
    assertThat(cells(node, "Traffic", "Calls")).containsExactly("60");
  }

  @Test
  void shouldLogASlowCallWithItsDigestEvenIfDigestsAreOff() throws Exception {
    TestNode node = bench.node(Pair.deck("DIGESTS=N,REPLYTIM=1"));
    node.addTarget(12);
    node.command("SET SLOWCALL=900");
    People client = new People(bench.client(node));

    client.call(read(client, 12, "AA,'secret'.").set(Acbx.ISN, FakeTarget.SLOW_ISN));

    node.awaitLog("AMH0175W: Slow call of ", "127.0.0.1", "L1 to 12.11, response 224 FB=AA,'?'.");
    assertThat(node.attribute("Node", "CallsSlow")).isEqualTo(1L);
    assertThat(cells(node, "Traffic", "Errors", "500000", "+Inf")).containsExactly("1 0 1");
    assertThat(cells(node, "Digests")).isEmpty();
  }

  @Test
  void shouldCountACallWhoseClientLeftAsAnError() throws Exception {
    TestNode node = bench.node(Pair.deck(""));
    FakeTarget target = node.addTarget(12);
    Client client = bench.client(node);
    client.start(read(new People(client), 12, "AA.").set(Acbx.ISN, FakeTarget.SLOW_ISN));
    target.awaitSlowCalls(1);

    client.close();

    Bench.eventually(
        () -> assertThat(cells(node, "Traffic", "Calls", "Errors")).containsExactly("1 1"));
  }

  private static RequestBuilder read(People client, int target, String format) {
    return client.request(CommandCode.L1).file(target, 11).input('F', format).output('R', 8);
  }
}
