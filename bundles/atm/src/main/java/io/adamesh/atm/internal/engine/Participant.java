package io.adamesh.atm.internal.engine;

import java.io.Serializable;
import javax.transaction.xa.XAException;
import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;

/** A database as an XA resource. The log has it serialized, so it holds nothing but its ID. */
final class Participant implements XAResource, Serializable {
  private static final long serialVersionUID = 1;

  private final int target;

  Participant(int target) {
    this.target = target;
  }

  @Override
  public int prepare(Xid xid) throws XAException {
    if (!Engine.work().prepare(target)) {
      // Not XA_RB: the branch may be prepared although its reply was lost, so it needs its
      // rollback.
      throw new XAException(XAException.XAER_RMFAIL);
    }
    return XA_OK;
  }

  @Override
  public void commit(Xid xid, boolean onePhase) throws XAException {
    if (!Engine.work().commit(target)) {
      throw new XAException(XAException.XA_RETRY);
    }
  }

  @Override
  public void rollback(Xid xid) {
    Engine.work().backOut(target);
  }

  /** The branch is the session's transaction, which has begun long before. */
  @Override
  public void start(Xid xid, int flags) {}

  @Override
  public void end(Xid xid, int flags) {}

  /** A forced branch is reported to the operator, and never to the engine. */
  @Override
  public void forget(Xid xid) {}

  /** Branches that the log does not have are found by their own IDs, and not by Xid. */
  @Override
  public Xid[] recover(int flags) {
    return new Xid[0];
  }

  @Override
  public boolean isSameRM(XAResource other) {
    return other instanceof Participant that && that.target == target;
  }

  @Override
  public int getTransactionTimeout() {
    return 0;
  }

  @Override
  public boolean setTransactionTimeout(int seconds) {
    return false;
  }

  @Override
  public String toString() {
    return "database " + target;
  }
}
