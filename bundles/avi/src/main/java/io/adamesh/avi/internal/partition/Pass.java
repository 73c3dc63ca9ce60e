package io.adamesh.avi.internal.partition;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.fields.search.KeyRange;
import io.adamesh.fields.search.Search;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What L3 and L9 share: the bounds and direction of a pass over a descriptor. */
record Pass(Errand errand, Search.Term bounds) {
  /** Orders keys in the pass's direction, and then what tells equal ones apart. */
  int compare(byte[] key, long tie, byte[] otherKey, long otherTie) {
    int order = Arrays.compareUnsigned(key, otherKey);
    return (errand.isDescending() ? -1 : 1) * (order != 0 ? order : Long.compare(tie, otherTie));
  }

  /** Whether it is over the partitioning field, so that the partitions follow each other. */
  boolean followsPartitions() {
    return bounds.field().name().equals(errand.file.field());
  }

  /** The partitions that may have more, given the last key delivered. */
  List<Partition> partitions(byte @Nullable [] lastKey) {
    if (!followsPartitions()) {
      return errand.file.visible();
    }
    KeyRange rest = KeyRange.ALL;
    if (lastKey != null) {
      rest =
          errand.isDescending()
              ? new KeyRange(rest.from(), KeyRange.of(lastKey).to())
              : new KeyRange(lastKey, rest.to());
    }
    List<Partition> partitions = new ArrayList<>();
    for (Partition partition : errand.file.partitions()) {
      if (partition.isVisible()
          && Criteria.overlaps(
              bounds, errand.ranges().range(partition.position()).intersect(rest))) {
        partitions.add(errand.isDescending() ? 0 : partitions.size(), partition);
      }
    }
    return partitions;
  }

  boolean contains(byte[] key) {
    return bounds.ranges().stream().anyMatch(range -> range.contains(key));
  }

  /** Whether no key from this one on is within the bounds. */
  boolean hasEndedAt(byte[] key) {
    return bounds.ranges().stream()
        .allMatch(
            range ->
                errand.isDescending()
                    ? Arrays.compareUnsigned(key, range.from()) < 0
                    : Arrays.compareUnsigned(key, range.to()) >= 0);
  }

  /** Begins a partition's pass. */
  Query query(CommandCode command) {
    return errand
        .query(command)
        .set(Acbx.ADDITIONS_1, bounds.field().name())
        .option(2, errand.isDescending() ? 'D' : 'A');
  }

  /** Has a partition's pass start at a value or after it, and go on to the end. */
  Criteria from(byte[] value, boolean inclusive) {
    String beyond = errand.isDescending() ? ",LT" : ",GT";
    String criterion =
        new DescriptorValues(errand, bounds.field())
            .criterion(bounds.occurrence(), value, inclusive ? "" : beyond);
    return new Criteria(errand, errand.dialect().buffer(criterion), value);
  }

  static Refusal outOfOrder(Partition partition) {
    return Subcode.OUT_OF_ORDER.because(
        partition + " sorts otherwise than its FDT and the ENCODING of its DATABASE statement say");
  }
}
