package io.adamesh.avi.internal;

import io.adamesh.api.Text;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.call.Response;
import io.adamesh.api.operator.CommandException;
import io.adamesh.avi.internal.partition.Partition;
import io.adamesh.avi.internal.partition.PartitionedFile;
import io.adamesh.deck.FileName;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.value.FieldRecord;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Copies a file's records to the partitions. Each keeps its ISN there, by which a second run knows
 * what the first has committed.
 */
final class Split {
  private static final int RECORDS_A_COMMIT = 500;
  private static final int BYTES_A_COMMIT = 8 << 20;

  private final UtilitySession session;
  private final FileName source;
  private final PartitionedFile file;
  private final Progress progress;
  private final int mostBytes;
  private final Map<Partition, Long> placed = new HashMap<>();
  private long stored;
  private long found;
  private long bytesUncommitted;

  Split(
      UtilitySession session,
      FileName source,
      PartitionedFile file,
      Progress progress,
      int mostBytes) {
    this.session = session;
    this.source = source;
    this.file = file;
    this.progress = progress;
    this.mostBytes = mostBytes;
  }

  List<String> run() {
    // Others may read meanwhile, but a change could be missed.
    session.open(
        "EXU",
        Stream.concat(Stream.of(source), file.partitions().stream().map(Partition::target))
            .toList());
    Fdt fdt = Census.fdtOf(session, file);
    if (!RecordCopier.fdtOf(session, source).fields().equals(fdt.fields())) {
      throw new CommandException(
          "AMH1212E: " + source + " has other fields than the partitions of " + file.source());
    }
    copyAll(fdt);
    session.endAll(CommandCode.ET);
    Census census = new Census(session, file, progress).take(fdt, mostBytes);
    session.endAll(CommandCode.CL);
    for (Partition partition : file.partitions()) {
      long expected = placed.getOrDefault(partition, 0L);
      if (census.recordsIn(partition) != expected) {
        throw new CommandException(
            "AMH1212E: All is copied, but "
                + partition
                + " has "
                + census.recordsIn(partition)
                + " records, and only "
                + expected
                + " are from "
                + source
                + " as it is now");
      }
    }
    List<String> lines = new ArrayList<>(census.lines());
    lines.add(
        "AMH1211I: "
            + source
            + " is split: "
            + Text.counted(stored, "record")
            + " stored, "
            + found
            + " there already");
    return lines;
  }

  private void copyAll(Fdt fdt) {
    Function<FieldRecord, Partition> placement = file.placement(fdt, session.encoding);
    RecordCopier records = new RecordCopier(session, mostBytes, fdt, fdt.fields());
    RecordCopier.Copy copy = records.from(source, 1);
    if (copy == null) {
      throw new CommandException("AMH1212E: " + source + " has no record that this user can read");
    }
    while (copy != null) {
      Partition partition = placement.apply(records.decode(copy));
      if (copy.isn() > file.highestRealIsn(partition)) {
        throw new CommandException(
            "AMH1212E: ISN "
                + copy.isn()
                + " of "
                + source
                + " is too high for a partition; a lower MAXPARTS leaves more room");
      }
      store(records, copy, partition);
      placed.merge(partition, 1L, Long::sum);
      progress.step("copied");
      copy = records.from(source, copy.isn() + 1);
    }
  }

  private void store(RecordCopier records, RecordCopier.Copy copy, Partition partition) {
    RequestBuilder store =
        session
            .request(CommandCode.N2, partition.target())
            .set(Acbx.ISN, copy.isn())
            .input('F', session.text(copy.format()))
            .input('R', copy.values().array());
    Outcome outcome = session.call(store);
    if (outcome.isDone()) {
      bytesUncommitted += copy.values().remaining();
      if (++stored % RECORDS_A_COMMIT == 0 || bytesUncommitted >= BYTES_A_COMMIT) {
        session.endAll(CommandCode.ET);
        bytesUncommitted = 0;
      }
      return;
    }
    boolean isRefusal = outcome.failure() == null && outcome.response() != Response.BACKED_OUT;
    RecordCopier.Copy there = isRefusal ? records.from(partition.target(), copy.isn()) : null;
    if (there == null || there.isn() != copy.isn()) {
      throw UtilitySession.refusal(store, outcome);
    }
    if (!there.equals(copy)) {
      throw new CommandException(
          "AMH1212E: "
              + partition
              + " has another record under ISN "
              + copy.isn()
              + " than "
              + source);
    }
    found++;
  }
}
