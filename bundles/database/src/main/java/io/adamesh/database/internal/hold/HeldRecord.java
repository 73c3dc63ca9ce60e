package io.adamesh.database.internal.hold;

import java.util.ArrayList;
import java.util.List;

/** Who holds one record, and who waits for it, in order of arrival. */
final class HeldRecord {
  /** A hold that a user has or wants. */
  record Claim(Holder holder, Hold hold) {}

  final List<Claim> granted = new ArrayList<>(1);
  final List<Claim> waiting = new ArrayList<>(0);

  /**
   * Those who stand between a user and a hold: the holders that conflict with it, and those who
   * asked earlier. A user who already holds the record goes before the queue, which waits for it.
   */
  List<Holder> blockers(Holder holder, Hold hold) {
    List<Holder> blockers = new ArrayList<>();
    boolean holdsIt = false;
    for (Claim claim : granted) {
      if (claim.holder() == holder) {
        holdsIt = true;
      } else if (claim.hold().conflictsWith(hold)) {
        blockers.add(claim.holder());
      }
    }
    for (int i = 0; !holdsIt && i < waiting.size() && waiting.get(i).holder() != holder; i++) {
      if (waiting.get(i).hold().conflictsWith(hold)) {
        blockers.add(waiting.get(i).holder());
      }
    }
    return blockers;
  }

  /** Whether an exclusive hold keeps every waiter out. */
  boolean isHeldExclusively() {
    return granted.stream().anyMatch(claim -> claim.hold().mode() == Hold.Mode.EXCLUSIVE);
  }
}
