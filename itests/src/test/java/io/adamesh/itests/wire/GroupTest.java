package io.adamesh.itests.wire;

import static io.adamesh.itests.wire.Bench.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.api.coordinator.Group.Shared;
import io.adamesh.api.coordinator.SessionDirectory;
import io.adamesh.deck.tls.KeyMaterial;
import io.adamesh.itests.support.Ports;
import io.adamesh.itests.support.Relay;
import java.io.IOException;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Members with real engines. */
class GroupTest {
  @RegisterExtension final Bench bench = new Bench();

  private final List<Integer> ports = List.of(Ports.free(), Ports.free(), Ports.free());

  private String group(int index, String more) {
    return "GROUP PROD PORT=%d,MEMBERS=(%s)%s"
        .formatted(
            ports.get(index),
            ports.stream().map(port -> "127.0.0.1:" + port).collect(Collectors.joining(",")),
            more);
  }

  private GroupMember member(String name, int index) throws IOException {
    return bench.keep(new GroupMember(bench.node("NODE " + name, group(index, ""))));
  }

  private GroupMember secure(String name, int index, KeyMaterial certificates) throws IOException {
    return bench.keep(
        new GroupMember(bench.node(certificates, "NODE " + name, group(index, ",TLS=Y"))));
  }

  @Test
  void shouldShareATextWhileThereIsAMajority() throws Exception {
    GroupMember one = member("ONE", 0);
    one.share(3, "old");
    one.node.awaitLog("CAS001I", "CREATED POOL PROD");
    assertThatThrownBy(() -> one.group.replace(3, "alone").join())
        .hasMessageContaining("1 of the 3 members");

    GroupMember two = member("TWO", 1);
    two.share(0, "");
    two.awaitMembers("ONE", "TWO");
    eventually(() -> assertThat(two.heard).containsExactly(new Shared(3, "old")));
    String large = "x".repeat(3 << 20);
    assertThat(two.group.replace(3, large).join().version()).isEqualTo(4);
    eventually(() -> assertThat(one.heard.equals(List.of(new Shared(4, large)))).isTrue());
    assertThatThrownBy(() -> one.group.replace(3, "stale").join())
        .hasMessageContaining("is at version 4");

    two.group.answer(question -> List.of("TWO", question));
    assertThat(one.group.ask("TWO", "who?").join()).containsExactly("TWO", "who?");
    assertThatThrownBy(() -> two.group.ask("ONE", "who?").join())
        .hasMessageContaining("is not running");
    assertThatThrownBy(() -> two.group.ask("SIX", "who?").join())
        .hasMessageContaining("cannot be reached");
    assertThat(one.node.cells("Cas", "Members", "", "Member", "State"))
        .containsExactlyInAnyOrder("ONE ACTIVE", "TWO ACTIVE", " ABSENT");
    assertThat(one.node.command("CAS DN"))
        .contains(
            "2 OF 3 MEMBERS ACTIVE",
            "TWO AT 127.0.0.1:" + ports.get(1),
            "SharedVersion=4",
            "CAS011E",
            ports.get(2) + " is not active");
    assertThat(one.node.attribute("Cas", "ActiveMembers")).isEqualTo("ONE,TWO");

    two.close();
    one.node.awaitLog("AMH1102W", "TWO", "no majority");
    one.close();
    assertThat(ports).noneMatch(Ports::isOpen);
    eventually(
        () ->
            assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().matches("hz\\..*|adamesh-group.*")));
  }

  @Test
  void shouldChangeOnOneSideOfASilentSplitAndHeal() throws Exception {
    List<Relay> relays = new ArrayList<>();
    for (int index : List.of(1, 2, 0)) {
      relays.add(bench.keep(new Relay().leadsTo(ports.get(index))));
    }
    GroupMember one =
        bench.keep(
            new GroupMember(
                bench.node("NODE ONE", group(0, "")),
                Map.of(ports.get(1), relays.get(0), ports.get(2), relays.get(1))));
    one.node.awaitLog("CAS001I");
    GroupMember two =
        bench.keep(
            new GroupMember(
                bench.node("NODE TWO", group(1, "")), Map.of(ports.get(0), relays.get(2))));
    GroupMember six =
        bench.keep(
            new GroupMember(
                bench.node("NODE SIX", group(2, "")), Map.of(ports.get(0), relays.get(2))));
    List<GroupMember> all = List.of(one, two, six);
    all.forEach(member -> member.share(0, ""));
    all.forEach(member -> member.awaitMembers("ONE", "TWO", "SIX"));
    List<String> keys = IntStream.range(0, 20).mapToObj(String::valueOf).toList();
    keys.forEach(key -> one.directory().write(key, 1, 1, new byte[] {1}).join());
    one.awaitCopies();

    relays.forEach(Relay::stall);
    assertThatThrownBy(() -> one.group.replace(0, "alone").join())
        .hasMessageContaining("no majority");
    keys.forEach(
        key ->
            assertThat(two.directory().take(key).join().notes().orElseThrow()).containsExactly(1));
    two.awaitMembers("TWO", "SIX");
    six.awaitMembers("TWO", "SIX");
    six.group.replace(0, "together").join();
    one.awaitMembers("ONE");
    assertThat(one.heard).isEmpty();

    for (Relay relay : relays) {
      relay.cut();
    }
    one.awaitMembers("ONE", "TWO", "SIX");
    eventually(
        () ->
            assertThat(all)
                .allMatch(member -> member.heard.equals(List.of(new Shared(1, "together")))));
    eventually(
        () ->
            assertThat(keys)
                .noneMatch(key -> one.directory().write(key, 1, 2, new byte[0]).join()));
  }

  /**
   * A member whose certificate the others do not trust is as far from them as one behind a broken
   * network.
   */
  @Test
  void shouldKeepAStrangerOutAndHealOnceItIsTrusted() throws Exception {
    KeyMaterial foreign = Pki.trusting(Pki.CA, Pki.OTHER_CA.node("TWO", Pki.HOSTS, Pki.inDays(9)));
    GroupMember one = secure("ONE", 0, Pki.node("ONE"));
    one.node.awaitLog("CAS001I");
    GroupMember two = secure("TWO", 1, foreign);
    one.share(5, "ours");
    two.share(5, "theirs");
    two.node.awaitLog("CAS001I");
    one.node.awaitLog("AMH1104W", "TLS");
    assertThat(one.group.members()).containsExactly("ONE");
    SessionDirectory left = one.directory();
    SessionDirectory right = two.directory();
    long older = left.take("both").join().fence();
    long newer = right.take("both").join().fence();
    left.write("both", older, 1, new byte[] {1}).join();
    right.write("both", newer, 1, new byte[] {2}).join();
    left.write("left", older, 1, new byte[] {3}).join();
    right.write("right", older, 1, new byte[] {4}).join();

    two.node.install(Pki.node("TWO"));
    two.node.command("RELOAD");
    one.awaitMembers("ONE", "TWO");
    eventually(
        () ->
            assertThat(List.of(one.conflicts, two.conflicts))
                .allMatch(told -> told.toString().contains("under version 5")));
    eventually(() -> assertThat(one.heard.size() + two.heard.size()).isEqualTo(1));
    eventually(() -> assertThat(left.write("both", older, 0, new byte[0]).join()).isFalse());
    assertThat(left.take("both").join().notes().orElseThrow()).containsExactly(2);
    assertThat(right.take("left").join().notes().orElseThrow()).containsExactly(3);
    assertThat(left.take("right").join().notes().orElseThrow()).containsExactly(4);
    assertThat(two.group.replace(5, "agreed").join().version()).isEqualTo(6);
  }

  @Test
  void shouldNeverFallBackToPlain() throws Exception {
    GroupMember one = secure("ONE", 0, Pki.node("ONE"));
    GroupMember plain = member("TWO", 1);
    one.node.awaitLog("AMH1104W", "TLS");
    plain.node.awaitLog("AMH1104W", "only one end has TLS");
    assertThat(one.group.members()).containsExactly("ONE");
  }

  @Test
  void shouldStartNoEngineWithoutAGroupAndFollowReload() throws Exception {
    GroupMember one = bench.keep(new GroupMember(bench.node("NODE ONE")));
    assertThat(one.group).isNull();
    assertThat(one.node.command("CAS DN")).contains("CAS011E", "no GROUP statement");

    one.node.edit("NODE ONE", group(0, ""));
    try (ServerSocket taken = Ports.listen(ports.get(0))) {
      assertThat(one.node.refusalOf("RELOAD"))
          .contains("cannot listen on port " + taken.getLocalPort());
    }
    one.node.command("RELOAD");
    one.node.awaitLog("CAS001I");
    assertThat(one.node.attribute("Cas", "PORT")).isEqualTo(ports.get(0));

    one.node.edit("NODE ONE");
    one.node.command("RELOAD");
    assertThat(one.node.attribute("Cas", "Group")).isEqualTo("NONE");
    assertThat(one.node.runtime.health().problems()).isEmpty();
    assertThat(Ports.isOpen(ports.get(0))).isFalse();
  }
}
