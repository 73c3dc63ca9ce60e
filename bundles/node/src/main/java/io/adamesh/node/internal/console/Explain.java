package io.adamesh.node.internal.console;

import io.adamesh.api.call.Stage;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.OperatorCommand;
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
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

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
                new Hop(node, mesh, Hop.Question.readFrom(Unpooled.wrappedBuffer(question)))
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

  private List<String> run(String arguments) {
    String[] parts = Qualifier.of(arguments).text().split("\\.", 2);
    Hop.Question question =
        new Hop.Question(
            Qualifier.of(parts[0]).id(),
            parts.length > 1 ? Qualifier.of(parts[1]).id() : 0,
            0,
            0,
            /* secured= */ false);
    List<String> lines = new ArrayList<>(List.of("AMH0170I: THE WAY OF A CALL TO " + arguments));
    lines.addAll(securedClientLinks());
    Set<Integer> asked = new HashSet<>();
    int next = node.info().id();
    while (next != 0) {
      if (!asked.add(next)) {
        lines.add("AMH0172W: The routes are changing just now; ask again");
        break;
      }
      ByteBuf payload = Unpooled.buffer();
      question.writeTo(payload);
      Hop.Answer answer;
      try {
        answer =
            Hop.Answer.of(
                Answers.await(
                    mesh.request(next, SERVICE, ByteBufUtil.getBytes(payload), Answers.PATIENCE)));
      } catch (CommandException silence) {
        lines.add(String.valueOf(silence.getMessage()));
        break;
      }
      for (String step : answer.steps()) {
        lines.add("AMH0171I: " + asked.size() + " NODE " + answer.node() + ": " + step);
      }
      next = answer.next();
      question = answer.onward();
    }
    return lines;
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
