package io.adamesh.node.internal.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.api.operator.CommandException;
import io.adamesh.api.transactions.ResourceManager;
import io.adamesh.itests.fuzz.Inputs;
import io.adamesh.node.internal.SteppedNode;
import io.adamesh.node.internal.mesh.Parrot;
import io.adamesh.saf.kernel.internal.SafAnswerFuzz;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Requests and answers between nodes that end too soon, or hold what no node writes. */
class UnreadablePayloadsTest {
  private static final String CUT_SHORT = " cannot be read: it is cut short";

  private final SteppedNode node =
      new SteppedNode(SteppedNode.deck("ADARUN TARGETID=1\nNODE OWN"), 12);
  private final Explain explain = new Explain(node.core, node.mesh);
  private final NodeProbes probes =
      new NodeProbes(node.core, node.mesh, new BundleVersion("node", "1", Instant.EPOCH));
  private final ResourceManager database = node.core.transactions().resourceManager(13);

  private void hear(String answer) {
    new Parrot(node, Inputs.texts(answer).get(0));
    node.loop.runTasksAtOnce();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "xa",
        "explain",
        "force",
        "seat.claim",
        "seat.confirm",
        "lease.grant",
        "lease.recall"
      })
  void shouldRefuseARequestThatIsCutShort(String service) {
    hear("");

    assertThatThrownBy(
            node.mesh.request(1, "adamesh." + service, new byte[1], Duration.ofSeconds(1))::join)
        .hasMessageEndingWith(CUT_SHORT);
  }

  @Test
  void shouldNameTheNodeWhoseAnswerIsCutShort() {
    hear("\0\5OT");

    assertThat(explain.command().handler().run("13"))
        .last()
        .isEqualTo("AMH0148E: The answer of node 2" + CUT_SHORT);
    assertThatThrownBy(() -> probes.commands().get(0).handler().run("OTHER"))
        .isInstanceOf(CommandException.class)
        .hasMessage("AMH0148E: The answer of node 2" + CUT_SHORT);
    assertThatThrownBy(database.branches()::join).hasMessageEndingWith("node OTHER" + CUT_SHORT);
    assertThat(SafAnswerFuzz.decisionOf(node).reason()).endsWith("its answer" + CUT_SHORT);
  }

  @Test
  void shouldRefuseABranchInAnUnknownState() {
    hear("\0\2T1\0\4LATE" + "\0".repeat(8));

    assertThatThrownBy(database.branches()::join)
        .hasMessageEndingWith("node OTHER cannot be read: it has a value that is unknown here");
  }

  @Test
  void shouldTakeANegativeAgeForNone() {
    hear("\0\2T1\0\10PREPARED\200" + "\0".repeat(7));

    assertThat(database.branches().join())
        .extracting(ResourceManager.Branch::age)
        .containsExactly(Duration.ZERO);
  }
}
