package io.adamesh.database.internal.data;

import java.util.concurrent.atomic.AtomicLong;

/** An amount that all users of a database draw on. */
public final class Budget {
  private final long limit;
  private final AtomicLong used = new AtomicLong();

  /** Makes a budget of which nothing is used. */
  public Budget(long limit) {
    this.limit = limit;
  }

  /** Takes an amount if that much is left. A negative amount is given back. */
  public boolean tryTake(long amount) {
    if (used.addAndGet(amount) > limit && amount > 0) {
      used.addAndGet(-amount);
      return false;
    }
    return true;
  }

  public void giveBack(long amount) {
    used.addAndGet(-amount);
  }
}
