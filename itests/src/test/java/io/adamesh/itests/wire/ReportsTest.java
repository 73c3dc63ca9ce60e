package io.adamesh.itests.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.CommandCode;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.Report;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.management.JMException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The tables that the node's MBean offers. */
class ReportsTest {
  @RegisterExtension final Bench bench = new Bench();

  @Test
  void shouldMapTheLinksOfAllNodesAndKeepThePartnerOfOneThatIsCut() throws Exception {
    Pair pair = new Pair(bench);
    Bench.eventually(
        () ->
            assertThat(cells(pair.edge, "Map", "Node", "Link", "Partner", "State"))
                .contains("EDGE OUT DATA ACTIVE", "DATA EDGE EDGE ACTIVE"));
    assertThat(cells(pair.edge, "Nodes", "Node", "ID", "Hops"))
        .containsExactly("EDGE 101 0", "DATA 102 1");
    assertThat(cells(pair.edge, "Targets", "Target", "Node", "Database"))
        .containsExactly("12 DATA Y");

    pair.edge.command("DISABLE OUT");

    Bench.eventually(
        () ->
            assertThat(cells(pair.edge, "Map", "Node", "Link", "Partner", "State"))
                .containsExactly("EDGE OUT DATA DISABLED"));
    assertThat(cells(pair.edge, "Links", "Link", "Driver", "State")).contains("OUT TCPI DISABLED");
    assertThat(cells(pair.edge, "Drivers", "Driver", "State"))
        .containsOnly("TCPX OPEN", "TCPI OPEN");
  }

  @Test
  void shouldListErrorsNewestFirst() throws Exception {
    TestNode node = bench.node(Pair.deck(""));
    People client = new People(bench.client(node));
    for (int target : List.of(77, 78)) {
      client.call(client.request(CommandCode.ET).file(target, 0));
    }

    assertThat(cells(node, "Errors", "Target", "Response")).containsExactly("78 148", "77 148");
  }

  @Test
  void shouldCompleteCommands() throws Exception {
    assertThat(bench.node(Pair.deck("")).report("Node", "Completions", "display"))
        .contains(Map.of("Word", "TARGETS"));
  }

  @Test
  void shouldEscapeCellsAndCutAnEndlessReportShort() throws Exception {
    TestNode node = bench.node(Pair.deck(""));
    node.publish(
        new ManagedObject("Endless", null, List.of(), List.of())
            .with(
                List.of(
                    Report.of(
                        "Rows",
                        "Never ends.",
                        List.of("Text"),
                        () -> Stream.generate(() -> List.of("a\nb"))))));

    assertThat(node.report("Endless", "Rows", ""))
        .hasSize(Report.MOST_ROWS)
        .containsOnly(Map.of("Text", "a\\x0ab"));
  }

  static List<String> cells(TestNode node, String report, String... columns) throws JMException {
    return node.cells("Node", report, "", columns);
  }
}
