package io.adamesh.avi.internal.partition;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Response;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.search.IndexKey;
import io.adamesh.fields.search.KeyRange;
import io.adamesh.fields.search.Search;
import io.adamesh.fields.value.FieldRecord;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * L3 and L6. The place is the last value and ISN delivered, and each call starts the partitions'
 * passes there anew. So it sees every change, and holds only the records that it delivers.
 */
final class LogicalRead {
  private static final int NAME_BYTES = 2;
  private static final int NO_USABLE_DESCRIPTOR = 28;
  private static final int BAD_SEARCH = 61;
  private static final int BAD_CRITERION = 9;
  private static final int CONVERSION = 55;

  /** Follows the name in additions 1 of a reply. A client that blanks it starts a new pass. */
  private static final byte[] MARK = {0, 0, 0, 0, 0, 1};

  /** The last record delivered, whose value is as the client writes it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Place(Search.Term bounds, byte[] key, byte[] value, long isn) implements Cursor {
    @Override
    public long bytes() {
      return Cursor.super.bytes() + bounds.bytes();
    }
  }

  /**
   * A record under one of its keys.
   *
   * @param whole whether the item has what the client's format buffers ask for
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Entry(byte[] key, FieldRecord fields, Answer.Item item, boolean whole) {}

  private final Errand errand;
  private final Pass pass;
  private final @Nullable Place place;
  private final Definition descriptor;
  private final Descriptors keys;
  private final Batch batch;
  private byte @Nullable [] firstKey;
  private @Nullable Entry last;

  private LogicalRead(Errand errand, Search.Term bounds, @Nullable Place place) {
    this.errand = errand;
    this.place = place;
    pass = new Pass(errand, bounds);
    descriptor = bounds.field();
    keys = new Descriptors(errand, List.of(descriptor));
    batch = Batch.of(errand);
  }

  static CompletableFuture<Boolean> run(Errand errand) {
    errand.requireCommandId();
    Definition descriptor = Descriptors.named(errand, 0, NO_USABLE_DESCRIPTOR);
    if (errand.request.isBlank(Acbx.ADDITIONS_1, NAME_BYTES) || errand.hasNewCommandId()) {
      // The Node.js client uses one command ID for all its passes, in any file.
      Cursor old = errand.commandIds().peek(errand.file, errand.commandId());
      if (old != null && !(old instanceof Place)) {
        throw CommandIds.ofOtherCommand();
      }
      errand.dialect().checkReadable(descriptor);
      return new LogicalRead(
              errand, Criteria.of(errand).bounds(descriptor, BAD_SEARCH, BAD_CRITERION), null)
          .read();
    }
    Place place = errand.find(Place.class);
    if (place == null) {
      throw Refusal.plain(Response.BAD_COMMAND_ID, Subcode.VISTA);
    }
    if (!place.bounds().field().name().equals(descriptor.name())) {
      throw Refusal.plain(NO_USABLE_DESCRIPTOR, 0);
    }
    return new LogicalRead(errand, place.bounds(), place).read();
  }

  private CompletableFuture<Boolean> read() {
    Merge<Entry> merge =
        new Merge<>(
            pass.partitions(place == null ? null : place.key()).stream().map(Lane::new).toList(),
            (one, other) ->
                pass.compare(one.key(), one.item().isn(), other.key(), other.item().isn()),
            pass.followsPartitions());
    return batch
        .fill(() -> merge.drain(batch::wanted, this::offer))
        .thenApply(
            unused -> {
              byte[] additions = errand.request.bytes(Acbx.ADDITIONS_1);
              System.arraycopy(MARK, 0, additions, NAME_BYTES, MARK.length);
              errand.control().setBytes(Acbx.ADDITIONS_1, additions);
              return batch.deliverFromSequence(() -> placeOf(Objects.requireNonNull(last)));
            });
  }

  private Place placeOf(Entry entry) {
    byte[] value =
        new DescriptorValues(errand, descriptor).valueOf(entry.key(), entry.fields(), keys);
    return new Place(pass.bounds(), entry.key(), value, entry.item().isn());
  }

  /** False if the batch ends before this entry. */
  private CompletableFuture<Boolean> offer(Entry entry) {
    if (place == null && isBeforeStart(entry)) {
      return Steps.done();
    }
    if (entry.whole()) {
      return CompletableFuture.completedFuture(add(entry, entry.item()));
    }
    long isn = entry.item().isn();
    Partition partition = errand.partitionOf(isn, Answer.BAD_ISN);
    long realIsn = errand.file.realIsn(isn);
    return errand
        .partitions()
        .ask(partition, errand.readByIsn(realIsn).reading(batch).reading(keys.format()))
        .thenCompose(
            answer -> {
              if (answer.response() == Answer.BAD_ISN || errand.partitions().passesOver(answer)) {
                return Steps.done();
              }
              if (batch.endsAt(answer)) {
                return Steps.stop();
              }
              Answer.Item item = answer.orRefuse().items().get(0).withIsn(isn);
              if (keys.keysOf(descriptor, keys.recordIn(item)).stream()
                  .anyMatch(key -> Arrays.equals(key.bytes(), entry.key()))) {
                return CompletableFuture.completedFuture(add(entry, item));
              }
              // Another user has just changed the record, so this session had no earlier hold on
              // it.
              return errand.holds()
                  ? errand
                      .partitions()
                      .ask(partition, errand.query(CommandCode.RI).set(Acbx.ISN, realIsn))
                      .thenApply(released -> true)
                  : Steps.done();
            });
  }

