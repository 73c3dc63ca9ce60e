package io.adamesh.itests.wire;

import static io.adamesh.itests.wire.Bench.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.node.internal.NodeRuntime;
import io.adamesh.ues.internal.UesComponent;
import java.nio.file.Path;
import java.util.List;

/** A node with UES and the embedded database. */
final class ConvertingNode implements AutoCloseable {
  final TestNode node;
  final List<OperatorCommand> databaseCommands;
  private UesComponent ues;

  ConvertingNode(Bench bench, Path folder, String... deck) throws Exception {
    node = bench.keep(new TestNode(deck));
    startUes();
    bench.keep(this);
    databaseCommands = EmbeddedDatabases.start(bench, node, folder);
    eventually(
        () ->
            assertThat(node.runtime.health().problems())
                .as("with the log %s", node.log())
                .isEmpty());
  }

  void startUes() {
    NodeRuntime runtime = node.runtime;
    ues =
        new UesComponent(
            runtime.configuration(),
            runtime.core(),
            node::publish,
            runtime.health(),
            node.messages);
  }

  @Override
  public void close() {
    ues.deactivate();
  }
}
