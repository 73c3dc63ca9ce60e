package io.adamesh.avi.internal;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.Text;
import io.adamesh.avi.internal.partition.Partition;
import io.adamesh.avi.internal.partition.PartitionedFile;
import io.adamesh.deck.PartitionRanges;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.value.FieldRecord;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Goes through the records of a file's partitions, hidden ones too, and finds the misplaced. */
final class Census {
  private static final int MOST_LISTED = 100;

  private final UtilitySession session;
  private final PartitionedFile file;
  private final Progress progress;
  private final Map<Partition, Long> records = new LinkedHashMap<>();
  private final List<String> listed = new ArrayList<>();
  private long misplaced;

  Census(UtilitySession session, PartitionedFile file, Progress progress) {
    this.session = session;
    this.file = file;
    this.progress = progress;
  }

  /** The FDT that all partitions have. */
  static Fdt fdtOf(UtilitySession session, PartitionedFile file) {
    Partition first = file.partitions().get(0);
    Fdt fdt = RecordCopier.fdtOf(session, first.target());
    for (Partition other : file.partitions().subList(1, file.partitions().size())) {
      PartitionRanges.checkSameFields(
          other.statement(), RecordCopier.fdtOf(session, other.target()), first.statement(), fdt);
    }
    return fdt;
  }

  Census take(Fdt fdt, int mostBytes) {
    Function<FieldRecord, Partition> placement = file.placement(fdt, session.encoding);
    Definition key = requireNonNull(fdt.find(file.field()));
    RecordCopier keys =
        new RecordCopier(
            session, mostBytes, fdt, key instanceof Field field ? List.of(field) : key.parents());
    for (Partition partition : file.partitions()) {
      records.put(partition, 0L);
      for (RecordCopier.Copy copy = keys.from(partition.target(), 1);
          copy != null;
          copy = keys.from(partition.target(), copy.isn() + 1)) {
        records.merge(partition, 1L, Long::sum);
        progress.step("checked");
        Partition right = placement.apply(keys.decode(copy));
        if (!right.equals(partition)) {
          report(
              partition,
              copy.isn(),
              "belongs in partition " + right.id() + " (" + right.target() + ")");
        } else if (copy.isn() > file.highestRealIsn(partition)) {
          report(
              partition,
              copy.isn(),
              "is above " + file.highestRealIsn(partition) + ", the highest that MAXPARTS leaves");
        }
      }
    }
    return this;
  }

  private void report(Partition partition, long isn, String fault) {
    if (misplaced++ < MOST_LISTED) {
      listed.add(
          "AMH1213W: ISN "
              + isn
              + " of partition "
              + partition.id()
              + " ("
              + partition.target()
              + ") "
              + fault);
    }
  }

  long recordsIn(Partition partition) {
    return records.getOrDefault(partition, 0L);
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>(listed);
    records.forEach(
        (partition, count) ->
            lines.add(
                "AMH1211I: Partition "
                    + partition.id()
                    + " ("
                    + partition.target()
                    + ") has "
                    + Text.counted(count, "record")));
    long all = records.values().stream().mapToLong(Long::longValue).sum();
    lines.add(
        (misplaced == 0 ? "AMH1211I: " : "AMH1213W: ")
            + file.source()
            + " has "
            + Text.counted(all, "record")
            + ", "
            + misplaced
            + " misplaced"
            + (misplaced > MOST_LISTED ? "; the first " + MOST_LISTED + " are listed" : ""));
    return lines;
  }
}
