package io.adamesh.operator.internal;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.Registration;
import io.adamesh.api.Text;
import io.adamesh.api.driver.Mesh;
import io.adamesh.api.operator.RemoteCommands;
import io.adamesh.api.operator.RemoteCommands.Answer;
import io.adamesh.api.operator.RemoteCommands.Outcome;
import io.adamesh.api.operator.RemoteCommands.Request;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Sends requests of the programmable command interface to their nodes, and takes those for this
 * one.
 */
public final class RemoteInterface implements RemoteCommands, AutoCloseable {
  private static final String SERVICE = "adamesh.command";
  private static final int THREADS = 4;
  private static final int MOST_WAITING = 32;

  private final Mesh mesh;
  private final NodeInfo self;
  private final Catalog catalog;
  private final RemoteAnswers answers;
  private final Registration service;
  private final ThreadPoolExecutor workers =
      new ThreadPoolExecutor(
          THREADS,
          THREADS,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(MOST_WAITING),
          task -> new Thread(task, "adamesh-command"));

  private record Address(String name, int id) {}

  RemoteInterface(Mesh mesh, NodeInfo self, Catalog catalog, RemoteAnswers answers) {
    this.mesh = mesh;
    this.self = self;
    this.catalog = catalog;
    this.answers = answers;
    // A thread keeps the context of whoever starts it, which must not be a driver's bundle.
    workers.prestartAllCoreThreads();
    service = mesh.serve(SERVICE, this::onRequest);
  }

  @Override
  public Answer ask(Request request) {
    return find(request.node())
        .map(node -> send(node, request))
        .orElseGet(
            () ->
                Answer.failed(
                    Outcome.UNREACHABLE,
                    "AMH1804E: No node that can be reached has the name or ID " + request.node()));
  }

  private Optional<Address> find(String node) {
    if (node.isEmpty() || node.equals("0")) {
      return Optional.of(new Address(self.name(), self.id()));
    }
    return catalog.nodeReport("Nodes").stream()
        .<List<?>>flatMap(report -> report.source().rows(""))
        .map(row -> new Address((String) row.get(0), (Integer) row.get(1)))
        .filter(each -> each.name().equalsIgnoreCase(node) || node.matches("0*" + each.id()))
        .findFirst();
  }

  private Answer send(Address node, Request request) {
    try {
      return RemoteWire.answer(
          node.name(),
          mesh.request(node.id(), SERVICE, RemoteWire.of(self.name(), request), request.timeout())
              // The request's own timer is lost if the loops end.
              .orTimeout(request.timeout().toSeconds() + 1, TimeUnit.SECONDS)
              .join());
    } catch (CompletionException failure) {
      String cause = Text.causeOf(failure);
      if (cause.endsWith(" has no service " + SERVICE)) {
        return Answer.failed(
            Outcome.UNREACHABLE,
            "AMH1805E: Node "
                + node.name()
                + " has no command interface: it is of an older release, or its bundle io.adamesh.operator is stopped");
      }
      if (cause.equals("Node " + node.id() + " cannot be reached")) {
        return Answer.failed(
            Outcome.UNREACHABLE, "AMH1804E: Node " + node.name() + " cannot be reached");
      }
      return Answer.failed(
          Outcome.UNKNOWN,
          "AMH1806E: Node "
              + node.name()
              + " gave no answer, so the request may have run, or may still: "
              + cause);
    }
  }

  private CompletableFuture<byte[]> onRequest(int fromNodeId, byte[] payload) {
    try {
      return CompletableFuture.supplyAsync(
          () -> RemoteWire.of(answers.answer(fromNodeId, RemoteWire.request(payload))), workers);
    } catch (RejectedExecutionException full) {
      return CompletableFuture.completedFuture(
          RemoteWire.of(
              Answer.failed(
                  Outcome.UNREACHABLE,
                  "AMH1807E: Node " + self.name() + " has too many requests waiting; try again")));
    }
  }

  /** Commands that are running go on to their end. */
  @Override
  public void close() {
    service.close();
    workers.shutdown();
  }
}
