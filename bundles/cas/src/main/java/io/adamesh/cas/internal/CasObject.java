package io.adamesh.cas.internal;

import io.adamesh.api.Node;
import io.adamesh.api.Text;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Report;
import io.adamesh.api.operator.Role;
import io.adamesh.deck.GroupParameters;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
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
    return new ManagedObject("Cas", null, attributes, List.of(daemons))
        .with(
            List.of(
                Report.of(
                    "Members",
                    "Lists the members of the daemon group, with their statistics.",
                    List.of("Member", "Address", "State", "Detail"),
                    () -> group.stream().flatMap(own -> survey(own).stream()).map(Member::cells))));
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
    List<Member> members = survey(own);
    List<String> lines = new ArrayList<>();
    lines.add(
        "AMH1110I: GROUP "
            + own.name()
            + ": "
            + members.stream().filter(member -> member.state() != State.ABSENT).count()
            + " OF "
            + own.settings.members().size()
            + " MEMBERS ACTIVE, TLS="
            + Attribute.written(own.settings.tls()));
    members.forEach(member -> lines.add(member.line()));
    return lines;
  }

  /** Asks all active members at once. Those that are absent come last. */
  private static List<Member> survey(DaemonGroup own) {
    Map<String, InetSocketAddress> active = own.engine.addresses();
    List<CompletableFuture<Member>> asked = new ArrayList<>();
    active.forEach(
        (name, address) ->
            asked.add(
                own.statisticsOf(name)
                    .handle(
                        (words, fault) ->
                            fault == null
                                ? new Member(
                                    name, GroupParameters.written(address), State.ACTIVE, words)
                                : new Member(
                                    name,
                                    GroupParameters.written(address),
                                    State.SILENT,
                                    Text.causeOf(fault)))));
    return Stream.concat(
            asked.stream().map(CompletableFuture::join),
            own.settings.members().stream()
                .filter(address -> !active.containsValue(address))
                .map(GroupParameters::written)
                .sorted()
                .map(address -> new Member("", address, State.ABSENT, "")))
        .toList();
  }

  private enum State {
    ACTIVE,
    SILENT,
    ABSENT
  }

  /** Its detail is its statistics, or why it gave none. */
  private record Member(String name, String address, State state, String detail) {
    List<?> cells() {
      return List.of(name, address, state, detail);
    }

    String line() {
      return switch (state) {
        case ACTIVE -> "AMH1111I: " + name + " AT " + address + " " + detail;
        case SILENT -> failure(name + " AT " + address + ": " + detail);
        case ABSENT -> failure("the member at " + address + " is not active");
      };
    }
  }

  private static String failure(String cause) {
    return "CAS011E: COMMAND FAILED, RSP=0148, RC=00000: " + cause;
  }
}
