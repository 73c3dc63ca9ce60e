package io.adamesh.database.internal.command;

import io.adamesh.api.call.Acbx;
import io.adamesh.database.internal.call.CommandIds;
import io.adamesh.database.internal.call.Cursor;
import io.adamesh.database.internal.call.Exchange;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.database.internal.data.Scan;
import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.Span;
import io.adamesh.database.internal.store.Store;
import io.adamesh.fields.format.FormatBuffer;
import io.adamesh.fields.value.FieldRecord;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** L1, L4, L2 and L5: reads by ISN. Records are stored in the order of their ISNs. */
final class IsnReads {
  private record PhysicalPlace(DataFile file, long lastIsn) implements Cursor {}

  private IsnReads() {}

  static void byIsn(Exchange call) {
    DataFile file = Holding.fileOfRead(call);
    // A read that keeps no state is still given the command ID that it asks for.
    int commandId = call.commandId();
    long isn = bounded(call.request.get(Acbx.ISN));
    switch (call.option(2)) {
      case 'N' -> SavedList.readNext(call, file, commandId);
      case 'I' -> nearest(call, file, Span.isns(isn, Store.MAX_ISN));
      case 'J' -> nearest(call, file, Span.isns(1, isn).reversed());
      case 'K' -> nearest(call, file, Span.isns(isn, bounded(call.request.get(Acbx.ISN_QUANTITY))));
      case 'F' -> call.set(Acbx.ISN, file.changer().topIsn() + 1);
      default -> exactly(call, file, isn);
    }
  }

  static void physical(Exchange call) {
    DataFile file = Holding.fileOfRead(call);
    int commandId = requiredCommandId(call);
    PhysicalPlace place = call.user.commandIds.find(commandId, PhysicalPlace.class, file);
    long after = place == null ? call.request.get(Acbx.ISN) : place.lastIsn();
    if (place == null && after != 0 && !call.view().shows(file, after)) {
      throw Refusal.BAD_START_ISN.exception();
    }
    RecordRead read = new RecordRead(call, file, Batch.isMultifetch(call));
    InOrder source =
        new InOrder(file.records(Span.isns(after + 1, Store.MAX_ISN), read.capacity()));
    read.fillFromSequence(commandId, source, () -> new PhysicalPlace(file, source.lastDelivered));
  }

  static int requiredCommandId(Exchange call) {
    int commandId = call.commandId();
    if (commandId == CommandIds.NONE) {
      throw Refusal.COMMAND_ID_MISSING.exception();
    }
    return commandId;
  }

  /** Where option L has a segment start, from 0. */
  static long segmentPosition(Exchange call) {
    long position = call.request.get(Acbx.ISN_LOWER_LIMIT);
    if (position < 0 || position > Integer.MAX_VALUE) {
      throw Refusal.BAD_LOWER_LIMIT.exception();
    }
    return position;
  }

  /** A field of 64 bits as an ISN, where all that is too high counts as just above the highest. */
  private static long bounded(long isn) {
    return isn < 0 || isn > Store.MAX_ISN ? Store.MAX_ISN + 1 : isn;
  }

  private static void nearest(Exchange call, DataFile file, Span<Long> isns) {
    RecordRead read = new RecordRead(call, file, Batch.isMultifetch(call));
    boolean found = read.fill(new InOrder(file.records(isns, read.capacity())));
    call.user.holds.advanceSequence(call.commandId());
    if (!found) {
      throw Refusal.END_OF_DATA.exception();
    }
  }

  private static void exactly(Exchange call, DataFile file, long isn) {
    if (Batch.isMultifetch(call)) {
      throw Refusal.MULTIFETCH_OF_ONE_RECORD.exception();
    }
    RecordRead read = new RecordRead(call, file, /* multifetch= */ false);
    Predicate<FieldRecord> pastEnd = record -> false;
    if (call.option(2) == 'L') {
      long position = segmentPosition(call);
      FormatBuffer format = read.segmentAt(position);
      call.set(Acbx.ISN_LOWER_LIMIT, position + format.segmentLength());
      pastEnd = record -> format.isPastEnd(record, position);
    }
    if (!read.fill(new Single(isn, pastEnd))) {
      if (call.view().readable() != null) {
        // A record that a criterion excludes gets 200.
        call.view().toRead(file, isn);
      }
      throw Refusal.BAD_ISN.exception();
    }
    call.user.holds.advanceSequence(call.commandId());
  }

  private static final class Single implements RecordRead.Source {
    private final Predicate<FieldRecord> pastEnd;
    private long isn;

    Single(long isn, Predicate<FieldRecord> pastEnd) {
      this.isn = isn;
      this.pastEnd = pastEnd;
    }

    @Override
    public long advance() {
      long next = isn;
      isn = 0;
      return next;
    }

    @Override
    public boolean accepts(FieldRecord record) {
      if (pastEnd.test(record)) {
        throw Refusal.END_OF_DATA.exception();
      }
      return true;
    }
  }

  private static final class InOrder implements RecordRead.Source {
    private final Scan<Long> records;
    private byte @Nullable [] stored;
    private long isn;
    private long lastDelivered;

    InOrder(Scan<Long> records) {
      this.records = records;
    }

    @Override
    public long advance() {
      Row<Long> row = records.next();
      isn = row == null ? 0 : row.key();
      stored = row == null ? null : row.data();
      return isn;
    }

    @Override
    public byte @Nullable [] stored() {
      return stored;
    }

    @Override
    public void delivered() {
      lastDelivered = isn;
    }
  }
}
