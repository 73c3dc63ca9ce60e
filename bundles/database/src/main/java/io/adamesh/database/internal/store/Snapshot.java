package io.adamesh.database.internal.store;

import java.util.List;

/** What a store had at one instant. It reads as {@link Store} does, on one thread at a time. */
public interface Snapshot extends AutoCloseable {
  List<StoredFile> files();

  Page<Long> records(int file, Span<Long> isns, int limit);

  Page<byte[]> keys(Span<byte[]> span, int limit);

  Page<String> etData(String fromUserId, int limit);

  @Override
  void close();
}
