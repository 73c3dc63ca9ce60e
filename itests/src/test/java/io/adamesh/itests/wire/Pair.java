package io.adamesh.itests.wire;

import io.adamesh.itests.support.Relay;
import java.io.IOException;

/** Node EDGE, whose link OUT leads through a relay to node DATA, which has target 12. */
final class Pair {
  final TestNode edge;
  final TestNode data;
  final FakeTarget target;
  final Relay relay;

  /** The link's parameters, if any, begin with a comma. */
  Pair(Bench bench, String edgeSettings, String linkSettings) throws IOException {
    data =
        bench.node(
            "ADARUN TARGETID=102", "NODE DATA", TestNode.TCPX, TestNode.TCPI + ",ACCEPTUI=Y");
    target = data.addTarget(12);
    relay = bench.keep(new Relay()).leadsTo(data.nodePort);
    edge = bench.node(deck(edgeSettings, NodeLinkTest.linkTo(relay.port()) + linkSettings));
    edge.awaitTarget(12);
    data.awaitLink("EDGE", "ACTIVE");
  }

  Pair(Bench bench) throws IOException {
    this(bench, "", "");
  }

  /** A deck for EDGE. */
  static String deck(String nodeSettings, String... more) {
    return String.join(
        "\n",
        "ADARUN TARGETID=101",
        "NODE EDGE " + nodeSettings,
        TestNode.TCPX,
        TestNode.TCPI,
        String.join("\n", more));
  }

  String link() {
    return NodeLinkTest.linkTo(relay.port());
  }
}
