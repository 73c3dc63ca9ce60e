package io.adamesh.database.internal.store;

/** A key with its data, which nobody changes. */
@SuppressWarnings(
    "ArrayRecordComponent") // Rows are never compared, and a copy of each costs too much.
public record Row<K>(K key, byte[] data) {
  /** The data of a row that is nothing but its key. */
  public static final byte[] NO_DATA = {};
}
