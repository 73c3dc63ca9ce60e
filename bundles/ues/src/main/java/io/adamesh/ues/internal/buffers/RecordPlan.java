package io.adamesh.ues.internal.buffers;

import io.adamesh.fields.FieldsException;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.ues.internal.values.FlatRecord;
import io.adamesh.ues.internal.values.Sink;
import io.adamesh.ues.internal.values.Slot;
import io.adamesh.ues.internal.values.Source;
import io.adamesh.ues.internal.values.ValueConverter;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A client's format buffer, compiled: the one that the database gets, and how records are
 * converted. Immutable.
 */
public final class RecordPlan {
  /** No text takes more than three times its bytes in another code page. */
  private static final int GROWTH = 3;

  /** Room for the counts and wider values that one record's ranges up to N may add. */
  private static final int SLACK_BYTES = 1 << 14;

  /** What a format buffer is used for. */
  public enum Purpose {
    READ,
    /** L9's. */
    DESCRIPTOR,
    UPDATE
  }

  /** How much room the database is offered for its records. */
  enum Offer {
    /** No more than will surely fit after conversion. */
    CAUTIOUS,
    /** As much as the client has. */
    EQUAL,
    /** Enough for any record that would fit. */
    GENEROUS
  }

  final byte[] formatBuffer;
  private final Step[] steps;
  private final Step.Extent extent;
  private final boolean edited;
  private final boolean resizesRecords;
  private final @Nullable FlatRecord flat;

  RecordPlan(
      Rewrite formatBuffer, List<Step> steps, boolean resizesRecords, ValueConverter values) {
    List<Slot> singles =
        steps.stream()
            .filter(Step.Single.class::isInstance)
            .map(step -> ((Step.Single) step).slot())
            .toList();
    flat = singles.size() == steps.size() ? FlatRecord.of(singles, values) : null;
    this.formatBuffer = formatBuffer.toBytes();
    this.steps = steps.toArray(Step[]::new);
    this.resizesRecords = resizesRecords;
    edited = formatBuffer.isEdited();
    extent = steps.stream().map(Step::extent).reduce(Step.Extent.NOTHING, Step.Extent::plus);
  }

  /** Compiles a format buffer as the client wrote it. Fails as the database would, or with 229. */
  public static RecordPlan compile(Fdt fdt, byte[] formatBuffer, Pairing pairing, Purpose purpose) {
    return new PlanCompiler(fdt, formatBuffer, pairing, purpose).compile();
  }

  public int stepCount() {
    return steps.length;
  }

  /** Whether a record can be longer after conversion. */
  boolean mayGrow() {
    return resizesRecords;
  }

  /** The size of the database's record buffer, for a client's. */
  long roomAtDatabase(long room, Supplier<Offer> offer) {
    if (!edited && !resizesRecords) {
      return room;
    }
    long bounded = Math.min(room, Integer.MAX_VALUE);
    if (extent.fixed()) {
      return bounded / extent.to() * extent.from();
    }
    long added = extent.from() - extent.to();
    return switch (offer.get()) {
      case CAUTIOUS -> (resizesRecords ? bounded / GROWTH : bounded) + added;
      case EQUAL -> bounded + added;
      case GENEROUS -> bounded * GROWTH + added + SLACK_BYTES;
    };
  }

  /**
   * Converts a buffer that holds one record, the quick way. Null if it must be done value by value.
   */
  @Nullable Sink convertAtOnce(Buffers buffers, int index) {
    if (flat == null) {
      return null;
    }
    byte[] record = buffers.copy(index);
    return flat.convert(record) ? new Sink(record) : null;
  }

  /** Converts one record. Bytes that the format buffer does not name are left out. */
  void convert(Walk walk, Source in, Sink out) {
    walk.in = in;
    walk.out = out;
    int start = in.position();
    int offset = 0;
    try {
      for (Step step : steps) {
        offset = in.position() - start;
        step.run(walk);
      }
    } catch (FieldsException fault) {
      throw fault.at(FieldsException.Buffer.RECORD, offset);
    }
  }
}
