package io.adamesh.node.internal.console;

import io.adamesh.api.call.Stage;
import io.adamesh.api.driver.Payload;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Report;
import io.adamesh.api.operator.Role;
import io.adamesh.node.internal.core.NodeCore;
import io.adamesh.node.internal.lines.WatchedLine;
import io.adamesh.node.internal.mesh.MeshCore;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** EXPLAIN: follows the way of a call by asking each node on it for its own part. */
final class Explain {
  private static final String SERVICE = "adamesh.explain";

  private final NodeCore node;
  private final MeshCore mesh;

  Explain(NodeCore node, MeshCore mesh) {
    this.node = node;
    this.mesh = mesh;
    mesh.serve(
        SERVICE,
        (from, question) ->
            CompletableFuture.completedFuture(
                new Hop(
                        node,
                        mesh,
                        Payload.read("EXPLAIN's question", question, Hop.Question::readFrom))
                    .answer()
                    .bytes()));
  }

  OperatorCommand command() {
    return OperatorCommand.net(
        "EXPLAIN",
        "target[.file]",
        Role.VIEWER,
        "Shows the way that a new session's call would take, and what each node and filter would do.",
        this::run);
  }

  Report report() {
    return new Report(
        "Way",
        "target[.file]",
        Role.VIEWER,
        "Lists the steps of EXPLAIN, with the time that each node took to answer.",
        List.of("Hop", "Node", "Microseconds", "Step"),
        arguments -> {
          Way way = follow(arguments);
          return Stream.concat(
              way.steps().stream()
                  .<List<?>>map(
                      step -> List.of(step.hop(), step.node(), step.micros(), step.text())),
              way.breakOff().stream().<List<?>>map(cause -> List.of(0, "", 0, cause)));
        });
  }

  private record Step(int hop, String node, long micros, String text) {}

  /** The steps, and why no more could be learnt. */
  private record Way(List<Step> steps, Optional<String> breakOff) {}

  private List<String> run(String arguments) {
    Way way = follow(arguments);
    return Layout.joined(
        List.of("AMH0170I: THE WAY OF A CALL TO " + arguments),
        securedClientLinks(),
        way.steps().stream()
            .map(step -> "AMH0171I: " + step.hop() + " NODE " + step.node() + ": " + step.text())
            .toList(),
        way.breakOff().stream().toList());
  }

  private Way follow(String arguments) {
    String[] parts = Qualifier.of(arguments).text().split("\\.", 2);
    Hop.Question question =
        new Hop.Question(
            Qualifier.of(parts[0]).id(),
            parts.length > 1 ? Qualifier.of(parts[1]).id() : 0,
            0,
            0,
            /* secured= */ false);
    List<Step> steps = new ArrayList<>();
    Set<Integer> asked = new HashSet<>();
    int next = node.info().id();
    while (next != 0) {
      if (!asked.add(next)) {
        return new Way(steps, Optional.of("AMH0172W: The routes are changing just now; ask again"));
      }
      ByteBuf payload = Unpooled.buffer();
      question.writeTo(payload);
      long start = System.nanoTime();
      Hop.Answer answer;
      try {
        answer =
            Answers.read(
                next,
                mesh.request(next, SERVICE, ByteBufUtil.getBytes(payload), Answers.PATIENCE),
                Hop.Answer::readFrom);
      } catch (CommandException silence) {
        return new Way(steps, Optional.of(String.valueOf(silence.getMessage())));
      }
      long micros = TimeUnit.NANOSECONDS.toMicros(System.nanoTime() - start);
      answer
          .steps()
          .forEach(text -> steps.add(new Step(asked.size(), answer.node(), micros, text)));
      next = answer.next();
      question = answer.onward();
    }
    return new Way(steps, Optional.empty());
  }

  /** The way is the same for all clients, but whether they may take it depends on their link. */
  private List<String> securedClientLinks() {
    Set<String> toNodes =
        mesh.allRoutes().stream().map(route -> route.via().link()).collect(Collectors.toSet());
    String secured =
        node.lines().links().stream()
            .filter(link -> !toNodes.contains(link.name()))
            .filter(
                link ->
                    link.line().parameters().stream()
                        .map(Attribute::assignment)
                        .anyMatch(Set.of("SAF=Y", "SAF=L")::contains))
            .map(WatchedLine::name)
            .collect(Collectors.joining(", "));
    return secured.isEmpty()
            || node.filters().stream().anyMatch(filter -> filter.stage() == Stage.CLIENT_SECURITY)
        ? List.of()
        : List.of(
            "AMH0173W: Calls that come in by "
                + secured
                + " get 200/5: SAF is on, and no security filter is running");
  }
}
