package io.adamesh.itests.wire;

import io.adamesh.api.Registration;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Session;
import io.adamesh.coordinator.internal.Host;
import io.adamesh.coordinator.internal.Outputs;
import io.adamesh.coordinator.internal.Sysco;
import io.adamesh.node.internal.NodeRuntime;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.management.JMException;

/** A node with the coordinator, whose store lies beside its deck. */
final class CoordinatedNode implements AutoCloseable {
  final TestNode node;
  final Path store;
  Sysco sysco;

  private final Bench bench;
  private final List<String> printed = new CopyOnWriteArrayList<>();
  private Registration published;

  /** The parameters have blanks for line ends. If they are empty there is no sysco.parms. */
  CoordinatedNode(Bench bench, String parameters, String... deck) throws IOException {
    this(bench, parameters, bench.node(deck));
  }

  CoordinatedNode(Bench bench, String parameters, TestNode node) throws IOException {
    this.bench = bench;
    this.node = node;
    store = node.deckFile().resolveSibling("store");
    if (!parameters.isEmpty()) {
      writeParameters(parameters);
    }
    node.runtime.expectCoordinator(store);
    startBundle();
    bench.keep(this);
  }

  void writeParameters(String parameters) throws IOException {
    Files.writeString(node.deckFile().resolveSibling("sysco.parms"), parameters.replace(' ', '\n'));
  }

  void startBundle() {
    NodeRuntime runtime = node.runtime;
    Outputs outputs =
        new Outputs(node.messages, Runnable::run, (file, line) -> printed.add(file + " " + line));
    sysco =
        new Sysco(
            new Host(
                runtime.core(),
                runtime.configuration(),
                runtime.health(),
                outputs,
                store,
                () -> List.of("version 1.2.3")));
    published = node.publish(sysco.object());
  }

  /** Stops the bundle. */
  @Override
  public void close() {
    sysco.close();
    published.close();
  }

  Client job(String name) throws IOException {
    return job(name, "ANNA");
  }

  Client job(String name, String login) throws IOException {
    return SecuredNode.client(bench, node, login, name, Architecture.LITTLE_ASCII);
  }

  String command(String line) {
    return node.command(line);
  }

  long count(String attribute) throws JMException {
    return (Long) node.attribute("Coordinator", attribute);
  }

  /** The lines of one of the coordinator's files. */
  List<String> file(String name) {
    return printed.stream().filter(line -> line.startsWith(name + " ")).toList();
  }

  /** The session of the client that connected last. */
  Session newestSession() {
    return node.runtime.core().supervision().visit(session -> session).join().stream()
        .max(Comparator.comparingLong(Session::id))
        .orElseThrow();
  }

  void setAttribute(String name, String value) {
    Session session = newestSession();
    CompletableFuture.runAsync(() -> session.setAttribute(name, value), session.loop()).join();
  }
}
