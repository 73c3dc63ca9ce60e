package io.adamesh.avi.internal.partition;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Problem;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** What the commands that make and read lists share. */
final class Lists {
  private Lists() {}

  /** The list of a command ID, or null if it has none that is still of use. */
  static @Nullable SavedList find(Errand errand, int commandId) {
    if (errand.commandIds().peek(errand.file, commandId) instanceof SavedList list
        && list.isSpent()) {
      return null;
    }
    return errand.find(commandId, SavedList.class);
  }

  /** Keeps a list under the call's command ID for as long as it is of use. */
  static void save(Errand errand, SavedList list) {
    CommandIds ids = errand.commandIds();
    int id = errand.commandId();
    if (!list.isSpent()) {
      errand.keep(list);
    } else if (ids.isGenerated(id) && ids.peek(errand.file, id) != null) {
      // Until its client has had response 3, the ID must not look like one that was dropped.
      errand.keep(new SavedList(Isns.EMPTY, 0, /* whole= */ false, list.inIsnOrder()));
    } else {
      errand.afterwards(() -> ids.release(errand.file, id));
      errand.keepGap();
    }
  }

  /** The real ISNs of each partition. An ISN of none is refused with this response. */
  static Map<Partition, Isns> byPartition(Errand errand, Isns isns, int otherwise) {
    Map<Partition, Isns.Builder> builders = new LinkedHashMap<>();
    isns.stream()
        .forEachOrdered(
            isn ->
                builders
                    .computeIfAbsent(errand.partitionOf(isn, otherwise), any -> new Isns.Builder())
                    .add(errand.file.realIsn(isn)));
    Map<Partition, Isns> shares = new LinkedHashMap<>();
    builders.forEach((partition, share) -> shares.put(partition, share.build()));
    return shares;
  }

  /**
   * Has a partition save the outcome of an S9, for L1 to read. The ISNs that the S9 returns count
   * as used up, so the list is saved whole, and a second call takes it back to its start.
   */
  static CompletableFuture<Answer> openSorted(Errand errand, Partition partition, Query sorting) {
    Partitions partitions = errand.partitions();
    return partitions
        .open(partition, sorting.option(1, 'H'))
        .thenCompose(
            list ->
                list.isOk()
                    ? partitions
                        .readOn(
                            list,
                            errand
                                .query(CommandCode.S9)
                                .set(Acbx.ADDITIONS_1, "ISN")
                                .option(1, 'H'))
                        .thenApply(rewound -> rewound.isOk() ? list : rewound)
                    : CompletableFuture.completedFuture(list));
  }

  /** An S9 of these ISNs. */
  static Query sorting(Errand errand, Isns realIsns) {
    if ((long) realIsns.size() * Integer.BYTES > errand.frameRoom()) {
      throw Refusal.logged(
          Problem.TOO_LARGE.because(
              realIsns.size() + " ISNs to sort in one partition do not fit MAXFRAME"));
    }
    return errand
        .query(CommandCode.S9)
        .set(Acbx.ISN_QUANTITY, realIsns.size())
        .input('I', realIsns.toBytes(errand.byteOrder()));
  }
}
