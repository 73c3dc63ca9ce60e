package io.adamesh.deck;

import io.adamesh.deck.internal.Findings;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.BiPredicate;

/** The checks that span the parameters of GROUP, and its port. */
final class GroupRules {
  private GroupRules() {}

  static void check(Deck deck, BiPredicate<Statement, Parameter<?>> attempted, Findings findings) {
    Statement group = deck.group().orElse(null);
    if (group == null) {
      return;
    }
    deck.all(GroupParameters.TABLE)
        .skip(1)
        .forEach(
            second ->
                findings.fault(
                    second.head().place(),
                    "a second GROUP statement; the first is at " + group.place()));
    if (!attempted.test(group, GroupParameters.MEMBERS)) {
      findings.fault(
          group.head().place(),
          group.part() + " needs MEMBERS, such as MEMBERS=(127.0.0.1:5701,127.0.0.1:5702)");
    }
    if (GroupParameters.TABLE.all().stream()
        .allMatch(each -> group.isGiven(each) || !attempted.test(group, each))) {
      checkAddresses(group, findings);
      checkPort(deck, group, findings);
    }
  }

  private static void checkAddresses(Statement group, Findings findings) {
    InetSocketAddress own = GroupParameters.ownAddress(group);
    boolean leavesLoopback = GroupParameters.leavesLoopback(group);
    List<InetSocketAddress> members = GroupParameters.allMembers(group);
    if (own.getAddress().isAnyLocalAddress()) {
      findings.fault(
          group.placeOf(GroupParameters.BIND),
          "BIND must be the one address by which the other members know this one");
    } else if (leavesLoopback
        && members.stream().anyMatch(member -> member.getAddress().isLoopbackAddress())) {
      findings.fault(
          group.placeOf(GroupParameters.MEMBERS),
          "BIND and MEMBERS mix loopback with other addresses, so not all members could reach each other");
    } else if (leavesLoopback && !group.get(GroupParameters.TLS)) {
      findings.fault(
          group.placeOf(GroupParameters.TLS),
          "TLS=N is only for a group on loopback: members trust each other fully");
    }
    if (members.size() > GroupParameters.MOST_MEMBERS) {
      findings.fault(
          group.placeOf(GroupParameters.MEMBERS),
          "a group has at most " + GroupParameters.MOST_MEMBERS + " members, this one included");
    }
  }

  private static void checkPort(Deck deck, Statement group, Findings findings) {
    int port = group.get(GroupParameters.PORT);
    for (Statement driver : deck.drivers()) {
      if (driver.get(DriverParameters.SERVERID) == port
          && Addresses.overlap(
              driver.get(DriverParameters.BIND), group.get(GroupParameters.BIND))) {
        findings.fault(
            group.placeOf(GroupParameters.PORT), "port " + port + " is taken by " + driver);
      }
    }
  }
}
