package io.adamesh.itests.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.Registration;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.coordinator.Group;
import io.adamesh.api.coordinator.Group.Shared;
import io.adamesh.deck.control.StoredControls;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Two coordinators, joined by a group that is only a few fields. */
class SharedControlsTest {
  @RegisterExtension final Bench bench = new Bench();
  private final List<Consumer<Group.Shared>> listeners = new CopyOnWriteArrayList<>();
  private final Map<String, Function<String, List<String>>> handlers = new ConcurrentHashMap<>();
  private Group.Shared shared = new Group.Shared(0, "");
  private boolean split;
  private boolean silent;

  private final class Member implements Group {
    private final String node;

    Member(String node) {
      this.node = node;
    }

    @Override
    public String name() {
      return "PROD";
    }

    @Override
    public List<String> members() {
      return List.copyOf(handlers.keySet());
    }

    @Override
    public CompletableFuture<Shared> replace(long expectedVersion, String text) {
      if (split || expectedVersion != shared.version()) {
        return CompletableFuture.failedFuture(new IllegalStateException("there is no majority"));
      }
      spread(new Shared(expectedVersion + 1, text));
      return CompletableFuture.completedFuture(shared);
    }

    @Override
    public Registration share(
        Shared stored, Consumer<Shared> listener, Consumer<String> onConflict) {
      listeners.add(listener);
      spread(stored.version() > shared.version() ? stored : shared);
      return () -> listeners.remove(listener);
    }

    @Override
    public CompletableFuture<List<String>> ask(String member, String question) {
      return silent
          ? new CompletableFuture<>()
          : CompletableFuture.supplyAsync(() -> handlers.get(member).apply(question));
    }

    @Override
    public Registration answer(Function<String, List<String>> handler) {
      handlers.put(node, handler);
      return () -> handlers.remove(node);
    }
  }

  /**
   * The listeners run on another thread while the caller waits, which shows a lock held too long.
   */
  private void spread(Group.Shared next) {
    shared = next;
    CompletableFuture.runAsync(() -> listeners.forEach(listener -> listener.accept(next))).join();
  }

  private CoordinatedNode node(String name, String parameters) throws IOException {
    CoordinatedNode cor = new CoordinatedNode(bench, parameters, "NODE " + name, TestNode.TCPX);
    cor.node.addTarget(12);
    return cor;
  }

  private CoordinatedNode member(String name, String parameters) throws IOException {
    CoordinatedNode cor = node(name, parameters);
    cor.sysco.join(new Member(name));
    return cor;
  }

  @Test
  void shouldApplyAndStoreAChangeOnEachMember() throws Exception {
    CoordinatedNode one = member("ONE", "");
    CoordinatedNode two = member("TWO", "");
    Client client = two.job("PAY");
    assertThat(client.outcomeOf(CommandCode.L1)).isEqualTo("0");

    one.command("ADD CONTROL BATCH.PAY AVI=Y");
    assertThat(client.outcomeOf(CommandCode.L1)).isEqualTo("101/50");
    assertThat(two.command("D HISTORY")).contains("on ONE: ADD BATCH.PAY AVI=Y");
    assertThat(StoredControls.fileIn(two.store))
        .hasSameTextualContentAs(StoredControls.fileIn(one.store));

    split = true;
    assertThat(two.node.refusalOf("MODIFY CONTROL BATCH.PAY AVI=N")).contains("no majority");
    assertThat(client.outcomeOf(CommandCode.L1)).isEqualTo("101/50");
  }

  @Test
  void shouldNameTheSessionsOfAnotherMemberThatUseAControl() throws Exception {
    CoordinatedNode one = member("ONE", "");
    CoordinatedNode two = member("TWO", "");
    member("THREE", "PRODUCT=CAS LOCAL=YES");
    one.command("ADD CONTROL BATCH.PAY IDLE=600");
    assertThat(two.job("PAY").outcomeOf(CommandCode.L1)).isEqualTo("0");

    assertThat(one.node.refusalOf("PURGE CONTROL BATCH.PAY")).contains("of job PAY on TWO");
    assertThat(one.node.refusalOf("RENAME CONTROL BATCH.PAY WAGE")).contains("of job PAY on TWO");
    assertThat(one.command("PURGE CONTROL BATCH.PAY FORCE")).contains("DONE");
  }

  @Test
  void shouldFindADaemonByItsNodeId() throws Exception {
    CoordinatedNode one = member("ONE", "");
    new CoordinatedNode(bench, "", "ADARUN TARGETID=660", "NODE TWO", TestNode.TCPX)
        .sysco.join(new Member("TWO"));

    assertThat(one.command("PERSPECTIVE 00660")).contains("DAEMON TWO");
    assertThat(one.node.refusalOf("PERSPECTIVE 661")).contains("No daemon 661");
  }

  @Test
  void shouldSetAsideChangesThatTheGroupNeverHad() throws Exception {
    CoordinatedNode one = member("ONE", "");
    one.command("ADD CONTROL BATCH.A");
    one.command("ADD CONTROL BATCH.B");
    CoordinatedNode loner = node("TWO", "");
    loner.command("ADD CONTROL BATCH.MINE");
    loner.sysco.join(new Member("TWO"));

    assertThat(loner.command("EXPORT CONTROLS")).isEqualTo(one.command("EXPORT CONTROLS"));
    loner.node.awaitLog("AMH1004W", "controls.replaced");
    assertThat(loner.store.resolve("coordinator/controls.replaced"))
        .content()
        .contains("BATCH.MINE");
  }

  @Test
  void shouldSayWhenItCannotReadTheGroupsControls() throws Exception {
    CoordinatedNode one = member("ONE", "");
    spread(new Group.Shared(1, "ADAMESH CONTROLS 1\nCONTROL BATCH.A FUTURE=Y\n"));
    assertThat(one.node.runtime.health().problems()).singleElement().asString().contains("FUTURE");
    assertThat(one.node.refusalOf("ADD CONTROL BATCH.B"))
        .contains("version 1 of the group's controls");
  }

  @Test
  void shouldTakeAnotherDaemonsPerspective() throws Exception {
    CoordinatedNode one = member("ONE", "PRODUCT=CAS CT=1 MAXTTD=1");
    CoordinatedNode two = member("TWO", "PRODUCT=CAS");
    member("THREE", "PRODUCT=CAS LOCAL=YES");
    Client client = two.job("FAR");
    assertThat(client.outcomeOf(CommandCode.E1)).isEqualTo("0");
    assertThat(one.command("D DAEMONS"))
        .containsPattern("DAEMON TWO, .*SESSIONS 1")
        .contains("DAEMON ONE", "THREE has LOCAL=YES");

    one.command("PERSPECTIVE two");
    assertThat(one.command("D SESSIONS")).contains("DAEMON TWO", "BATCH.FAR");
    assertThat(one.node.refusalOf("PURGE SESSION 9")).contains("has session 9");
    one.command("PURGE SESSION 1");
    assertThat(client.outcomeOf(CommandCode.ET)).isEqualTo("9/79");

    silent = true;
    assertThat(one.node.refusalOf("D JOBS")).startsWith("CORD45E");
    assertThat(one.count("Snaps")).isEqualTo(1);
    one.command("PERSPECTIVE LOCAL");
    assertThat(one.command("D SESSIONS")).doesNotContain("FAR");
  }
}
