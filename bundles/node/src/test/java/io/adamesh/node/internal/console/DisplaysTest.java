package io.adamesh.node.internal.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.api.call.CommandCode;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.node.internal.sim.Scheduler;
import io.adamesh.node.internal.sim.SimClient;
import io.adamesh.node.internal.sim.SimLink;
import io.adamesh.node.internal.sim.SimNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DisplaysTest {
  private final Scheduler time = new Scheduler();
  private final SimNode edge = new SimNode(time, "EDGE", 101);

  private final List<OperatorCommand> commands = new ArrayList<>();

  @BeforeEach
  void linkThreeNodes() {
    SimNode middle = new SimNode(time, "MID", 102);
    SimNode data = new SimNode(time, "DATA", 103);
    data.addDatabase(12);
    data.addDatabase(new TargetInfo(2048, true, false));
    new SimLink(edge, middle, 20);
    new SimLink(middle, data, 20);
    new SimLink(edge, data, 80);
    time.pass(Duration.ofSeconds(1));
    commands.addAll(
        new Displays(edge.core, edge.mesh, new NodeStatistics(edge.core), List::of).commands());
    commands.addAll(new LineOrders(edge.core.lines()).commands());
    commands.addAll(
        new NodeProbes(edge.core, edge.mesh, new BundleVersion("node", "1", Instant.EPOCH))
            .commands());
  }

  private List<String> run(String spelling, String arguments) {
    return commands.stream()
        .filter(command -> command.spellings().contains(spelling))
        .findFirst()
        .orElseThrow()
        .handler()
        .run(arguments);
  }

  @Test
  void shouldListNodesWithTheirBestPaths() {
    assertThat(run("Display Nodes", ""))
        .containsExactly(
            "NET0122I: NODE EDGE (00101) LOCAL",
            "NET0122I: NODE DATA (00103) DIST 000040 VIA LINK TOMID",
            "NET0122I: NODE MID (00102) DIST 000020 VIA LINK TOMID");
    assertThat(run("Display Nodes", "d*"))
        .containsExactly(
            "NET0122I: NODE DATA (00103) DIST 000040 VIA LINK TOMID",
            "NET0123I: TARGETS: 00012 02048");
  }

  @Test
  void shouldListEachPath() {
    assertThat(run("Display Paths", "DATA"))
        .containsExactly(
            "NET0122I: NODE DATA (00103) DIST 000040 (002) VIA LINK TOMID",
            "NET0122I: NODE DATA (00103) DIST 000080 (001) VIA LINK TODATA");
  }

  @Test
  void shouldListTargetsWithTheirKinds() {
    assertThat(run("Display Targets", ""))
        .hasSize(5)
        .contains(
            "NET0124I: TARGET 00101 (C-N) ACTIVE ON NODE EDGE",
            "NET0124I: TARGET 02048 (L-N) ACTIVE ON NODE DATA");
    assertThat(run("Display Targets", "00012"))
        .containsExactly("NET0124I: TARGET 00012 (I-N) ACTIVE ON NODE DATA");
    assertThat(run("Display Targets", "77")).containsExactly("AMH0140I: NO TARGETS TO SHOW");
  }

  @Test
  void shouldListFailedCallsWithTheirCauses() {
    new SimClient(time, edge).call(2048, CommandCode.L1, 1);

    assertThat(run("Display Errors", ""))
        .singleElement()
        .asString()
        .endsWith(
            "Response 148/1034 for target 2048 to user ANNA at 127.0.0.1:1 on link IN: target 2048 is LOCAL to node DATA");
  }

  @Test
  void shouldRefuseAnUnknownLinkOrNode() {
    assertThatThrownBy(() -> run("COnnect", "NONE"))
        .isInstanceOf(CommandException.class)
        .hasMessageContaining("'NONE'");
    assertThatThrownBy(() -> run("Probe", "NONE"))
        .isInstanceOf(CommandException.class)
        .hasMessageContaining("'NONE'");
  }
}
