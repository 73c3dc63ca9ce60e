package io.adamesh.database.internal.hold;

import static java.util.Objects.requireNonNull;

import io.adamesh.database.internal.memory.KeptMemory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The holds of one database. No method blocks: a user who has to wait is called back. */
public final class HoldTable {
  /** What came of asking for a hold. */
  public enum Outcome {
    TAKEN,
    ALREADY_HELD,
    /** Another user has the record, and the caller would not wait. */
    BUSY,
    WAITING,
    /** Waiting would close a circle of users who wait for each other. */
    DEADLOCK,
    USER_LIMIT,
    TABLE_FULL
  }

  /** What a hold takes in its user's set and in this table. */
  private static final int HOLD_BYTES = 256;

  /** A full table still grants these, or those who filled it would have all others backed out. */
  private static final int FEW_HOLDS = 64;

  private final KeptMemory kept;
  private final int maxHolds;
  private final int maxHoldsPerUser;
  private final Map<Long, HeldRecord> records = new HashMap<>();
  private int holdCount;
  private int waiterCount;

  /** Makes an empty table with these bounds. */
  public HoldTable(int maxHolds, int maxHoldsPerUser, KeptMemory kept) {
    this.kept = kept;
    this.maxHolds = maxHolds;
    this.maxHoldsPerUser = maxHoldsPerUser;
  }

  /** Takes a hold if that is possible at once. */
  public synchronized Outcome tryTake(Holder holder, Hold hold) {
    if (holder.holds.contains(hold)) {
      return Outcome.ALREADY_HELD;
    }
    if (holder.holds.size() >= maxHoldsPerUser
        || !KeptMemory.hasRoomFor((long) holder.holds.size() * HOLD_BYTES, HOLD_BYTES)) {
      return Outcome.USER_LIMIT;
    }
    if (holdCount >= maxHolds && holder.holds.size() >= FEW_HOLDS) {
      return Outcome.TABLE_FULL;
    }
    HeldRecord record = records.computeIfAbsent(hold.recordKey(), key -> new HeldRecord());
    if (!record.blockers(holder, hold).isEmpty()) {
      return Outcome.BUSY;
    }
    grant(record, new HeldRecord.Claim(holder, hold));
    return Outcome.TAKEN;
  }

  /** Takes a hold, or joins the queue for it. */
  public synchronized Outcome takeOrWait(Holder holder, Hold hold) {
    Outcome outcome = tryTake(holder, hold);
    if (outcome != Outcome.BUSY) {
      return outcome;
    }
    HeldRecord record = recordOf(hold);
    HeldRecord.Claim claim = new HeldRecord.Claim(holder, hold);
    record.waiting.add(claim);
    holder.awaited = hold;
    // Nobody can be waiting for a user who holds nothing and is last in its queue.
    if (!holder.holds.isEmpty() && waitsForItself(holder)) {
      record.waiting.remove(claim);
      holder.awaited = null;
      return Outcome.DEADLOCK;
    }
    waiterCount++;
    return Outcome.WAITING;
  }

  public synchronized boolean has(Holder holder, Hold hold) {
    return holder.holds.contains(hold);
  }

  public synchronized boolean holdsAny(Holder holder) {
    return !holder.holds.isEmpty();
  }

  public synchronized List<Hold> holdsOf(Holder holder) {
    return List.copyOf(holder.holds);
  }

  public synchronized @Nullable Hold awaitedBy(Holder holder) {
    return holder.awaited;
  }

  /** Frees those of the holds that the user has, and hands the records to who is next. */
  public void release(Holder holder, Collection<Hold> holds) {
    List<HeldRecord.Claim> woken = new ArrayList<>();
    synchronized (this) {
      for (Hold hold : holds) {
        if (holder.holds.remove(hold)) {
          holdCount--;
          kept.add(-HOLD_BYTES);
          recordOf(hold).granted.remove(new HeldRecord.Claim(holder, hold));
          admitWaiters(hold, woken);
        }
      }
      holder.shrinkIfEmpty();
    }
    wake(woken);
  }

  /** Ends the user's wait, if any, and frees all its holds. */
  public void releaseAll(Holder holder) {
    List<HeldRecord.Claim> woken = new ArrayList<>();
    synchronized (this) {
      Hold awaited = holder.awaited;
      if (awaited != null) {
        holder.awaited = null;
        waiterCount--;
        recordOf(awaited).waiting.remove(new HeldRecord.Claim(holder, awaited));
        admitWaiters(awaited, woken);
      }
    }
    wake(woken);
    release(holder, holdsOf(holder));
  }

  /**
   * Hands some of a user's holds to another holder, with no moment between in which they are free.
   */
  public synchronized void transfer(Holder from, Holder to, Collection<Hold> holds) {
    for (Hold hold : holds) {
      if (from.holds.remove(hold)) {
        List<HeldRecord.Claim> granted = recordOf(hold).granted;
        granted.set(
            granted.indexOf(new HeldRecord.Claim(from, hold)), new HeldRecord.Claim(to, hold));
        to.holds.add(hold);
      }
    }
  }

  /** Takes a hold that a prepared transaction had before a restart, whatever the bounds. */
  public synchronized void retake(Holder holder, Hold hold) {
    grant(
        records.computeIfAbsent(hold.recordKey(), key -> new HeldRecord()),
        new HeldRecord.Claim(holder, hold));
  }

  public synchronized int holdCount() {
    return holdCount;
  }

  public synchronized int waiterCount() {
    return waiterCount;
  }

  private void admitWaiters(Hold freed, List<HeldRecord.Claim> woken) {
    HeldRecord record = recordOf(freed);
    int next = 0;
    while (next < record.waiting.size() && !record.isHeldExclusively()) {
      HeldRecord.Claim claim = record.waiting.get(next);
      if (record.blockers(claim.holder(), claim.hold()).isEmpty()) {
        record.waiting.remove(next);
        claim.holder().awaited = null;
        waiterCount--;
        grant(record, claim);
        woken.add(claim);
      } else {
        next++;
      }
    }
    if (record.granted.isEmpty()) {
      records.remove(freed.recordKey());
    }
  }

  private void grant(HeldRecord record, HeldRecord.Claim claim) {
    record.granted.add(claim);
    claim.holder().holds.add(claim.hold());
    holdCount++;
    kept.add(HOLD_BYTES);
  }

  private boolean waitsForItself(Holder start) {
    Set<Holder> seen = new HashSet<>();
    Deque<Holder> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      Holder waiter = open.pop();
      Hold awaited = waiter.awaited;
      if (awaited != null) {
        recordOf(awaited).blockers(waiter, awaited).stream().filter(seen::add).forEach(open::push);
      }
    }
    return seen.contains(start);
  }

  private HeldRecord recordOf(Hold hold) {
    return requireNonNull(records.get(hold.recordKey()));
  }

  private static void wake(List<HeldRecord.Claim> woken) {
    woken.forEach(claim -> claim.holder().onGranted.accept(claim.hold()));
  }
}
