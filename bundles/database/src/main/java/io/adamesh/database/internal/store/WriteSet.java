package io.adamesh.database.internal.store;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What one transaction changes in a store. It names each record and key at most once. */
public final class WriteSet {
  /** A record's place. */
  public record RecordId(int file, long isn) {}

  /**
   * An entry of the journal, which users write with C1, C3 and C5.
   *
   * @param name the checkpoint's, or empty
   */
  public record Note(long micros, String command, String name, ByteBuffer data) {}

  public final Map<RecordId, byte[]> storedRecords = new LinkedHashMap<>();
  public final List<RecordId> deletedRecords = new ArrayList<>();
  public final List<byte[]> addedKeys = new ArrayList<>();
  public final List<byte[]> removedKeys = new ArrayList<>();

  /** By file. A value below the stored one is passed over. */
  public final Map<Integer, Long> topIsns = new HashMap<>();

  /** By user ID. */
  public final Map<String, byte[]> etData = new HashMap<>();

  public final List<Note> notes = new ArrayList<>();

  /** Prepared transactions, by ID. They are removed before any are added. */
  public final List<String> endedBranches = new ArrayList<>();

  public final List<StoredBranch> addedBranches = new ArrayList<>();

  /** The records that it stores or deletes. */
  public List<RecordId> records() {
    return Stream.concat(storedRecords.keySet().stream(), deletedRecords.stream()).toList();
  }

  /** Whether there is nothing to write. */
  public boolean isEmpty() {
    return storedRecords.isEmpty()
        && deletedRecords.isEmpty()
        && addedKeys.isEmpty()
        && removedKeys.isEmpty()
        && topIsns.isEmpty()
        && etData.isEmpty()
        && notes.isEmpty()
        && endedBranches.isEmpty()
        && addedBranches.isEmpty();
  }
}
