package io.adamesh.avi.internal.partition;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** L1, L4, L2 and L5: reads in the order of the client's ISNs, and so partition after partition. */
final class IsnReads {
  private static final long ABOVE_ALL = 1L << Integer.SIZE;
  private static final int BAD_START_ISN = 23;
  private static final int MULTIFETCH_OF_ONE_RECORD = 15;

  private record Place(long lastIsn) implements Cursor {}

  private final Errand errand;
  private final PartitionedFile file;
  private final Partitions partitions;

  IsnReads(Errand errand) {
    this.errand = errand;
    this.file = errand.file;
    this.partitions = errand.partitions();
  }

  CompletableFuture<Boolean> byIsn() {
    // A read that keeps no state is still given the command ID that it asks for.
    errand.commandId();
    long isn = bounded(Acbx.ISN);
    return switch (errand.option(2)) {
      case 'N' -> new ListReader(errand, Batch.of(errand)).readNext();
      case 'I' -> nearest(isn, ABOVE_ALL, /* descending= */ false);
      case 'J' -> nearest(0, isn, /* descending= */ true);
      case 'K' -> nearest(isn, bounded(Acbx.ISN_QUANTITY), /* descending= */ false);
      case 'F' -> firstUnused();
      default -> {
        if (errand.isMultifetch()) {
          throw Refusal.plain(Response.BAD_COMMAND, MULTIFETCH_OF_ONE_RECORD);
        }
        yield partitions.forwardByIsn();
      }
    };
  }

  CompletableFuture<Boolean> physical() {
    errand.requireCommandId();
    Place place = errand.find(Place.class);
    long after = place == null ? bounded(Acbx.ISN) : place.lastIsn();
    Batch batch = Batch.of(errand);
    return (place == null && after != 0 ? checkStart(after) : Steps.done())
        .thenCompose(unused -> walk(batch, after + 1, ABOVE_ALL, /* descending= */ false))
        .thenApply(unused -> batch.deliverFromSequence(() -> new Place(batch.last().isn())));
  }

  private CompletableFuture<Boolean> checkStart(long isn) {
    Query query = errand.query(CommandCode.L1).set(Acbx.ISN, file.realIsn(isn)).reading(".");
    return partitions
        .ask(errand.partitionOf(isn, BAD_START_ISN), query)
        .thenApply(
            answer -> {
              if (answer.response() == Answer.BAD_ISN) {
                throw Refusal.plain(BAD_START_ISN, 0);
              }
              return partitions.passesOver(answer) || answer.orRefuse().isOk();
            });
  }

  /** That of the partition with the highest ISNs. */
  private CompletableFuture<Boolean> firstUnused() {
    Partition highest = file.visible().get(file.visible().size() - 1);
    return partitions
        .forward(highest, 0)
        .thenApply(
            answer ->
                errand.answerWith(
                    answer, file.clientIsn(highest, answer.orRefuse().get(Acbx.ISN))));
  }

  private CompletableFuture<Boolean> nearest(long lowest, long highest, boolean descending) {
    Batch batch = Batch.of(errand);
    return walk(batch, lowest, highest, descending)
        .thenApply(
            unused -> {
              if (batch.isEmpty()) {
                throw errand.endOfData();
              }
              batch.deliver();
              return true;
            });
  }

  private CompletableFuture<Boolean> walk(
      Batch batch, long lowest, long highest, boolean descending) {
    List<Stretch> stretches = new ArrayList<>();
    for (Partition partition : file.visible()) {
      Stretch stretch = new Stretch(partition, batch, descending);
      stretch.lowest = Math.max(1, lowest - file.baseOf(partition));
      stretch.highest = Math.min(file.highestRealIsn(partition), highest - file.baseOf(partition));
      stretches.add(descending ? 0 : stretches.size(), stretch);
    }
    return batch.fill(
        () ->
            Steps.inTurn(
                stretches.iterator(),
                stretch -> Steps.repeat(stretch::read).thenApply(unused -> !stretch.batchEnded)));
  }

  /** A field of 64 bits as an ISN, where all that is too high counts as just above the highest. */
  private long bounded(Acbx field) {
    long isn = errand.request.get(field);
    return isn < 0 ? ABOVE_ALL : Math.min(isn, ABOVE_ALL);
  }

  /** The real ISNs that are still to be read in one partition. */
  private final class Stretch {
    private final Partition partition;
    private final Batch batch;
    private final boolean descending;
    private long lowest;
    private long highest;
    private boolean batchEnded;

    Stretch(Partition partition, Batch batch, boolean descending) {
      this.partition = partition;
      this.batch = batch;
      this.descending = descending;
    }

    CompletableFuture<Boolean> read() {
      if (batchEnded || lowest > highest) {
        return Steps.stop();
      }
      Query query =
          errand.readByIsn(descending ? highest : lowest).option(2, descending ? 'J' : 'I');
      if (!descending && highest < file.highestRealIsn(partition)) {
        query.option(2, 'K').set(Acbx.ISN_QUANTITY, highest);
      }
      return partitions
          .ask(partition, query.reading(batch).records(batch.wanted()))
          .thenApply(this::take);
    }

    private boolean take(Answer answer) {
      batchEnded = batch.endsAt(answer);
      if (batchEnded
          || answer.response() == Response.END_OF_DATA
          || partitions.passesOver(answer)) {
        return false;
      }
      for (Answer.Item item : answer.orRefuse().items()) {
        batchEnded =
            batchEnded
                || !batch.add(item.withIsn(file.clientIsn(partition, item.isn())))
                || batch.wanted() == 0;
        lowest = descending ? lowest : item.isn() + 1;
        highest = descending ? item.isn() - 1 : highest;
      }
      return true;
    }
  }
}
