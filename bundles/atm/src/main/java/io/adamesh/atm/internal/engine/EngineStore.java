package io.adamesh.atm.internal.engine;

import com.arjuna.ats.arjuna.common.Uid;
import com.arjuna.ats.arjuna.exceptions.ObjectStoreException;
import com.arjuna.ats.arjuna.objectstore.ObjectStoreAPI;
import com.arjuna.ats.arjuna.objectstore.StateStatus;
import com.arjuna.ats.arjuna.state.InputObjectState;
import com.arjuna.ats.arjuna.state.OutputObjectState;

/**
 * Narayana's object store. It hands the record of the thread's transaction to its {@link Work}, so
 * that commits share their flushes, and a damaged record is noticed. Narayana's own stores do
 * neither.
 */
final class EngineStore implements ObjectStoreAPI {
  @Override
  public boolean write_committed(Uid id, String type, OutputObjectState state)
      throws ObjectStoreException {
    if (type.endsWith("/Expired")) {
      // Narayana would put a record that it cannot read aside, and the transaction would seem
      // undecided.
      throw new ObjectStoreException("A decision is never put aside");
    }
    return Engine.work().save(id.stringForm(), state.buffer());
  }

  @Override
  public InputObjectState read_committed(Uid id, String type) {
    return new InputObjectState(id, type, Engine.work().saved());
  }

  @Override
  public boolean remove_committed(Uid id, String type) {
    Engine.work().finished();
    return true;
  }

  @Override
  public int currentState(Uid id, String type) {
    return Engine.work().saved().length == 0 ? StateStatus.OS_UNKNOWN : StateStatus.OS_COMMITTED;
  }

  @Override
  public boolean isType(Uid id, String type, int status) {
    return currentState(id, type) == status;
  }

  @Override
  public boolean fullCommitNeeded() {
    return false;
  }

  @Override
  public String getStoreName() {
    return "adamesh";
  }

  /** A write returns only when it is on disk. */
  @Override
  public void sync() {}

  @Override
  public void start() {}

  @Override
  public void stop() {}

  @Override
  public boolean commit_state(Uid id, String type) throws ObjectStoreException {
    throw unused();
  }

  @Override
  public InputObjectState read_uncommitted(Uid id, String type) throws ObjectStoreException {
    throw unused();
  }

  @Override
  public boolean remove_uncommitted(Uid id, String type) throws ObjectStoreException {
    throw unused();
  }

  @Override
  public boolean write_uncommitted(Uid id, String type, OutputObjectState state)
      throws ObjectStoreException {
    throw unused();
  }

  @Override
  public boolean allObjUids(String type, InputObjectState into, int status)
      throws ObjectStoreException {
    throw unused();
  }

  @Override
  public boolean allObjUids(String type, InputObjectState into) throws ObjectStoreException {
    throw unused();
  }

  @Override
  public boolean allTypes(InputObjectState into) throws ObjectStoreException {
    throw unused();
  }

  @Override
  public boolean hide_state(Uid id, String type) throws ObjectStoreException {
    throw unused();
  }

  @Override
  public boolean reveal_state(Uid id, String type) throws ObjectStoreException {
    throw unused();
  }

  private static ObjectStoreException unused() {
    return new ObjectStoreException("This store keeps only the decisions of transactions");
  }
}
