package io.adamesh.itests.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.Registration;
import io.adamesh.avi.internal.Vista;
import io.adamesh.node.internal.NodeRuntime;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;

/** A node with the coordinator, Vista and the embedded databases of its deck. */
final class VistaNode implements AutoCloseable {
  final CoordinatedNode coordinated;
  final TestNode node;
  private final Deque<Registration> running = new ArrayDeque<>();

  /** Vista serves every client. Paths in the deck must be absolute. */
  VistaNode(Bench bench, Path folder, String... deck) throws IOException, NoSuchMethodException {
    coordinated = new CoordinatedNode(bench, "PRODUCT=AVI", withoutFiles(deck));
    node = coordinated.node;
    EmbeddedDatabases.start(bench, node, folder);
    startBundle();
    bench.keep(this);
    reload(deck);
  }

  /** A node is not healthy while its databases are missing, so they come by RELOAD. */
  private static String[] withoutFiles(String... deck) {
    return String.join("\n", deck)
        .lines()
        .filter(line -> !line.matches("(DATABASE|FILE|PARTITION) .*"))
        .toArray(String[]::new);
  }

  /** Applies another deck, and waits for its databases. */
  void reload(String... deck) throws IOException {
    node.edit(deck);
    node.command("RELOAD");
    Bench.eventually(() -> assertThat(node.runtime.health().problems()).isEmpty());
  }

  void startBundle() {
    NodeRuntime runtime = node.runtime;
    Vista vista =
        new Vista(runtime.core(), runtime.configuration(), runtime.network(), node.messages);
    running.push(vista::close);
    running.push(node.publish(vista.object()));
    running.push(vista.serve(coordinated.sysco.service()));
    running.push(coordinated.sysco.add(() -> "AVI"));
  }

  /** Stops the bundle. */
  @Override
  public void close() {
    while (!running.isEmpty()) {
      running.pop().close();
    }
  }
}
