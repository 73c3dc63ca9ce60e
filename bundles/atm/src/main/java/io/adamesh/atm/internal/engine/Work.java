package io.adamesh.atm.internal.engine;

/** One transaction, as the engine acts on it. Each method may wait. */
public interface Work {
  /** Whether a database has prepared. */
  boolean prepare(int target);

  /** False if the database has to be asked again later. */
  boolean commit(int target);

  void backOut(int target);

  /** Stores the decision to commit, with what is left to do. False if that has failed. */
  boolean save(String engineId, byte[] engineState);

  /** What {@link #save} has stored. */
  byte[] saved();

  /** Says that every database has committed. */
  void finished();
}
