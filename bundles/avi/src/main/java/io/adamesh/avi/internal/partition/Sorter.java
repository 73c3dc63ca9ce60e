package io.adamesh.avi.internal.partition;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Response;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.search.IndexKey;
import io.adamesh.fields.value.FieldRecord;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * Has each partition sort its hits, and merges them by value and then ISN. Of several values, the
 * one that comes first in the direction counts. A record with none sorts below all others.
 */
final class Sorter {
  static final int BAD_ISN_IN_BUFFER = 24;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Entry(byte[] key, long isn) {}

  private static final Comparator<Entry> ORDER =
      Comparator.comparing(Entry::key, Arrays::compareUnsigned).thenComparingLong(Entry::isn);

  private final Errand errand;
  private final Partitions partitions;
  private final List<Definition> order;
  private final Descriptors keys;

  Sorter(Errand errand, List<Definition> order) {
    this.errand = errand;
    this.partitions = errand.partitions();
    this.order = order;
    keys = new Descriptors(errand, order);
  }

  CompletableFuture<Hits> search(
      List<Partition> candidates, Criteria criteria, long above, int wanted) {
    Finder finder = new Finder(errand);
    return Steps.sideBySide(
            candidates,
            partition ->
                partitions.open(
                    partition,
                    ordered(
                        finder.searching(CommandCode.S2, criteria, partition, above).reading("."))))
        .thenCompose(lists -> merge(lists, wanted));
  }

  /**
   * Sorts some of the client's ISNs.
   *
   * @param saved whether they are those of a saved list, whose records may have gone since
   */
  CompletableFuture<Hits> sort(Isns isns, boolean saved) {
    return Steps.sideBySide(
            Lists.byPartition(errand, isns, BAD_ISN_IN_BUFFER).entrySet(),
            share -> sortShare(share.getKey(), share.getValue(), saved))
        .thenCompose(
            lists -> merge(lists.stream().flatMap(Optional::stream).toList(), Integer.MAX_VALUE));
  }

  private CompletableFuture<Optional<Answer>> sortShare(
      Partition partition, Isns realIsns, boolean saved) {
    if (realIsns.size() == 0) {
      return CompletableFuture.completedFuture(Optional.empty());
    }
    return Lists.openSorted(errand, partition, ordered(Lists.sorting(errand, realIsns)))
        .thenCompose(
            list ->
                saved && list.response() == BAD_ISN_IN_BUFFER
                    ? existing(partition, realIsns)
                        .thenCompose(
                            left -> sortShare(partition, left, left.size() < realIsns.size()))
                    : CompletableFuture.completedFuture(Optional.of(list)));
  }

  /** Halves the ISNs until those that have no record are found. */
  private CompletableFuture<Isns> existing(Partition partition, Isns realIsns) {
    return partitions
        .ask(partition, Lists.sorting(errand, realIsns).set(Acbx.ADDITIONS_1, "ISN"))
        .thenCompose(
            answer -> {
              if (answer.response() != BAD_ISN_IN_BUFFER) {
                return CompletableFuture.completedFuture(answer)
                    .thenApply(Answer::orRefuse)
                    .thenApply(unused -> realIsns);
              }
              int half = realIsns.size() / 2;
              return half == 0
                  ? CompletableFuture.completedFuture(Isns.EMPTY)
                  : existing(partition, realIsns.slice(0, half))
                      .thenCompose(
                          low ->
                              existing(partition, realIsns.slice(half, realIsns.size()))
                                  .thenApply(high -> low.combine('O', high)));
            });
  }

  private Query ordered(Query query) {
    return query.copy(Acbx.ADDITIONS_1).option(2, errand.isDescending() ? 'D' : ' ');
  }

  private CompletableFuture<Hits> merge(List<Answer> lists, int wanted) {
    List<Lane> lanes =
        lists.stream()
            .filter(list -> !partitions.passesOver(list))
            .map(list -> new Lane(list.orRefuse()))
            .toList();
    long count = lanes.stream().mapToLong(lane -> lane.left).sum();
    Isns.checkCount(Math.min(count, wanted));
    Isns.Builder isns = new Isns.Builder();
    return new Merge<>(
            lanes.stream().filter(lane -> lane.left > 0).toList(),
            ORDER,
            /* oneAfterTheOther= */ false)
        .drain(
            () -> wanted - isns.size(),
            entry -> {
              isns.add(entry.isn());
              return Steps.done();
            })
        .thenApply(
            unused -> new Hits(isns.build(), isns.size() < wanted ? isns.size() : count, null));
  }

  /** No key starts with another, so they can be joined, and inverted to sort the other way. */
  private byte[] keyOf(FieldRecord record) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    for (Definition descriptor : order) {
      List<IndexKey> values = keys.keysOf(descriptor, record);
      joined.write(values.isEmpty() ? 0 : 1);
      if (!values.isEmpty()) {
        joined.writeBytes(values.get(errand.isDescending() ? values.size() - 1 : 0).bytes());
      }
    }
    byte[] key = joined.toByteArray();
    for (int at = 0; errand.isDescending() && at < key.length; at++) {
      key[at] = (byte) ~key[at];
    }
    return key;
  }

  /** One partition's sorted list. */
  private final class Lane extends Merge.Lane<Entry> {
    private final Answer list;
    private long left;
    private byte[] lastKey = new byte[0];

    Lane(Answer list) {
      this.list = list;
      left = list.get(Acbx.ISN_QUANTITY);
    }

    @Override
    CompletableFuture<Boolean> read(int count) {
      return partitions
          .readOn(
              list,
              errand.query(CommandCode.L1).option(2, 'N').reading(keys.format()).records(count))
          .thenApply(
              answer -> {
                ended = answer.response() == Response.END_OF_DATA || partitions.passesOver(answer);
                if (!ended) {
                  answer.orRefuse().items().forEach(this::take);
                }
                return true;
              });
    }

    /**
     * Where the encoding is known, a key out of order is that of a record changed since the sort.
     */
    private void take(Answer.Item item) {
      byte[] key = keyOf(keys.recordIn(item));
      if (!errand.layout().statesEncoding() && Arrays.compareUnsigned(key, lastKey) < 0) {
        throw Pass.outOfOrder(list.partition());
      }
      lastKey = key;
      entries.add(new Entry(key, errand.file.clientIsn(list.partition(), item.isn())));
      ended = --left <= 0;
    }
  }
}
