package io.adamesh.database.internal.store.jdbc;

import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoreException;

/** The one connection that writes to a store, with the lock that keeps other nodes out. */
interface Writer extends AutoCloseable {
  /** Starts a batch, once the one before has been closed. */
  Store.Batch begin();

  /**
   * Checks that the store is still this node's.
   *
   * @throws StoreException if that is not certain
   */
  void checkHeld();

  /** See {@link Store#checkRoomToUndo}. Only a local disk can be measured. */
  default void checkRoomToUndo() {}

  /** Waits for the batch under way, and frees the lock. */
  @Override
  void close();
}
