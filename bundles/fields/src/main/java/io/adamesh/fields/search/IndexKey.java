package io.adamesh.fields.search;

import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * One entry that a record has in an index.
 *
 * @param bytes sort unsigned in the database's order. No key of a descriptor starts with another,
 *     so anything may be appended
 * @param occurrence in the periodic group, or 0 outside one
 */
@SuppressWarnings("ArrayRecordComponent") // Keys go to storage as they are; equality is by content.
public record IndexKey(byte[] bytes, int occurrence) implements Comparable<IndexKey> {
  @Override
  public int compareTo(IndexKey other) {
    int order = Arrays.compareUnsigned(bytes, other.bytes);
    return order != 0 ? order : Integer.compare(occurrence, other.occurrence);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IndexKey that && compareTo(that) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(bytes) + occurrence;
  }

  @Override
  public String toString() {
    return HexFormat.of().formatHex(bytes) + "/" + occurrence;
  }
}
