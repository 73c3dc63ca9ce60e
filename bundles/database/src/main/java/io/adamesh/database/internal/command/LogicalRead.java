package io.adamesh.database.internal.command;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.call.Acbx;
import io.adamesh.database.internal.call.Cursor;
import io.adamesh.database.internal.call.Exchange;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.FileIndex;
import io.adamesh.database.internal.data.IndexScan;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.database.internal.data.View;
import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.Store;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.search.IndexKey;
import io.adamesh.fields.search.KeyRange;
import io.adamesh.fields.search.Search;
import io.adamesh.fields.value.FieldRecord;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * L3 and L6: records in the order of a descriptor. The place is the last key delivered, so the pass
 * stays right whatever changes between calls.
 */
final class LogicalRead implements RecordRead.Source {
  private static final int NAME_BYTES = 2;

  /** Follows the name in additions 1 of a reply. A client that blanks it starts a new pass. */
  private static final byte[] MARK = {0, 0, 0, 0, 0, 1};

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Place(DataFile file, Search.Term bounds, byte[] lastKey) implements Cursor {
    @Override
    public long bytes() {
      return Cursor.super.bytes() + bounds.bytes();
    }
  }

  private final DataFile file;
  private final Search.Term bounds;
  private final IndexScan keys;
  private byte[] candidate = Row.NO_DATA;
  private byte @Nullable [] lastKey;

  private LogicalRead(DataFile file, Search.Term bounds, IndexScan keys) {
    this.file = file;
    this.bounds = bounds;
    this.keys = keys;
  }

  static void run(Exchange call) {
    DataFile file = Holding.fileOfRead(call);
    int commandId = IsnReads.requiredCommandId(call);
    Definition descriptor = Passes.descriptor(call, file, 0, Refusal.NO_USABLE_DESCRIPTOR);
    boolean descending = Passes.isDescending(call);
    Search.Term bounds;
    byte[] after;
    if (call.request.isBlank(Acbx.ADDITIONS_1, NAME_BYTES) || call.hasNewCommandId()) {
      checkRestartable(call.user.commandIds.find(commandId));
      bounds = Passes.bounds(call, file, descriptor, Refusal.UNUSABLE_CRITERION);
      after = start(file, call.view(), bounds, descending, call.request.get(Acbx.ISN));
    } else {
      Place place = call.user.commandIds.find(commandId, Place.class, file);
      if (place == null) {
        throw Refusal.COMMAND_ID_UNKNOWN.exception();
      }
      if (!place.bounds().field().equals(descriptor)) {
        throw Refusal.NO_USABLE_DESCRIPTOR.exception();
      }
      bounds = place.bounds();
      after = FileIndex.edgeOfRecord(place.lastKey(), FileIndex.isnOf(place.lastKey()), descending);
    }
    RecordRead read = new RecordRead(call, file, Batch.isMultifetch(call));
    LogicalRead source =
        new LogicalRead(
            file,
            bounds,
            new IndexScan(file, call.view(), bounds, descending, after, read.capacity()));
    read.fillFromSequence(
        commandId, source, () -> new Place(file, bounds, requireNonNull(source.lastKey)));
    byte[] additions = call.request.bytes(Acbx.ADDITIONS_1);
    System.arraycopy(MARK, 0, additions, NAME_BYTES, MARK.length);
    call.control().setBytes(Acbx.ADDITIONS_1, additions);
  }

  @Override
  public long advance() {
    for (byte[] key = keys.next(); key != null; key = keys.next()) {
      // A record that has a value in several occurrences comes once for it.
      if (lastKey == null
          || FileIndex.isnOf(key) != FileIndex.isnOf(lastKey)
          || !FileIndex.sameValue(key, lastKey)) {
        candidate = key;
        return FileIndex.isnOf(key);
      }
    }
    return 0;
  }

  /** The record may have changed since its key was read. */
  @Override
  public boolean accepts(FieldRecord record) {
    IndexKey value = new IndexKey(FileIndex.valueOf(candidate), FileIndex.occurrenceOf(candidate));
    return file.valuesOf(bounds.field(), FileIndex.isnOf(candidate), record).contains(value);
  }

  @Override
  public void delivered() {
    lastKey = candidate;
  }

  /** The Node.js client uses one command ID for all its passes, in any file. */
  private static void checkRestartable(@Nullable Cursor old) {
    if (old != null && !(old instanceof Place)) {
      throw Refusal.COMMAND_ID_OF_OTHER_COMMAND.exception();
    }
  }

  /** Where a pass starts that is to skip the first value's records up to an ISN. */
  private static byte @Nullable [] start(
      DataFile file, View view, Search.Term bounds, boolean descending, long isn) {
    byte[] first = isn == 0 ? null : new IndexScan(file, view, bounds, descending, null, 1).next();
    long last = isn < 0 ? Store.MAX_ISN : Math.min(isn, Store.MAX_ISN);
    return first == null || missesStartValue(bounds, first, descending)
        ? null
        : FileIndex.edgeOfRecord(first, last, descending);
  }

  /**
   * A program resumes a pass with the last value and ISN that it read. If that value has gone
   * since, the ISN says nothing about the next value's records.
   */
  private static boolean missesStartValue(Search.Term bounds, byte[] firstKey, boolean descending) {
    Function<KeyRange, byte[]> edge = descending ? KeyRange::to : KeyRange::from;
    byte[] start = edge.apply(bounds.ranges().get(descending ? bounds.ranges().size() - 1 : 0));
    return !Arrays.equals(start, edge.apply(KeyRange.ALL))
        && !Arrays.equals(start, edge.apply(KeyRange.of(FileIndex.valueOf(firstKey))));
  }
}
