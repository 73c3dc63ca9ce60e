package io.adamesh.database.internal.store;

import org.jspecify.annotations.Nullable;

/** The look-ups that a store and a batch both answer. */
public interface StoreReader {
  /** A record's stored form, or null if there is none. */
  byte @Nullable [] record(int file, long isn);

  /** Index keys, in the order of their unsigned bytes. The rows have no data. */
  Page<byte[]> keys(Span<byte[]> span, int limit);
}
