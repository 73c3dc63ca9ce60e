package io.adamesh.node.internal.mesh;

import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.N1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.driver.WireText;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.node.internal.core.Statistic;
import io.adamesh.node.internal.sim.SimClient;
import io.adamesh.node.internal.sim.SimDatabase;
import io.adamesh.node.internal.sim.SimLink;
import io.adamesh.node.internal.sim.SimNode;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeshTest extends TwoSimNodes {
  /** Sends a call, and cuts the link once it has run and before its reply is back. */
  private void cutUnder(CommandCode command, long isn) {
    client.send(12, command, isn);
    time.pass(link.delay);
    assertThat(database.ran).endsWith(isn);
    link.cut();
  }

  @Test
  void shouldLearnTargetsAsTheyComeAndGo() {
    assertThat(client.call(13, L1, 1)).isEqualTo("148/1029");
    SimDatabase later = data.addDatabase(13);
    time.pass(SECOND);
    assertThat(client.call(13, L1, 2)).isEqualTo("0/0");

    later.registration.close();
    time.pass(SECOND);
    assertThat(client.call(13, L1, 3)).isEqualTo("148/1030");

    SimDatabase moved = edge.addDatabase(13);
    assertThat(client.call(13, L1, 4)).isEqualTo("0/0");
    assertThat(moved.ran).containsExactly(4L);
  }

  @Test
  void shouldTakeTheLightestPathAndFallBackOnAnother() {
    SimNode middle = new SimNode(time, "MID", 103);
    join(edge, middle, 5);
    SimLink second = join(middle, data, 6);
    client.call(12, N1, 1);
    assertThat(middle.core.statistics().get(Statistic.PACKETS_FORWARDED)).isEqualTo(2);

    second.cut();
    assertThat(client.call(12, ET, 2)).isEqualTo("0/0");
    assertThat(database.committed).containsExactly(1L);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void shouldRunACallOnceWhenItsReplyIsLostAndTheLinkComesBack(int earlierCalls) {
    IntStream.range(0, earlierCalls).forEach(n -> client.call(12, L1, n));
    cutUnder(N1, 50);
    time.pass(Duration.ofSeconds(5));
    new SimLink(edge, data, 20);

    assertThat(client.awaitReply()).isEqualTo("0/0");
    assertThat(client.call(12, ET, 51)).isEqualTo("0/0");
    assertThat(database.ran).containsOnlyOnce(50L);
    assertThat(database.committed).containsExactly(50L);
  }

  @Test
  void shouldGive149AfterGraceThen9AndBackTheWorkOut() {
    cutUnder(N1, 1);
    time.pass(Duration.ofMillis(9_900));
    assertThat(client.outcomes).isEmpty();

    assertThat(client.awaitReply()).isEqualTo("149/1038");
    assertThat(database.open).isEmpty();
    join(edge, data, 20);
    assertThat(client.call(12, ET, 2)).isEqualTo("9/9001");
    assertThat(client.call(12, ET, 3)).isEqualTo("0/0");
    assertThat(database.committed).isEmpty();
  }

  @Test
  void shouldGive148ForACallThatNeverLeftTheNode() {
    client.call(12, L1, 1);
    link.cut();
    time.settle();

    assertThat(client.call(12, N1, 2)).isEqualTo("148/62");
    assertThat(client.call(12, N1, 3)).isEqualTo("148/1030");
  }

  @Test
  void shouldReportAnEtUnderALostLinkAsInDoubt() {
    client.call(12, N1, 1);
    cutUnder(ET, 2);

    assertThat(client.awaitReply()).isEqualTo("149/9004");
    assertThat(client.call(12, L1, 3)).isEqualTo("148/1030");
  }

  @Test
  void shouldNotRunAFirstCallAgainWhenOnlyTheFarEndGaveUp() {
    data.grace = SECOND;
    cutUnder(N1, 1);
    time.pass(Duration.ofSeconds(3));
    new SimLink(edge, data, 20);

    assertThat(client.awaitReply()).isEqualTo("149/1038");
    assertThat(database.ran).containsExactly(1L);
  }

  @Test
  void shouldBackOutTheFarEndWhenOnlyTheNearEndGaveUp() {
    edge.grace = SECOND;
    client.call(12, N1, 1);
    link.cut();
    time.pass(Duration.ofSeconds(3));
    assertThat(database.open).hasSize(1);

    join(edge, data, 20);
    assertThat(database.open).isEmpty();
  }

  @Test
  void shouldNotInventAReplyThatIsNoLongerKept() {
    data.keepTime = SECOND;
    cutUnder(N1, 1);
    time.pass(Duration.ofSeconds(3));
    new SimLink(edge, data, 20);

    assertThat(client.awaitReply()).isEqualTo("149/1038");
    assertThat(database.ran).containsExactly(1L);
    assertThat(database.open).isEmpty();
  }

  @Test
  void shouldNeverRunACallOnALaterIncarnation() {
    cutUnder(N1, 1);
    data.crash();
    SimNode again = new SimNode(time, new NodeInfo("DATA", 102, 2), 1);
    SimDatabase fresh = again.addDatabase(12);
    join(edge, again, 20);

    assertThat(client.last()).hasToString("149/1038");
    assertThat(client.call(12, ET, 2)).isEqualTo("9/9001");
    assertThat(fresh.ran).isEmpty();
  }

  @Test
  void shouldBackOutAtOnceWhenTheEntryNodeReturnsAsANewIncarnation() {
    client.call(12, N1, 1);
    edge.crash();
    link.cut();
    join(new SimNode(time, new NodeInfo("EDGE", 101, 2), 1), data, 20);

    assertThat(database.open).isEmpty();
  }

  @Test
  void shouldCancelAtTheFarEndACallThatTimesOut() {
    database.delay = () -> Duration.ofHours(1);

    assertThat(client.call(12, N1, 1)).isEqualTo("224/0");
    time.pass(SECOND);
    assertThat(database.open).isEmpty();
  }

  @Test
  void shouldSpareClientsTheGraceWhenANodeLeavesInOrder() {
    client.call(12, N1, 1);
    data.mesh.leave(false);
    time.pass(SECOND);
    link.cut();

    client.send(12, ET, 2);
    time.settle();
    assertThat(client.last()).hasToString("9/9001");
  }

  @Test
  void shouldKeepALocalTargetForItsOwnNode() {
    data.addDatabase(new TargetInfo(14, true, false));
    time.pass(SECOND);
    assertThat(client.call(14, L1, 1)).isEqualTo("148/1034");

    edge.addDatabase(new TargetInfo(14, true, false));
    assertThat(client.call(14, L1, 2)).isEqualTo("0/0");
  }

  @Test
  void shouldRefuseUncheckedCallsThatCrossedASecuredLinkAnywhere() {
    SimNode outer = new SimNode(time, "OUT", 103);
    join(outer, edge, 1).secured = true;

    assertThat(new SimClient(time, outer).call(12, L1, 1)).isEqualTo("200/5");
    assertThat(client.call(12, L1, 2)).isEqualTo("0/0");
  }

  @Test
  void shouldBoundTheSessionsOfOtherNodes() {
    data.maxSessions = 1;
    client.call(12, L1, 1);
    SimClient second = new SimClient(time, edge);

    assertThat(second.call(12, L1, 2)).isEqualTo("148/1027");
    assertThat(second.call(12, L1, 3)).isEqualTo("148/1027");
    assertThat(database.ran).containsExactly(1L);
  }

  @Test
  void shouldRefuseASecondLinkToANeighbourWithUlink() {
    data.uniqueLinks = true;

    assertThat(join(edge, data, 1).closedBecause).contains("ULINK=Y");
  }

  @Test
  void shouldCarryServiceRequestsAndTheirFailures() {
    data.mesh.serve(
        "echo",
        (from, payload) -> CompletableFuture.completedFuture(new byte[] {(byte) from, payload[0]}));
    data.mesh.serve("mute", (from, payload) -> new CompletableFuture<>());
    CompletableFuture<byte[]> echo = edge.mesh.request(102, "echo", new byte[] {7}, SECOND);
    CompletableFuture<byte[]> faulty = edge.mesh.request(102, "echo", new byte[0], SECOND);
    CompletableFuture<byte[]> absent = edge.mesh.request(102, "other", new byte[0], SECOND);
    CompletableFuture<byte[]> mute = edge.mesh.request(102, "mute", new byte[0], SECOND);
    time.pass(SECOND);

    assertThat(echo.getNow(null)).containsExactly(101, 7);
    assertThatThrownBy(() -> faulty.getNow(null)).hasMessageContaining("out of bounds");
    assertThatThrownBy(() -> absent.getNow(null)).hasMessageContaining("DATA has no service other");
    assertThatThrownBy(() -> mute.getNow(null)).hasCauseInstanceOf(TimeoutException.class);
  }

  @Test
  void shouldServeARequestThatCameBeforeTheRouteBack() {
    List<Integer> askers = new ArrayList<>();
    data.mesh.serve(
        "note",
        (from, payload) -> {
          askers.add(from);
          return CompletableFuture.completedFuture(payload);
        });
    SimNode far = new SimNode(time, "FAR", 103);
    ByteBuf request = WireText.write(Unpooled.buffer().writeZero(Packet.HEADER_BYTES), "note");
    link.inject(
        Packet.address(
            request, PacketType.SERVICE_REQUEST, far.core.info(), data.core.info(), 1, 0));
    time.pass(Duration.ofMillis(200));
    assertThat(askers).isEmpty();

    join(far, edge, 20);

    assertThat(askers).containsExactly(103);
  }

  @Test
  void shouldKeepThePacketNumbersOfVersion1() {
    assertThat(IntStream.rangeClosed(16, 29).mapToObj(PacketType::of).map(PacketType::name))
        .containsExactly(
            "ROUTES",
            "CALL",
            "REPLY",
            "ASK",
            "AGAIN",
            "END",
            "ENDED",
            "GONE",
            "SERVICE_REQUEST",
            "SERVICE_ANSWER",
            "CONFLICT",
            "ASK_WORK",
            "NO_WORK",
            "ALIVE");
  }

  @Test
  void shouldSurviveAnyPacketAndReleaseIt() {
    for (long seed = 0; seed < 2000; seed++) {
      Random random = new Random(seed);
      byte[] body = new byte[random.nextInt(400)];
      random.nextBytes(body);
      ByteBuf packet = Packet.blank(time.allocator).writeBytes(body);
      PacketType type = PacketType.values()[random.nextInt(PacketType.values().length)];
      Packet.address(
          packet, type, edge.core.info(), data.core.info(), random.nextInt(200), random.nextInt(3));
      packet.setByte(4 + random.nextInt(60), random.nextInt());
      SimLink next = new SimLink(edge, data, 1);
      time.pass(Duration.ofMillis(30));
      next.inject(packet);
      time.settle();
      next.cut();
      assertThat(packet.refCnt()).as("seed %d", seed).isZero();
    }
    assertThat(database.ran).isEmpty();
  }

  @Test
  void shouldSayInPlainWordsThatAPacketIsCutShort() {
    SimLink next = new SimLink(edge, data, 1);
    time.pass(Duration.ofMillis(30));
    ByteBuf packet = Packet.blank(time.allocator).writeShort(9);

    next.inject(
        Packet.address(packet, PacketType.CONFLICT, edge.core.info(), data.core.info(), 0, 0));
    time.settle();

    assertThat(next.closedBecause).isEqualTo("node EDGE sent a malformed packet: it is cut short");
  }
}
