package io.adamesh.node.internal.core;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Problem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The targets that one session calls, with a {@link Branch} for each. It runs on the session's
 * loop.
 */
final class Branches {
  private final NodeSession session;
  private final List<Branch> all = new ArrayList<>(1);

  Branches(NodeSession session) {
    this.session = session;
  }

  /** The list itself, so that a caller on a call's way makes no garbage. */
  List<Branch> all() {
    return all;
  }

  /** Hands a call that has passed the filters to its target. */
  void deliver(ChainCall call) {
    Branch branch = reach(call.target());
    if (branch == null) {
      call.fail(session.node.targets().whyAbsent(call.target()));
    } else if (branch.tether == null) {
      branch.submit(call);
    } else {
      branch.tether.submit(call);
    }
  }

  /** Only real targets get a branch, or a client could grow the list by calling any number. */
  @Nullable Branch reach(int target) {
    Branch branch = to(target);
    return branch != null || find(target) == null ? branch : add(target, new Ledger());
  }

  Branch add(int target, Ledger ledger) {
    Branch branch = new Branch(session, target, ledger, session.travel());
    all.add(branch);
    return branch;
  }

  Tether tetherTo(int target) {
    Branch branch = to(target);
    return requireNonNull((branch == null ? add(target, new Ledger()) : branch).tether);
  }

  @Nullable Branch to(int target) {
    // No iterator: this runs for every call.
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).target == target) {
        return all.get(i);
      }
    }
    return null;
  }

  /** Where a new conversation with a target would be held. */
  @Nullable Destination find(int target) {
    TargetTable targets = session.node.targets();
    if (session.isAtEntry() || session.crossedLink()) {
      return targets.find(target, /* fromPeer= */ !session.isAtEntry());
    }
    Destination any = targets.find(target, /* fromPeer= */ false);
    return any != null && any.isHere() ? any : null;
  }

  /**
   * Whether the filters at the target run in this session. For one that may move, they run in that
   * of its seat.
   */
  boolean isHere(int target) {
    if (session.travel() != null) {
      return false;
    }
    Branch branch = to(target);
    Destination destination =
        branch == null || branch.destination() == null ? find(target) : branch.destination();
    return destination != null && destination.isHere();
  }

  boolean inTransaction() {
    return all.stream().anyMatch(Branch::hasWork);
  }

  void backOut(int target, String cause) {
    Branch branch = to(target);
    if (branch != null) {
      branch.lose(cause);
    }
  }

  /**
   * Ends the conversation with a target, and each that has a call running.
   *
   * @return what the client must get for a commit that is now in doubt, or null
   */
  @Nullable Failure abandonCall(int target, Failure failure) {
    Failure inDoubt = null;
    for (Branch branch : List.copyOf(all)) {
      if (branch.isBusy() || branch.target == target) {
        Failure verdict = branch.abandon(failure);
        inDoubt = verdict.equals(failure) ? inDoubt : verdict;
      }
    }
    return inDoubt;
  }

  /**
   * Ends every conversation. A seat keeps its work, unless a call to it was cut off.
   *
   * @param interrupted the target of the client's running call, or 0
   */
  void close(int interrupted) {
    Failure ended = Problem.TIMED_OUT.because("the session ended");
    for (Branch branch : List.copyOf(all)) {
      if (branch.tether == null || branch.isBusy() || branch.target == interrupted) {
        branch.abandon(ended);
      } else {
        branch.tether.leave();
      }
    }
  }

  void onTargetRemoved(Destination removed) {
    loseAt(removed, "was stopped");
  }

  void onTargetChanged(Destination changed) {
    if (session.crossedLink() && changed.info().local()) {
      loseAt(changed, "was made LOCAL");
    }
  }

  private void loseAt(Destination destination, String event) {
    Branch branch = to(destination.info().id());
    if (branch != null && destination.equals(branch.destination())) {
      branch.lose("target " + branch.target + " " + event);
    }
  }
}