  private boolean add(Entry entry, Answer.Item item) {
    boolean added = batch.add(item);
    last = added ? entry : last;
    return added;
  }

  /**
   * A new pass skips the records of its start value up to the client's ISN, if that value has any.
   */
  private boolean isBeforeStart(Entry entry) {
    long after = errand.request.get(Acbx.ISN);
    firstKey = firstKey == null ? entry.key() : firstKey;
    if (after == 0 || !Arrays.equals(firstKey, entry.key())) {
      return false;
    }
    List<KeyRange> ranges = pass.bounds().ranges();
    Function<KeyRange, byte[]> edge = errand.isDescending() ? KeyRange::to : KeyRange::from;
    byte[] start = edge.apply(ranges.get(errand.isDescending() ? ranges.size() - 1 : 0));
    boolean atStartValue =
        Arrays.equals(start, edge.apply(KeyRange.ALL))
            || Arrays.equals(start, edge.apply(KeyRange.of(entry.key())));
    return atStartValue
        && pass.compare(
                entry.key(), entry.item().isn(), entry.key(), after < 0 ? Long.MAX_VALUE : after)
            <= 0;
  }

  /** One partition's pass. */
  private final class Lane extends Merge.Lane<Entry> {
    private final Partition partition;
    private boolean whole = !errand.holds();
    private @Nullable Answer opened;

    /**
     * Where the partition's pass stands: the client's place, or else the last entry that was read.
     */
    private @Nullable Entry reached;

    /** Whether the partition has the client's bounds, or else only a start. */
    private boolean bounded;

    Lane(Partition partition) {
      this.partition = partition;
    }

    @Override
    CompletableFuture<Boolean> read(int count) {
      Query query = pass.query(CommandCode.L3);
      (whole ? query.reading(batch) : query).reading(keys.format()).records(count);
      Answer first = opened;
      return (first == null
              ? errand.partitions().open(partition, start(query))
              : errand
                  .partitions()
                  .readOn(
                      first, query.set(Acbx.ADDITIONS_1, first.message().bytes(Acbx.ADDITIONS_1))))
          .thenApply(this::take);
    }

    private Query start(Query query) {
      Place from = reached == null ? place : placeOf(reached);
      bounded = from == null;
      if (from == null) {
        return Criteria.of(errand).addTo(query);
      }
      if (partition.equals(errand.file.partitionOf(from.isn()))) {
        return pass.from(from.value(), /* inclusive= */ true)
            .addTo(query)
            .set(Acbx.ISN, errand.file.realIsn(from.isn()));
      }
      boolean comesLater =
          pass.compare(from.key(), errand.file.baseOf(partition), from.key(), from.isn()) > 0;
      return pass.from(from.value(), comesLater).addTo(query);
    }

    private boolean take(Answer answer) {
      if (answer.response() == Response.END_OF_DATA || errand.partitions().passesOver(answer)) {
        ended = true;
      } else if (whole
          && (answer.response() == Answer.NO_ROOM || answer.response() == CONVERSION)) {
        // The record at fault may not be due yet. From here on each is read when it is.
        whole = false;
        opened = null;
      } else {
        opened = answer.orRefuse();
        for (Iterator<Answer.Item> items = answer.items().iterator(); items.hasNext() && !ended; ) {
          take(items.next());
        }
      }
      return true;
    }

    private void take(Answer.Item read) {
      Answer.Item item = read.withIsn(errand.file.clientIsn(partition, read.isn()));
      FieldRecord fields = keys.recordIn(item);
      Entry entry =
          new Entry(nextKey(keys.keysOf(descriptor, fields), item.isn()), fields, item, whole);
      reached = entry;
      ended = pass.hasEndedAt(entry.key());
      if (pass.contains(entry.key())) {
        entries.add(entry);
      }
    }

    /**
     * A record with several values comes once for each, and now for the first that the pass has not
     * had.
     */
    private byte[] nextKey(List<IndexKey> all, long isn) {
      int occurrence = pass.bounds().occurrence();
      return all.stream()
          .filter(key -> occurrence == 0 || key.occurrence() == occurrence)
          .map(IndexKey::bytes)
          .filter(key -> (!bounded || pass.contains(key)) && isAhead(key, isn))
          .min((one, other) -> pass.compare(one, 0, other, 0))
          .orElseThrow(() -> Pass.outOfOrder(partition));
    }

    private boolean isAhead(byte[] key, long isn) {
      if (reached != null) {
        return pass.compare(key, isn, reached.key(), reached.item().isn()) > 0;
      }
      return place == null || pass.compare(key, isn, place.key(), place.isn()) > 0;
    }
  }
}
