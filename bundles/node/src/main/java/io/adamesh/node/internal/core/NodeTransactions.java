package io.adamesh.node.internal.core;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Session;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.api.transactions.ResourceManager;
import io.adamesh.api.transactions.Transactions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Tells the coordinator and the manager what the ledgers know, and backs sessions out for them. */
public final class NodeTransactions implements Transactions {
  private volatile @Nullable IntFunction<ResourceManager> resourceManagers;

  public void reachBy(IntFunction<ResourceManager> network) {
    resourceManagers = network;
  }

  @Override
  public ResourceManager resourceManager(int target) {
    return requireNonNull(resourceManagers).apply(target);
  }

  @Override
  public boolean hasPartBeside(Session session, int target) {
    List<Branch> branches = ((NodeSession) session).branches.all();
    for (int at = 0; at < branches.size(); at++) {
      if (branches.get(at).target != target && branches.get(at).hasPart()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public List<Part> partsOf(Session session) {
    List<Part> parts = new ArrayList<>(2);
    for (Branch branch : ((NodeSession) session).branches.all()) {
      if (branch.hasPart()) {
        parts.add(branch.part());
      }
    }
    return parts;
  }

  @Override
  public @Nullable TargetInfo targetMet(Session session, int target) {
    Branch branch = ((NodeSession) session).branches.to(target);
    Destination destination = branch == null ? null : branch.destination();
    return destination == null ? null : destination.info();
  }

  @Override
  public void backOut(Session session, int target, Failure why) {
    branchesAt(session, target).forEach(branch -> branch.backOut(why));
    Travel travel = ((NodeSession) session).travel();
    if (travel != null) {
      travel.noteSoon();
    }
  }

  @Override
  public boolean backOut(Session session, Failure why) {
    NodeSession own = (NodeSession) session;
    if (own.isClosed() || own.isCommitting() || partsOf(session).stream().noneMatch(Part::open)) {
      return false;
    }
    // The reply to a cancelled call lets the client's next one in, which must find the others gone.
    own.branches.all().stream()
        .filter(branch -> branch.inTransaction() && !branch.isBusy())
        .toList()
        .forEach(branch -> backOut(session, branch.target, why));
    own.cancel(why);
    return true;
  }

  @Override
  public void noteBackOut(Session session, int target) {
    branchesAt(session, target).stream()
        .map(branch -> branch.tether)
        .filter(Objects::nonNull)
        .forEach(Tether::onBackOutUnheard);
  }

  private static List<Branch> branchesAt(Session session, int target) {
    return ((NodeSession) session)
        .branches.all().stream().filter(branch -> branch.target == target).toList();
  }
}
