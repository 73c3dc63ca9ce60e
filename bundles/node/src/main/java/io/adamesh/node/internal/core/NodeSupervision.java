package io.adamesh.node.internal.core;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.Registration;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Session;
import io.adamesh.api.coordinator.Supervision;
import io.adamesh.api.targets.TargetInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The node's side of the coordinator. It knows who needs that, also while its bundle is away. */
public final class NodeSupervision implements Supervision {
  private final NodeCore node;
  private final List<LoopSessions> loops;
  private volatile @Nullable Predicate<Session> need;
  private volatile boolean takenOver;

  NodeSupervision(NodeCore node, List<LoopSessions> loops) {
    this.node = node;
    this.loops = loops;
  }

  boolean isNeededBy(Session session) {
    Predicate<Session> now = need;
    return now != null && now.test(session);
  }

  public boolean isTakenOver() {
    return takenOver;
  }

  @Override
  public void require(@Nullable Predicate<Session> newNeed) {
    need = newNeed;
  }

  @Override
  public Registration takeOver() {
    takenOver = true;
    return () -> takenOver = false;
  }

  @Override
  public <T> CompletableFuture<List<T>> visit(Function<Session, @Nullable T> question) {
    CompletableFuture<List<T>> all = CompletableFuture.completedFuture(List.of());
    for (LoopSessions home : loops) {
      all =
          all.thenCombine(
              CompletableFuture.supplyAsync(() -> answers(home, question), home.loop),
              (some, more) -> Stream.concat(some.stream(), more.stream()).toList());
    }
    return all;
  }

  private <T> List<T> answers(LoopSessions home, Function<Session, @Nullable T> question) {
    List<T> answers = new ArrayList<>();
    for (NodeSession session : home.all()) {
      T answer = session.isClosed() || !session.isAtEntry() ? null : question.apply(session);
      if (answer != null) {
        answers.add(answer);
      }
    }
    return answers;
  }

  @Override
  public Work workOf(Session session) {
    NodeSession own = (NodeSession) session;
    SessionView view = own.view();
    Travel travel = own.travel();
    return new Work(
        view.calls(),
        view.running(),
        own.branches.all().stream()
            .filter(Branch::isOpen)
            .map(branch -> branch.target)
            .sorted()
            .toList(),
        own.branches.inTransaction(),
        travel != null && travel.hasMoved());
  }

  @Override
  public List<Open> openAtTargets(Session session) {
    return ((NodeSession) session).branches.all().stream().map(Branch::open).toList();
  }

  @Override
  public void free(Session session, String cause) {
    NodeSession own = (NodeSession) session;
    List.copyOf(own.branches.all()).stream()
        .filter(branch -> !branch.isBusy())
        .forEach(branch -> branch.free(cause));
    Travel travel = own.travel();
    if (travel != null) {
      travel.noteSoon();
    }
    for (Filter filter : node.filters()) {
      node.guarded(filter.getClass().getName(), () -> filter.onBackOut(session));
    }
  }

  @Override
  public void cancel(Session session, Failure why) {
    ((NodeSession) session).cancel(why);
  }

  @Override
  public void forgetLoss(Session session, int target) {
    List<Branch> branches = ((NodeSession) session).branches.all();
    for (Branch branch : List.copyOf(branches)) {
      if (branch.target != target || branch.isBusy() || branch.destination() != null) {
        continue;
      }
      if (branch.tether == null) {
        branches.remove(branch);
      } else {
        branch.tether.forgetLoss();
      }
    }
    for (Filter filter : node.filters()) {
      node.guarded(filter.getClass().getName(), () -> filter.onBackOutTold(session, target));
    }
  }

  @Override
  public void setTimed(Session session, boolean timed) {
    ((NodeSession) session).setTimed(timed);
  }

  @Override
  public Map<TargetInfo, NodeInfo> targets() {
    return node.targets().all().stream()
        .collect(Collectors.toMap(Destination::info, Destination::host, (one, other) -> one));
  }
}
