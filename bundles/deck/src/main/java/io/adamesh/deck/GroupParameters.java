package io.adamesh.deck;

import io.adamesh.deck.internal.Values;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The parameters of GROUP. */
public final class GroupParameters {
  /** Each member has a copy of all that the group knows, and the engine makes at most six. */
  public static final int MOST_MEMBERS = 7;

  static final ParameterTable TABLE = new ParameterTable("GROUP");

  public static final Parameter<Integer> PORT =
      TABLE
          .effective("PORT", Numbers.id())
          .changes(Parameter.Change.BY_RELOAD)
          .byDefault(5701)
          .help("The port on which the other members reach this one.");
  public static final Parameter<String> BIND =
      TABLE
          .effective("BIND", Addresses.ip())
          .changes(Parameter.Change.BY_RELOAD)
          .byDefault("127.0.0.1")
          .help("This member's IP address, as the others list it. It cannot be 0.0.0.0.");
  public static final Parameter<List<InetSocketAddress>> MEMBERS =
      TABLE
          .effective(
              "MEMBERS",
              new ValueType<List<InetSocketAddress>>(
                  "(address:port,...), up to " + MOST_MEMBERS,
                  String.class,
                  (text, directory) -> parseMembers(text),
                  GroupParameters::shown))
          .changes(Parameter.Change.BY_RELOAD)
          .byDefault(List.of())
          .help(
              "Required. The IP address and port of each member; no other may join. This node counts whether or not it is listed.");
  public static final Parameter<Boolean> TLS =
      TABLE
          .effective("TLS", Words.securitySwitch())
          .changes(Parameter.Change.BY_RELOAD)
          .byDefaultFrom(GroupParameters::leavesLoopback)
          .help(
              "Whether the members use their certificates. Off loopback the default is Y, and N is a fault.");

  static {
    TABLE.inert("SVC", Numbers.exact(0, 255)).help("The router's SVC number.");
    TABLE
        .inert("SYSTYPE", Words.oneOf("SINGLE", "MULTI-XCF", "MULTI-NET-WORK", "SYSPLEX"))
        .help("The system type. Every group routes transactions.");
    TABLE
        .inert("FACILITY", Words.label(16))
        .help("The name of the coupling facility's cache structure.");
  }

  public static final Parameter<Boolean> RECOVERY =
      TABLE
          .effective("RECOVERY", Words.yesNo())
          .effectiveWhere(group -> false)
          .byDefault(true)
          .help("Automatic pool recovery, which every session with DTR=Y has.");

  private GroupParameters() {}

  /** Where this member listens. */
  public static InetSocketAddress ownAddress(Statement group) {
    return new InetSocketAddress(Addresses.literal(group.get(BIND)).orElseThrow(), group.get(PORT));
  }

  /** Every member, this one too, whether or not MEMBERS names it. */
  public static List<InetSocketAddress> allMembers(Statement group) {
    return Stream.concat(group.get(MEMBERS).stream(), Stream.of(ownAddress(group)))
        .distinct()
        .toList();
  }

  /** An address as MEMBERS has it. */
  public static String written(InetSocketAddress member) {
    String host = member.getAddress().getHostAddress();
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + member.getPort();
  }

  static boolean leavesLoopback(Statement group) {
    return !allMembers(group).stream().allMatch(member -> member.getAddress().isLoopbackAddress());
  }

  private static String shown(List<InetSocketAddress> members) {
    return members.stream()
        .map(GroupParameters::written)
        .collect(Collectors.joining(",", "(", ")"));
  }

  private static List<InetSocketAddress> parseMembers(String text) {
    List<InetSocketAddress> members =
        Values.members(text).stream().map(GroupParameters::parseMember).toList();
    if (Set.copyOf(members).size() < members.size()) {
      throw new BadValue("names a member twice");
    }
    return members;
  }

  private static InetSocketAddress parseMember(String text) {
    if (text.contains("/") || !text.matches(".+:\\d+")) {
      throw new BadValue(
          "has a member that is not of the form address:port, such as 127.0.0.1:5701");
    }
    DatabaseUrl.Address member = Addresses.parseServer(text);
    InetAddress address =
        Addresses.literal(member.host().equals("localhost") ? "127.0.0.1" : member.host())
            .filter(any -> !any.isAnyLocalAddress() && !any.isMulticastAddress())
            .orElseThrow(
                () ->
                    new BadValue(
                        "has a member that is not given by the IP address of one machine"));
    return new InetSocketAddress(address, member.port());
  }
}
