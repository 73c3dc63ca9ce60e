package io.adamesh.avi.internal.partition;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/**
 * Reads the records of a list of ISNs into a batch. Records that have gone since are passed over.
 */
final class ListReader {
  private static final int MOST_AT_ONCE = 1024;

  /** For fewer records, the four calls of a list in the partition do not pay. */
  private static final int LEAST_FOR_A_LIST = 5;

  private static final int LEAST_SHARE_BYTES = 16 * 1024;

  private final Errand errand;
  private final Partitions partitions;
  private final Batch batch;
  private final Map<Long, Answer.Item> readAhead = new HashMap<>();
  private int next;
  private int readAheadTo;
  private int afterDelivered;

  ListReader(Errand errand, Batch batch) {
    this.errand = errand;
    this.partitions = errand.partitions();
    this.batch = batch;
  }

  /** L1 and L4 with option N. */
  CompletableFuture<Boolean> readNext() {
    errand.goOnFrom(errand.commandId());
    SavedList list =
        Objects.requireNonNullElse(
            Lists.find(errand, errand.commandId()),
            new SavedList(Isns.EMPTY, 0, /* whole= */ false, /* inIsnOrder= */ true));
    return fill(list.isns(), list.next())
        .thenApply(
            unused -> {
              if (batch.isEmpty()) {
                // The Go client saves each list whole, and never releases one.
                if (!list.whole() || errand.commandIds().isGenerated(errand.commandId())) {
                  errand.commandIds().release(errand.file, errand.commandId());
                }
                throw errand.endOfData();
              }
              batch.deliver();
              Lists.save(errand, list.at(afterDelivered));
              return true;
            });
  }

  CompletableFuture<Boolean> fill(Isns isns, int from) {
    next = from;
    readAheadTo = from;
    return batch.fill(() -> Steps.repeat(() -> step(isns)));
  }

  /** The position after the last ISN whose record is in the batch. */
  int afterDelivered() {
    return afterDelivered;
  }

  private CompletableFuture<Boolean> step(Isns isns) {
    if (next >= isns.size() || batch.wanted() == 0) {
      return Steps.stop();
    }
    if (next == readAheadTo && !errand.holds()) {
      readAheadTo = Math.min(isns.size(), next + Math.min(batch.wanted(), MOST_AT_ONCE));
      return readAhead(isns.slice(next, readAheadTo));
    }
    long isn = isns.get(next++);
    Answer.Item known = readAhead.remove(isn);
    if (known != null) {
      return CompletableFuture.completedFuture(add(known));
    }
    Partition partition = errand.partitionOf(isn, Answer.BAD_ISN);
    if (partitions.hasPassedOver(partition)) {
      return Steps.done();
    }
    return partitions
        .ask(partition, errand.readByIsn(errand.file.realIsn(isn)).reading(batch))
        .thenApply(
            answer ->
                answer.response() == Answer.BAD_ISN
                    || partitions.passesOver(answer)
                    || (!batch.endsAt(answer)
                        && add(answer.orRefuse().items().get(0).withIsn(isn))));
  }

  private boolean add(Answer.Item item) {
    boolean added = batch.add(item);
    afterDelivered = added ? next : afterDelivered;
    return added;
  }

  /**
   * Has each partition read its share with multifetch. What that misses is read singly, with its
   * errors.
   */
  private CompletableFuture<Boolean> readAhead(Isns window) {
    readAhead.clear();
    if (window.size() < LEAST_FOR_A_LIST) {
      return Steps.done();
    }
    long room = IntStream.range(0, batch.sets()).mapToLong(batch::room).max().orElse(0);
    return Steps.sideBySide(
            Lists.byPartition(errand, window, Answer.BAD_ISN).entrySet(),
            share -> {
              Isns realIsns = share.getValue();
              long bytes = Math.max(LEAST_SHARE_BYTES, 2 * room * realIsns.size() / window.size());
              return realIsns.size() < LEAST_FOR_A_LIST
                  ? Steps.done()
                  : readShare(share.getKey(), realIsns, bytes);
            })
        .thenApply(unused -> true);
  }

  private CompletableFuture<Boolean> readShare(Partition partition, Isns realIsns, long mostBytes) {
    return Lists.openSorted(
            errand, partition, Lists.sorting(errand, realIsns).set(Acbx.ADDITIONS_1, "ISN"))
        .thenCompose(
            list ->
                list.isOk()
                    ? partitions.readOn(
                        list,
                        errand
                            .query(CommandCode.L1)
                            .option(2, 'N')
                            .reading(batch, mostBytes)
                            .records(realIsns.size()))
                    : CompletableFuture.completedFuture(list))
        .thenApply(
            answer -> {
              for (Answer.Item item : answer.isOk() ? answer.items() : List.<Answer.Item>of()) {
                long isn = errand.file.clientIsn(partition, item.isn());
                readAhead.put(isn, item.withIsn(isn));
              }
              return true;
            });
  }
}
