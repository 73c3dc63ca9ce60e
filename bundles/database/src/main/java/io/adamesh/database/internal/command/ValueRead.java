package io.adamesh.database.internal.command;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.call.Acbx;
import io.adamesh.database.internal.call.Cursor;
import io.adamesh.database.internal.call.Exchange;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.FileIndex;
import io.adamesh.database.internal.data.IndexScan;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.format.DescriptorFormat;
import io.adamesh.fields.search.Search;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** L9: the values of a descriptor, each with the number of its records, from the index alone. */
final class ValueRead {
  private static final int EXPECTED_KEYS_PER_VALUE = 4;

  /**
   * The last entry delivered.
   *
   * @param key has its value
   * @param lastOfValue whether that value has no further occurrence to deliver
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Place(
      DataFile file, Search.Term bounds, byte[] key, int occurrence, boolean lastOfValue)
      implements Cursor {
    @Override
    public long bytes() {
      return Cursor.super.bytes() + bounds.bytes();
    }
  }

  private final Exchange call;
  private final DataFile file;
  private final DescriptorFormat format;
  private final Search.Term bounds;
  private final boolean descending;
  private final Batch batch;
  private @Nullable Place place;

  private ValueRead(Exchange call, DataFile file, int commandId) {
    this.call = call;
    this.file = file;
    this.descending = Passes.isDescending(call);
    Definition named =
        call.request.isBlank(Acbx.ADDITIONS_1, 0)
            ? null
            : Passes.descriptor(call, file, 0, Refusal.UNKNOWN_DESCRIPTOR);
    this.format = DescriptorFormat.compile(file.fdt(), call.input('F'), call.user.encoding());
    Definition descriptor = format.descriptor();
    call.view().unreadable().check(file.fdt(), descriptor);
    if (named != null && !named.equals(descriptor)) {
      throw Refusal.OTHER_DESCRIPTOR_SEARCHED.exception();
    }
    this.place = call.user.commandIds.find(commandId, Place.class, file);
    this.bounds =
        place == null
            ? Passes.bounds(call, file, descriptor, Refusal.OTHER_DESCRIPTOR_SEARCHED)
            : place.bounds();
    if (!bounds.field().equals(descriptor)) {
      throw Refusal.COMMAND_ID_OF_OTHER_COMMAND.exception();
    }
    this.batch = new Batch(call, 1, Batch.isMultifetch(call));
  }

  static void run(Exchange call) {
    DataFile file = call.file();
    int commandId = IsnReads.requiredCommandId(call);
    ValueRead read = new ValueRead(call, file, commandId);
    read.fill();
    if (read.batch.isEmpty()) {
      call.user.commandIds.release(commandId);
      throw Refusal.END_OF_DATA.exception();
    }
    read.batch.deliver();
    call.user.commandIds.put(commandId, requireNonNull(read.place));
  }

  private void fill() {
    byte[] after =
        place == null
            ? null
            : FileIndex.edgeOfValue(place.key(), descending == place.lastOfValue());
    IndexScan keys =
        new IndexScan(
            file,
            call.view(),
            bounds,
            descending,
            after,
            batch.capacity() * EXPECTED_KEYS_PER_VALUE);
    byte[] key = keys.next();
    while (key != null && !batch.isFull()) {
      byte[] first = key;
      NavigableMap<Integer, Long> counts = new TreeMap<>();
      for (; key != null && FileIndex.sameValue(key, first); key = keys.next()) {
        call.checkWanted();
        counts.merge(FileIndex.occurrenceOf(key), 1L, Long::sum);
      }
      if (!addValue(first, descending ? counts.descendingMap() : counts)) {
        return;
      }
    }
  }

  /** Adds an entry for each occurrence that has a value. False if the batch ends among them. */
  private boolean addValue(byte[] key, NavigableMap<Integer, Long> counts) {
    NavigableMap<Integer, Long> due =
        place != null && FileIndex.sameValue(key, place.key())
            ? counts.tailMap(place.occurrence(), /* inclusive= */ false)
            : counts;
    byte[] value = FileIndex.valueOf(key);
    for (Map.Entry<Integer, Long> count : due.entrySet()) {
      int occurrence = count.getKey();
      if (batch.isEmpty()) {
        call.set(Acbx.ISN_QUANTITY, count.getValue());
      }
      if (batch.isFull()
          || !batch.add(
              occurrence,
              count.getValue(),
              (set, out) -> format.read(value, out, call.user.encoding()))) {
        return false;
      }
      place = new Place(file, bounds, key, occurrence, occurrence == due.lastKey());
    }
    return true;
  }
}
