package io.adamesh.avi.internal.partition;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Response;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.format.DescriptorFormat;
import io.adamesh.fields.search.Search;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** L9: the values of all partitions in one order, with the counts of equal ones added. */
final class ValueRead {
  private static final int OTHER_DESCRIPTOR = 43;
  private static final int UNKNOWN_DESCRIPTOR = 57;
  private static final int MOST_VALUE_BYTES = 64 * 1024;

  /** A value as the client writes it, under the key that the databases have for it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Entry(byte[] key, byte[] value, long occurrence, long count) {}

  private record Place(Search.Term bounds, Entry last) implements Cursor {
    @Override
    public long bytes() {
      return Cursor.super.bytes() + bounds.bytes();
    }
  }

  private final Errand errand;
  private final DescriptorFormat format;
  private final DescriptorValues values;
  private final @Nullable Entry start;
  private final Pass pass;
  private final Batch batch;
  private final ByteBuffer written;
  private @Nullable Entry last;

  private ValueRead(Errand errand) {
    this.errand = errand;
    errand.requireCommandId();
    Definition named =
        errand.request.isBlank(Acbx.ADDITIONS_1, 0)
            ? null
            : Descriptors.named(errand, 0, UNKNOWN_DESCRIPTOR);
    format = DescriptorFormat.compile(errand.fdt(), errand.input('F'), errand.dialect().client());
    Definition descriptor = format.descriptor();
    if (named != null && !named.equals(descriptor)) {
      throw Refusal.plain(OTHER_DESCRIPTOR, 0);
    }
    errand.dialect().checkReadable(descriptor);
    Place place = errand.find(Place.class);
    start = place == null ? null : place.last();
    pass =
        new Pass(
            errand,
            place == null
                ? Criteria.of(errand).bounds(descriptor, OTHER_DESCRIPTOR, 0)
                : place.bounds());
    if (!pass.bounds().field().name().equals(descriptor.name())) {
      throw CommandIds.ofOtherCommand();
    }
    values = new DescriptorValues(errand, descriptor);
    batch = new Batch(errand, errand.isMultifetch());
    if (batch.sets() > 1) {
      throw Subcode.IMPOSSIBLE.because("L9 on a partitioned file takes one format buffer");
    }
    written = ByteBuffer.allocate((int) Math.min(batch.room(0), MOST_VALUE_BYTES));
  }

  static CompletableFuture<Boolean> run(Errand errand) {
    return new ValueRead(errand).read();
  }

  private CompletableFuture<Boolean> read() {
    Merge<Entry> merge =
        new Merge<>(
            pass.partitions(start == null ? null : start.key()).stream().map(Lane::new).toList(),
            this::compare,
            pass.followsPartitions());
    return merge
        .drain(
            batch::wanted,
            entry -> CompletableFuture.completedFuture(add(entry, merge.takeEqual(entry))))
        .thenApply(
            unused ->
                batch.deliverFromSequence(
                    () -> new Place(pass.bounds(), Objects.requireNonNull(last))));
  }

  private int compare(Entry one, Entry other) {
    return pass.compare(one.key(), one.occurrence(), other.key(), other.occurrence());
  }

  private boolean add(Entry entry, List<Entry> equal) {
    try {
      format.read(values.clientKey(entry.value()), written.clear(), errand.dialect().client());
    } catch (FieldsException e) {
      if (e.response() == Answer.NO_ROOM && !batch.isEmpty()) {
        return false;
      }
      throw e;
    }
    long count = entry.count() + equal.stream().mapToLong(Entry::count).sum();
    boolean added =
        batch.add(
            new Answer.Item(
                entry.occurrence(),
                count,
                List.of(Arrays.copyOf(written.array(), written.position())),
                0));
    last = added ? entry : last;
    return added;
  }

  /** One partition's pass. */
  private final class Lane extends Merge.Lane<Entry> {
    private final Partition partition;
    private final boolean periodic = format.descriptor().has(Option.PE);
    private @Nullable Answer opened;
    private @Nullable Entry reached;

    Lane(Partition partition) {
      this.partition = partition;
    }

    @Override
    CompletableFuture<Boolean> read(int count) {
      Query query = pass.query(CommandCode.L9).reading(values.format()).records(count);
      // The last value may have further occurrences to deliver.
      (start == null ? Criteria.of(errand) : pass.from(start.value(), periodic)).addTo(query);
      Answer first = opened;
      return (first == null
              ? errand.partitions().open(partition, query)
              : errand.partitions().readOn(first, query))
          .thenApply(this::take);
    }

    private boolean take(Answer answer) {
      ended = answer.response() == Response.END_OF_DATA || errand.partitions().passesOver(answer);
      if (!ended) {
        opened = answer.orRefuse();
        for (Iterator<Answer.Item> items = answer.items().iterator(); items.hasNext() && !ended; ) {
          take(items.next());
        }
      }
      return true;
    }

    private void take(Answer.Item item) {
      byte[] value = values.valueIn(item);
      Entry entry =
          new Entry(values.storedKey(value), value, periodic ? item.isn() : 0, item.quantity());
      boolean behindStart = start != null && pass.compare(entry.key(), 0, start.key(), 0) < 0;
      if (behindStart || (reached != null && compare(entry, reached) <= 0)) {
        throw Pass.outOfOrder(partition);
      }
      reached = entry;
      ended = pass.hasEndedAt(entry.key());
      if (pass.contains(entry.key()) && (start == null || compare(entry, start) > 0)) {
        entries.add(entry);
      }
    }
  }
}
