package io.adamesh.avi.internal.partition;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Message;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.deck.Deck;
import io.adamesh.deck.FileName;
import io.adamesh.deck.NodeParameters;
import io.adamesh.deck.PartitionParameters;
import io.adamesh.deck.Partitioning;
import io.adamesh.deck.Statement;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.value.FieldRecord;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Several files that clients use as one. Its definition never changes, and any thread may use it.
 */
public final class PartitionedFile {
  /** The highest ISN that Adabas has. */
  private static final long MAX_ISN = 0xFFFF_FFFEL;

  private final Partitioning definition;
  private final List<Partition> partitions;
  private final List<Partition> visible;
  private final @Nullable Partition[] byId;
  private final int isnBits;
  private final int maxFrameBytes;
  private final Layouts layouts;

  private PartitionedFile(
      Partitioning definition, int maxFrameBytes, IntFunction<@Nullable TargetInfo> targets) {
    this.maxFrameBytes = maxFrameBytes;
    this.definition = definition;
    List<Statement> statements = definition.statements();
    boolean anyIsOnly =
        statements.stream().anyMatch(each -> each.get(PartitionParameters.ACCESS).equals("ONLY"));
    partitions =
        IntStream.range(0, statements.size())
            .mapToObj(at -> new Partition(statements.get(at), at, anyIsOnly))
            .toList();
    visible =
        partitions.stream()
            .filter(Partition::isVisible)
            .sorted(Comparator.comparingInt(Partition::id))
            .toList();
    byId = new Partition[definition.mostPartitions() + 1];
    partitions.forEach(each -> byId[each.id()] = each);
    isnBits = Integer.numberOfLeadingZeros(definition.mostPartitions());
    layouts = new Layouts(definition, partitions, targets);
  }

  /**
   * The partitioned files of a deck, in its order.
   *
   * @param targets as {@code Node.targetInfo}
   */
  public static Map<FileName, PartitionedFile> allIn(
      Deck deck, IntFunction<@Nullable TargetInfo> targets) {
    Map<FileName, PartitionedFile> files = new LinkedHashMap<>();
    int maxFrameBytes = deck.node().get(NodeParameters.MAXFRAME);
    Partitioning.in(deck)
        .forEach(
            each -> files.put(each.source(), new PartitionedFile(each, maxFrameBytes, targets)));
    return Collections.unmodifiableMap(files);
  }

  /** The database and file that clients name. */
  public FileName source() {
    return definition.source();
  }

  /** The name of the partitioning field. */
  public String field() {
    return definition.field();
  }

  /** All partitions, in the order of their ranges. */
  public List<Partition> partitions() {
    return partitions;
  }

  /** Whether the other has the same statements, so that command IDs may go on in it. */
  public boolean saysTheSameAs(PartitionedFile other) {
    return partitions.size() == other.partitions.size()
        && IntStream.range(0, partitions.size())
            .allMatch(
                at ->
                    partitions
                        .get(at)
                        .statement()
                        .saysTheSameAs(other.partitions.get(at).statement()));
  }

  /** Whether a call is one on a file, for {@link #serve}. RI with ISN 0 is about all files. */
  public static boolean serves(Message request) {
    return switch (request.command()) {
      case OP, CL, ET, BT, RC, RE, C1, C3, C5 -> false;
      case RI -> request.get(Acbx.ISN) != 0;
      default -> true;
    };
  }

  /**
   * Takes a call over, on the session's loop, and answers or fails it exactly once. Each call that
   * it has sent has its reply by then. If one of them got response 9, so does the client.
   */
  public void serve(Call call, PartitionState state, Downstream downstream) {
    new Errand(this, call, state, downstream).run();
  }

  /** The partition that a client's ISN names, or null if there is none. */
  public @Nullable Partition partitionOf(long isn) {
    long id = isn >>> isnBits;
    return id < byId.length ? byId[(int) id] : null;
  }

  /** The ISN within its partition. */
  public long realIsn(long isn) {
    return isn & ((1L << isnBits) - 1);
  }

  /** The highest ISN that a record of a partition can have there. */
  public long highestRealIsn(Partition partition) {
    return Math.min((1L << isnBits) - 1, MAX_ISN - baseOf(partition));
  }

  /**
   * Tells where records belong, hidden partitions included.
   *
   * @param encoding that in which the records were read. They need only the fields that the
   *     partitioning field is made of
   * @return a function that throws {@code FieldsException} for text that the databases cannot hold
   * @throws PartitionFault if the statements do not fit the FDT, or the encodings differ
   */
  public Function<FieldRecord, Partition> placement(Fdt fdt, Encoding encoding) {
    Layout layout = layouts.layoutOf(fdt);
    Dialect dialect = new Dialect(encoding, layout.storedFor(encoding), any -> false);
    return record -> partitions.get(layout.positionOf(record, dialect));
  }

  /** The partitions that clients see, in the order of their ISNs. */
  List<Partition> visible() {
    return visible;
  }

  int maxFrameBytes() {
    return maxFrameBytes;
  }

  Layouts layouts() {
    return layouts;
  }

  /** The ISN below the first of a partition. */
  long baseOf(Partition partition) {
    return (long) partition.id() << isnBits;
  }

  /** The ISN that clients know a record by. */
  long clientIsn(Partition partition, long realIsn) {
    if (realIsn > highestRealIsn(partition)) {
      throw Subcode.ISN_TOO_HIGH.because(
          partition
              + " has the ISN "
              + realIsn
              + ", which is too high for MAXPARTS="
              + definition.mostPartitions());
    }
    return baseOf(partition) + realIsn;
  }
}
