package io.adamesh.node.internal.console;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.Text;
import io.adamesh.api.driver.Link;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Role;
import io.adamesh.node.internal.core.NodeCore;
import io.adamesh.node.internal.mesh.MeshCore;
import io.adamesh.node.internal.mesh.Route;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The commands that change something: links up and down, and the end of the node. */
final class Actions {
  private static final String PROBE_SERVICE = "adamesh.probe";
  private static final Duration PROBE_TIME = Duration.ofSeconds(10);

  private final NodeCore node;
  private final MeshCore mesh;
  private final Runnable end;

  Actions(NodeCore node, MeshCore mesh, Runnable end) {
    this.node = node;
    this.mesh = mesh;
    this.end = end;
    mesh.serve(PROBE_SERVICE, (from, payload) -> CompletableFuture.completedFuture(payload));
  }

  List<OperatorCommand> commands() {
    return List.of(
        OperatorCommand.net(
            "CONnect",
            "link",
            Role.OPERATOR,
            "Dials a link's partner.",
            name -> onLink(name, Link::connect, "CONNECT")),
        OperatorCommand.net(
            "DISConnect",
            "link",
            Role.OPERATOR,
            "Closes a link's connections.",
            name -> onLink(name, Link::disconnect, "DISCONNECT")),
        OperatorCommand.net(
            "PRobe",
            "node",
            Role.OPERATOR,
            "Sends a message to a node and back, and shows how long that took.",
            this::probe),
        new OperatorCommand(
            "net",
            List.of("NETEND", "ADAEND", "END", "HALT", "STOP", "TERMINATE"),
            "",
            Role.ADMIN,
            "Ends the node in order.",
            none -> endNode()));
  }

  private List<String> onLink(String name, Consumer<Link> action, String verb) {
    Link link =
        node.links().all().stream()
            .filter(each -> each.name().equalsIgnoreCase(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new CommandException(
                        "AMH0145E: "
                            + verb
                            + " needs the name of a link, and there is none named '"
                            + Text.printable(name)
                            + "'"));
    action.accept(link);
    return List.of("AMH0146I: " + verb + " OF LINK " + link.name() + " STARTED");
  }

  private List<String> probe(String name) {
    Qualifier qualifier = Qualifier.of(name);
    NodeInfo other =
        Stream.concat(Stream.of(node.info()), mesh.routes().stream().map(Route::node))
            .filter(each -> qualifier.isGiven() && qualifier.matches(each))
            .findFirst()
            .orElseThrow(
                () ->
                    new CommandException(
                        "AMH0147E: PROBE needs a node that can be reached, and '"
                            + Text.printable(name)
                            + "' is none"));
    long start = System.nanoTime();
    try {
      mesh.request(other.id(), PROBE_SERVICE, new byte[0], PROBE_TIME).join();
    } catch (CompletionException failed) {
      throw new CommandException("AMH0148E: " + Text.printable(Text.causeOf(failed)));
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    return List.of(
        "NET0136I: PROBE MESSAGE SENT",
        String.format(
            Locale.ROOT, "NET0135I: PROBE FOR NODE %s (%08.3f SEC)", other.name(), seconds));
  }

  private List<String> endNode() {
    end.run();
    return List.of("NET0999I: NODE " + node.info().name() + " IS ENDING");
  }
}
