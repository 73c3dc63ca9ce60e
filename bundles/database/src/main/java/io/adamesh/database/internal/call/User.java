package io.adamesh.database.internal.call;

import io.adamesh.api.cache.Leases;
import io.adamesh.api.call.Caller;
import io.adamesh.database.internal.data.Transaction;
import io.adamesh.database.internal.hold.Hold;
import io.adamesh.fields.Encoding;
import java.nio.ByteOrder;
import java.util.function.Predicate;

/** One session's state in a database. Only the task whose turn it is may touch it. */
public final class User {
  static final long NEVER = Long.MAX_VALUE;

  public final Caller caller;
  public final long sessionId;

  public final UserHolds holds;
  public final CommandIds commandIds;

  /** A prepare takes it away, and leaves a new one. */
  public Transaction transaction;

  /** The ET data of a user who has no ID to store it under. */
  public byte[] etData = {};

  /** The user ID that RE with option A gave last, or empty. */
  public String lastListedUserId = "";

  /** How many transactions it has committed since OP. */
  public long commits;

  private final Database database;
  private volatile Profile profile;
  private Encoding encoding;
  private long transactionEndNanos = NEVER;

  User(Database database, Caller caller, long sessionId, Runnable onGranted) {
    this.database = database;
    this.caller = caller;
    this.sessionId = sessionId;
    this.transaction = new Transaction(database.kept);
    this.holds = new UserHolds(database.holds, onGranted);
    this.commandIds = new CommandIds(database.kept);
    this.profile = Profile.IMPLICIT;
    this.encoding = database.settings.encoding();
  }

  public Profile profile() {
    return profile;
  }

  /** How the bytes of its buffers are to be read. */
  public Encoding encoding() {
    return encoding;
  }

  /**
   * Takes the byte order of a call: the database's if UES has converted it, and else the client's.
   */
  void use(ByteOrder order) {
    encoding = encoding.withOrder(order);
  }

  /** Starts afresh under a new declaration, or refuses with 48. No transaction may be open. */
  public void open(Profile declared) {
    database.declarations.declare(this, declared, database.files());
    reset(declared);
    if (declared.isExclusive()) {
      // Caches must stop answering those who now get 48.
      database.onChange.accept(Leases.ALL);
    }
  }

  /** Backs out, and forgets all that OP and later calls set up. */
  public void close() {
    backOut();
    database.declarations.withdraw(this);
    reset(Profile.IMPLICIT);
  }

  /** Undoes the changes and frees every hold. */
  public void backOut() {
    transaction.backOut();
    holds.releaseAll();
    transactionEndNanos = NEVER;
  }

  /** Frees holds after a commit or back-out. The time limit starts again for any that remain. */
  public void endTransaction(Predicate<Hold> freed) {
    holds.release(holds.all().stream().filter(freed).toList());
    if (!holds.any()) {
      holds.releaseAll();
    }
    transactionEndNanos = NEVER;
  }

  /** Whether closing would take something from it. */
  boolean hasState() {
    return holds.any() || hasStateBeyondTransaction();
  }

  /** Whether closing would take something from it that a back-out leaves. */
  boolean hasStateBeyondTransaction() {
    return !commandIds.isEmpty() || !profile.userId().isEmpty() || profile.isExclusive();
  }

  /** When its transaction runs out of time. The time starts with the first hold. */
  long transactionEnd(long nowNanos) {
    if (!holds.any()) {
      transactionEndNanos = NEVER;
    } else if (transactionEndNanos == NEVER) {
      transactionEndNanos = nowNanos + profile.transactionLimitIn(database.settings).toNanos();
    }
    return transactionEndNanos;
  }

  private void reset(Profile next) {
    profile = next;
    encoding = encoding.withZone(next.zone());
    commandIds.releaseAll(cursor -> true);
    etData = new byte[0];
    lastListedUserId = "";
    commits = 0;
  }
}
