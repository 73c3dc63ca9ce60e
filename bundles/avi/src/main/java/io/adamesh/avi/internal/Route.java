package io.adamesh.avi.internal;

import io.adamesh.avi.internal.partition.Partition;
import io.adamesh.avi.internal.partition.PartitionedFile;
import io.adamesh.deck.FileName;
import io.adamesh.deck.Translation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the calls for a file go.
 *
 * @param file its name once it is translated
 * @param partitioned the partitioned file of that name, if there is one
 * @param rules those that lead there
 */
record Route(FileName file, @Nullable PartitionedFile partitioned, List<Translation> rules) {
  /** Whether the calls for a file go to that file itself. */
  boolean keeps(FileName source) {
    return partitioned == null && file.equals(source);
  }

  /** The real files. */
  List<FileName> files() {
    return partitioned == null
        ? List.of(file)
        : partitioned.partitions().stream()
            .filter(Partition::isVisible)
            .map(Partition::target)
            .toList();
  }

  /** What a sequence must find again to go on. It outlives this bundle. */
  Object place() {
    return partitioned == null ? file : List.of(file);
  }
}
