package io.adamesh.cas.internal;

import io.adamesh.api.Node;
import io.adamesh.api.Text;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Role;
import io.adamesh.deck.GroupParameters;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The MBean {@code adamesh:type=Cas}, and the command CAS DN. */
final class CasObject {
  private final Node node;
  private final Optional<DaemonGroup> group;

  CasObject(Node node, @Nullable DaemonGroup group) {
    this.node = node;
    this.group = Optional.ofNullable(group);
  }

  ManagedObject with(List<Attribute> parameters) {
    List<Attribute> attributes = new ArrayList<>(parameters);
    attributes.add(
        Attribute.state(
            "Group",
            "The daemon group, or NONE",
            () -> group.map(DaemonGroup::name).orElse("NONE")));
    attributes.add(
        Attribute.state(
            "ActiveMembers",
            "The members that can be reached, oldest first",
            () -> String.join(",", members())));
    attributes.add(
        Attribute.gauge(
            "MemberCount",
            "Members that can be reached, this one too; 0 without a group",
            () -> members().size()));
    attributes.add(
        Attribute.gauge(
            "Majority",
            "Members that a change of controls needs; 0 without a group",
            () -> group.map(any -> any.settings.majority()).orElse(0)));
    attributes.add(
        Attribute.gauge(
            "SharedVersion",
            "The version of the controls that the members share",
            () -> group.map(any -> any.replica.head().version()).orElse(0L)));
    attributes.addAll(node.moves().statistics());
    OperatorCommand daemons =
        new OperatorCommand(
            "cor",
            List.of("CAS DN"),
            "",
            Role.VIEWER,
            "Lists the members of the daemon group, with their statistics.",
            this::displayNodes);
    return new ManagedObject("Cas", null, attributes, List.of(daemons));
  }

  private List<String> members() {
    return group.map(DaemonGroup::members).orElse(List.of());
  }

  private List<String> displayNodes(String arguments) {
    if (!arguments.isEmpty()) {
      throw new CommandException("CAS DN takes no arguments");
    }
    if (group.isEmpty()) {
      return List.of(failure("node " + node.info().name() + " has no GROUP statement"));
    }
    DaemonGroup own = group.get();
    Map<String, InetSocketAddress> active = own.engine.addresses();
    List<String> lines = new ArrayList<>();
    lines.add(
        "AMH1110I: GROUP "
            + own.name()
            + ": "
            + active.size()
            + " OF "
            + own.settings.members().size()
            + " MEMBERS ACTIVE, TLS="
            + Attribute.written(own.settings.tls()));
    List<CompletableFuture<String>> asked = new ArrayList<>();
    active.forEach(
        (name, address) -> {
          String member = name + " AT " + GroupParameters.written(address);
          asked.add(
              own.statisticsOf(name)
                  .handle(
                      (words, fault) ->
                          fault == null
                              ? "AMH1111I: " + member + " " + words
                              : failure(member + ": " + Text.causeOf(fault))));
        });
    asked.forEach(line -> lines.add(line.join()));
    own.settings.members().stream()
        .filter(address -> !active.containsValue(address))
        .map(
            address ->
                failure("the member at " + GroupParameters.written(address) + " is not active"))
        .sorted()
        .forEach(lines::add);
    return lines;
  }

  private static String failure(String cause) {
    return "CAS011E: COMMAND FAILED, RSP=0148, RC=00000: " + cause;
  }
}
