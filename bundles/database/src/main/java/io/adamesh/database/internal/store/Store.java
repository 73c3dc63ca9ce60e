package io.adamesh.database.internal.store;

import java.util.List;

/**
 * The committed data of one database. It knows nothing of fields, holds or users: records and index
 * keys are bytes. Any number of threads may read at once, and a read sees every batch whose commit
 * has returned. Each method may block, and may throw {@link StoreException}.
 */
public interface Store extends StoreReader, AutoCloseable {
  /** The highest ISN. ISN buffers have 32 bits for each, and all ones is never one. */
  long MAX_ISN = 0xFFFF_FFFEL;

  /** Every file, by number. */
  List<StoredFile> files();

  /** A file's records by ISN. A page of large records ends before the limit. */
  Page<Long> records(int file, Span<Long> isns, int limit);

  /** How many records a file has. It may read them all. */
  long recordCount(int file);

  /** The lowest ISN, from this one up, that no record has. */
  long firstFreeIsn(int file, long from);

  /** Users' ET data by user ID, in ascending order. */
  Page<String> etData(String fromUserId, int limit);

  /** The transactions that are prepared, or were forced and are not yet forgotten. */
  List<StoredBranch> prepared();

  /** Fixes what is committed now, for a long read. It delays no batch, and must be closed. */
  Snapshot snapshot();

  /** Fails if the disk is so full that a long work could soon neither go on nor be undone. */
  void checkRoomToUndo();

  /** Starts a batch. It waits until the one before has been closed. */
  Batch begin();

  @Override
  void close();

  /** Changes that reach the store all together or not at all. Its reads see its own writes. */
  interface Batch extends StoreReader, AutoCloseable {
    /** Creates a file, or replaces what is kept about it. */
    void defineFile(StoredFile file);

    void write(WriteSet changes);

    /**
     * Removes every file, record and index key, and all ET data. There must be no prepared
     * transaction.
     */
    void clear();

    /** Returns once the batch is on disk. */
    void commit();

    /** Ends the batch, and undoes it unless it was committed. */
    @Override
    void close();
  }
}
