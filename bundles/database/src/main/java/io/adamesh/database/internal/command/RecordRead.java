package io.adamesh.database.internal.command;

import io.adamesh.database.internal.call.Cursor;
import io.adamesh.database.internal.call.Exchange;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.database.internal.data.View;
import io.adamesh.database.internal.data.Workspace;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.format.FormatBuffer;
import io.adamesh.fields.value.FieldRecord;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads records into a reply, holding them if the command says so. */
final class RecordRead {
  /** Offers records in the order of a sequence. */
  interface Source {
    /** Moves to the next candidate, and returns its ISN, or 0 at the end. */
    long advance();

    /** The candidate's stored form, if the source has read it already. */
    default byte @Nullable [] stored() {
      return null;
    }

    /** Whether the candidate, as it is now, still belongs here. */
    default boolean accepts(FieldRecord record) {
      return true;
    }

    /** Says that the candidate is in the reply, so that the sequence goes on after it. */
    default void delivered() {}
  }

  private final Exchange call;
  private final DataFile file;
  private final View view;
  private final List<FormatBuffer> formats;
  private final @Nullable Holding holding;
  private final Batch batch;
  private long segmentPosition;

  RecordRead(Exchange call, DataFile file, boolean multifetch) {
    this.call = call;
    this.file = file;
    this.formats = Formats.of(call, file);
    this.view = call.view();
    for (FormatBuffer format : formats) {
      view.unreadable().check(format);
    }
    this.holding = Holding.ofRead(call);
    this.batch = new Batch(call, formats.size(), multifetch);
  }

  /** The most records that the reply can have. */
  int capacity() {
    return batch.capacity();
  }

  /** Whether the call names a field or asks for a hold, so that a search has to read a record. */
  boolean needsRecord() {
    return holding != null || formats.stream().anyMatch(format -> !format.elements().isEmpty());
  }

  /** Has a segment {@code (*,n)} start at a position, and returns the format that has it. */
  FormatBuffer segmentAt(long position) {
    segmentPosition = position;
    return formats.stream()
        .filter(format -> format.segmentLength() > 0)
        .findFirst()
        .orElse(formats.get(0));
  }

  /** Fills the reply from a source. False if that has no record left. */
  boolean fill(Source source) {
    while (!batch.isFull() && !view.hidesAll()) {
      long isn = source.advance();
      if (isn == 0 || !offer(source, isn)) {
        break;
      }
    }
    if (!batch.isEmpty()) {
      batch.deliver();
    }
    return !batch.isEmpty();
  }

  /** Fills the reply from a sequence and keeps its place, or ends the sequence with response 3. */
  void fillFromSequence(int commandId, Source source, Supplier<Cursor> place) {
    boolean found = fill(source);
    if (found) {
      call.user.commandIds.put(commandId, place.get());
    } else {
      call.user.commandIds.release(commandId);
    }
    call.user.holds.advanceSequence(commandId);
    if (!found) {
      throw Refusal.END_OF_DATA.exception();
    }
  }

  /** False if the batch ends before this candidate. */
  private boolean offer(Source source, long isn) {
    if (view.hidesRecords()) {
      call.checkWanted();
      // A hold on a hidden record would get in its owner's way, and a 145 would betray it.
      if (holding != null && !view.shows(file, isn)) {
        return true;
      }
    }
    if (holding != null && !holding.tryTake(call, file, isn)) {
      if (batch.isEmpty()) {
        throw Refusal.HELD_BY_ANOTHER.exception();
      }
      return false;
    }
    // What was read before the hold may be out of date.
    byte[] known = holding == null ? source.stored() : null;
    byte[] stored = known == null ? file.stored(isn) : known;
    if (stored == null) {
      return true;
    }
    Workspace.needToRead(stored);
    FieldRecord record = FieldRecord.fromStored(file.fdt(), stored);
    if (!view.shows(record) || !source.accepts(record)) {
      return true;
    }
    if (batch.isEmpty()) {
      batch.setStoredLength(stored.length);
    }
    Encoding encoding = call.user.encoding();
    if (!batch.add(
        isn,
        call.isForCache() ? stored.length : 0,
        (set, out) -> formats.get(set).read(record, out, encoding, segmentPosition))) {
      return false;
    }
    if (holding != null) {
      holding.keep(call, file, isn);
    }
    source.delivered();
    return true;
  }
}
