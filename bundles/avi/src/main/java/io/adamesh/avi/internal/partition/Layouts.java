package io.adamesh.avi.internal.partition;

import io.adamesh.api.targets.TargetInfo;
import io.adamesh.deck.PartitionRanges;
import io.adamesh.deck.Partitioning;
import io.adamesh.fields.CodePages;
import io.adamesh.fields.fdt.Fdt;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What a file's partitions have told of themselves, shared by all sessions. */
final class Layouts {
  /**
   * A layout, and the partitions that are known to have it.
   *
   * @param model the partition that it was taken from
   */
  record Known(Layout layout, Partition model, Set<Partition> checked) {}

  private final Partitioning definition;
  private final List<Partition> partitions;
  private final IntFunction<@Nullable TargetInfo> targets;
  private volatile @Nullable Known known;

  Layouts(
      Partitioning definition,
      List<Partition> partitions,
      IntFunction<@Nullable TargetInfo> targets) {
    this.definition = definition;
    this.partitions = partitions;
    this.targets = targets;
  }

  @Nullable Known known() {
    return known;
  }

  /** Has the next call ask the partitions again. */
  void forget() {
    known = null;
  }

  /**
   * Takes the FDTs of the partitions that have answered, of which there is at least one.
   *
   * @throws PartitionFault if they differ
   */
  Known learn(Map<Partition, Fdt> fdts) {
    Map.Entry<Partition, Fdt> first = fdts.entrySet().iterator().next();
    Known next =
        new Known(layoutOf(first.getValue()), first.getKey(), ConcurrentHashMap.newKeySet());
    fdts.forEach((partition, fdt) -> check(next, partition, fdt));
    known = next;
    return next;
  }

  /**
   * Compares a partition with the others.
   *
   * @throws PartitionFault if it differs
   */
  void check(Known others, Partition partition, Fdt fdt) {
    Partition model = others.model();
    PartitionRanges.checkSameFields(
        partition.statement(), fdt, model.statement(), others.layout().fdt());
    checkEncodings();
    others.checked().add(partition);
  }

  Layout layoutOf(Fdt fdt) {
    return new Layout(definition, fdt, CodePages.named(checkEncodings()).orElse(null));
  }

  /** Compares the databases that are there, and returns the encoding that any of them states. */
  private String checkEncodings() {
    Partition model = null;
    String encoding = "";
    for (Partition partition : partitions) {
      TargetInfo database = targets.apply(partition.target().database());
      if (database != null && model != null) {
        PartitionRanges.checkSameEncoding(
            partition.statement(), database.encoding(), model.statement(), encoding);
      }
      if (database != null && encoding.isEmpty()) {
        model = partition;
        encoding = database.encoding();
      }
    }
    return encoding;
  }
}
