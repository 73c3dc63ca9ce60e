package io.adamesh.node.internal.core;

import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.N1;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.Registration;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.call.Session;
import io.adamesh.api.call.Stage;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.node.internal.sim.Scheduler;
import io.adamesh.node.internal.sim.SimClient;
import io.adamesh.node.internal.sim.SimDatabase;
import io.adamesh.node.internal.sim.SimLink;
import io.adamesh.node.internal.sim.SimNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class FilterChainTest {
  private final Scheduler time = new Scheduler();
  private final SimNode node = new SimNode(time, "A", 101);
  private final SimDatabase database = node.addDatabase(12);
  private final SimClient client = new SimClient(time, node);
  private final List<String> seen = new ArrayList<>();

  /** Notes what it sees, and by default passes everything on. */
  private class Watcher implements Filter {
    private final Stage stage;
    Consumer<Call> going = Call::proceed;
    Consumer<Call> returning = Call::proceed;

    Watcher(Stage stage) {
      this.stage = stage;
    }

    @Override
    public Stage stage() {
      return stage;
    }

    @Override
    public void onCall(Call call) {
      seen.add(">" + stage);
      going.accept(call);
    }

    @Override
    public void onReply(Call call) {
      seen.add("<" + stage);
      returning.accept(call);
    }

    @Override
    public void onCancel(Call call) {
      seen.add("cancel");
      call.proceed();
    }

    @Override
    public void onSessionEnd(Session session) {
      seen.add("end");
    }
  }

  private Watcher add(SimNode on, Stage stage) {
    Watcher watcher = new Watcher(stage);
    on.core.addFilter(watcher);
    return watcher;
  }

  @AfterEach
  void shouldReleaseEveryFrame() {
    client.close();
    time.pass(Duration.ofMinutes(5));
    assertThat(time.bytesInUse()).isZero();
  }

  @Test
  void shouldRunFiltersInTheOrderOfTheirStagesAndBack() {
    List.of(Stage.EXIT, Stage.PEER_SECURITY, Stage.CACHE, Stage.COORDINATOR)
        .forEach(stage -> add(node, stage));

    client.call(12, L1, 1);

    assertThat(seen)
        .containsExactly(">COORDINATOR", ">CACHE", ">EXIT", "<EXIT", "<CACHE", "<COORDINATOR");
  }

  @Test
  void shouldTellAStoredResourceOfTheEndThoughItsFilterHasLeft() {
    Session.Key<Session.Resource> key = new Session.Key<>("timer", Session.Resource.class);
    Watcher watcher = new Watcher(Stage.EXIT);
    watcher.going =
        call -> {
          call.session().put(key, () -> seen.add("resource"));
          call.proceed();
        };
    Registration inChain = node.core.addFilter(watcher);
    client.call(12, L1, 1);

    inChain.close();
    client.close();
    time.pass(Duration.ofSeconds(1));

    assertThat(seen).containsExactly(">EXIT", "<EXIT", "resource");
  }

  @Test
  void shouldRunEachStageOnItsOwnNodeAndCarryMarksAndTheCaller() {
    SimNode far = new SimNode(time, "B", 102);
    SimDatabase farDatabase = far.addDatabase(13);
    new SimLink(node, far, 1);
    for (SimNode each : List.of(node, far)) {
      add(each, Stage.CACHE);
      add(each, Stage.TARGET_SECURITY).going =
          call -> {
            call.mark(Call.MARK_CHECKED);
            call.proceed();
          };
    }
    time.pass(Duration.ofSeconds(1));

    client.call(13, L1, 1);

    assertThat(seen).containsExactly(">CACHE", ">TARGET_SECURITY", "<TARGET_SECURITY", "<CACHE");
    assertThat(client.last())
        .isEqualTo(new SimClient.Outcome(0, 0, 1, Call.MARK_CHECKED, node.core.leases().version()));
    Session there = farDatabase.open.get(0).session;
    assertThat(there.caller())
        .isEqualTo(
            new Caller(SimClient.IDENTITY, Architecture.LITTLE_ASCII, "TOA", "127.0.0.1:1", false));
    assertThat(there.entryNode()).isEqualTo(node.core.info());
  }

  @Test
  void shouldSkipAFilterThatDoesNotServeTheSessionOrWasRemoved() {
    node.core.addFilter(
        new Watcher(Stage.CACHE) {
          @Override
          public boolean serves(Session session) {
            return false;
          }
        });
    Registration exit = node.core.addFilter(new Watcher(Stage.EXIT));
    client.call(12, L1, 1);
    exit.close();
    client.call(12, L1, 2);

    assertThat(seen).containsExactly(">EXIT", "<EXIT");
  }

  @Test
  void shouldLetAFilterSendCallsOfItsOwnDownTheRestOfTheChain() {
    SimDatabase second = node.addDatabase(13);
    add(node, Stage.EXIT);
    add(node, Stage.TRANSLATION).going =
        call -> {
          AtomicInteger awaited = new AtomicInteger(3);
          for (int target : new int[] {12, 13, 12}) {
            call.send(
                target,
                RequestBuilder.of(L1).set(Acbx.ISN, 100 + seen.size()).build(time.allocator),
                own -> {
                  if (awaited.decrementAndGet() == 0) {
                    call.answer(own.reply().unwrap());
                  }
                });
          }
        };

    assertThat(client.call(50, L1, 1)).isEqualTo("0/0");
    assertThat(database.ran).containsExactly(101L, 103L);
    assertThat(second.ran).containsExactly(102L);
    assertThat(seen).filteredOn(">TRANSLATION"::equals).hasSize(1);
  }

  @Test
  void shouldTimeOutACallThatAFilterHoldsAndNeverRunIt() {
    add(node, Stage.COORDINATOR).going = call -> {};

    assertThat(client.call(12, N1, 1)).isEqualTo("224/0");
    time.pass(Duration.ofSeconds(1));
    assertThat(seen).contains("cancel");
    assertThat(database.ran).isEmpty();
    assertThat(client.outcomes).hasSize(1);
  }

  @Test
  void shouldNotCallAnEtBackedOutWhoseReplyAFilterHolds() {
    client.call(12, N1, 1);
    add(node, Stage.COORDINATOR).returning = call -> {};

    assertThat(client.call(12, ET, 2)).isEqualTo("149/9004");
    assertThat(database.committed).containsExactly(1L);
  }

  @Test
  void shouldFailTheCallAndBackOutWhenAFilterThrows() {
    Watcher faulty = add(node, Stage.EXIT);
    faulty.returning =
        call -> {
          throw new IllegalStateException("a fault that the test made");
        };

    assertThat(client.call(12, N1, 1)).isEqualTo("149/9006");
    faulty.returning = Call::proceed;
    assertThat(client.call(12, ET, 2)).isEqualTo("9/9001");
    assertThat(database.committed).isEmpty();
  }

  @Test
  void shouldPassAProductThatComesWhileTheCallIsWithTheCoordinator() {
    add(node, Stage.CACHE);
    add(node, Stage.COORDINATOR).going =
        call -> {
          add(node, Stage.CLUSTER);
          call.proceed();
        };

    assertThat(client.call(12, L1, 1)).isEqualTo("0/0");

    assertThat(seen)
        .containsExactly(
            ">COORDINATOR", ">CLUSTER", ">CACHE", "<CACHE", "<CLUSTER", "<COORDINATOR");
  }

  @Test
  void shouldTellFiltersOfTheEndOfASession() {
    add(node, Stage.CACHE);
    client.close();
    time.settle();

    assertThat(seen).containsExactly("end");
  }

  @Test
  void shouldRefuseCallsOnASecuredLinkWhileNoFilterChecksThem() {
    SimClient guarded = new SimClient(time, node, node.loops.get(0), true);
    assertThat(guarded.call(12, L1, 1)).isEqualTo("200/5");

    Registration check = node.core.addFilter(new Watcher(Stage.CLIENT_SECURITY));
    assertThat(guarded.call(12, L1, 2)).isEqualTo("0/0");

    check.close();
    assertThat(guarded.call(12, L1, 3)).isEqualTo("200/5");
    assertThat(database.ran).containsExactly(2L);
  }

  @Test
  void shouldRefuseCallsToASecuredTargetWhileNoFilterChecksThem() {
    node.addDatabase(new TargetInfo(13, false, true));
    add(node, Stage.EXIT);
    assertThat(client.call(13, L1, 1)).isEqualTo("200/5");

    add(node, Stage.TARGET_SECURITY);
    assertThat(client.call(13, L1, 2)).isEqualTo("0/0");
  }
}
