package io.adamesh.database.internal.data;

import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.search.IndexKey;
import io.adamesh.fields.value.FieldRecord;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sorts ISNs by the values of descriptors, and equal ones by ISN. Of several values, the one that
 * comes first in the direction counts. A record with none sorts below all others.
 */
public final class Sorter {
  private static final int ENTRY_OVERHEAD_BYTES = 24;

  private static final int ENTRIES_A_STEP = 256;

  private Sorter() {}

  /** Leaves out the ISNs that no longer have a record. Refuses with 1 if the keys are too large. */
  public static IsnList sort(
      DataFile file, IsnList isns, List<Definition> by, boolean descending, Runnable checkWanted) {
    List<byte[]> entries = new ArrayList<>();
    long bytes = 0;
    for (int at = 0; at < isns.size(); at++) {
      checkWanted.run();
      FieldRecord record = file.record(isns.get(at));
      if (record != null) {
        byte[] entry = entry(file, isns.get(at), record, by, descending);
        entries.add(entry);
        bytes += entry.length + ENTRY_OVERHEAD_BYTES;
      }
      if (bytes > Limits.SORT_BYTES) {
        throw Refusal.CANNOT_SORT.exception();
      }
      if (at % ENTRIES_A_STEP == 0) {
        // Half as much again is for the list of entries, which grows and is sorted by copying.
        Workspace.need(Workspace.Use.SORT, bytes + bytes / 2);
      }
    }
    entries.sort(Arrays::compareUnsigned);
    IsnList.Builder sorted = new IsnList.Builder();
    for (byte[] entry : entries) {
      sorted.add(
          Integer.toUnsignedLong(ByteBuffer.wrap(entry).getInt(entry.length - Integer.BYTES)));
    }
    return sorted.build();
  }

  /** No value starts with another, so they can be joined, and inverted to sort the other way. */
  private static byte[] entry(
      DataFile file, long isn, FieldRecord record, List<Definition> by, boolean descending) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    for (Definition descriptor : by) {
      List<IndexKey> values = file.valuesOf(descriptor, isn, record);
      joined.write(values.isEmpty() ? 0 : 1);
      if (!values.isEmpty()) {
        joined.writeBytes(values.get(descending ? values.size() - 1 : 0).bytes());
      }
    }
    ByteBuffer entry = ByteBuffer.allocate(joined.size() + Integer.BYTES);
    for (byte value : joined.toByteArray()) {
      entry.put(descending ? (byte) ~value : value);
    }
    return entry.putInt((int) isn).array();
  }
}
