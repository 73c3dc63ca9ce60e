package io.adamesh.ues.internal.buffers;

import io.adamesh.fields.format.Range;
import io.adamesh.ues.internal.values.Faults;
import io.adamesh.ues.internal.values.Slot;
import java.util.List;

/** What one element of a format buffer does to a record. */
sealed interface Step {
  /** Converts its share of a record. */
  void run(Walk walk);

  /** How many bytes it takes and gives if that is the same for every record. */
  Extent extent();

  /**
   * Bytes in and out, of which a record has at least so many more in than out even if it is not
   * {@code fixed}.
   */
  record Extent(long from, long to, boolean fixed) {
    static final Extent NOTHING = new Extent(0, 0, true);
    static final Extent UNKNOWN = new Extent(0, 0, false);

    Extent plus(Extent other) {
      return new Extent(bounded(from + other.from), bounded(to + other.to), fixed && other.fixed);
    }

    Extent times(Range range) {
      int count = range.to() - range.from() + 1;
      return Walk.isOpen(range)
          ? UNKNOWN
          : new Extent(bounded(from * count), bounded(to * count), fixed);
    }

    private static long bounded(long bytes) {
      return Math.min(bytes, Integer.MAX_VALUE);
    }
  }

  /** Blanks or a literal, which are given as the client would write them. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Filler(byte[] bytes) implements Step {
    @Override
    public void run(Walk walk) {
      walk.in.take(bytes.length);
      walk.out.put(bytes, 0, bytes.length);
    }

    @Override
    public Extent extent() {
      return new Extent(bytes.length, bytes.length, true);
    }
  }

  /** One value that nothing else depends on, as most are. */
  record Single(Slot slot) implements Step {
    @Override
    public void run(Walk walk) {
      walk.convert(slot);
    }

    @Override
    public Extent extent() {
      return slot.fromLength() > 0 && slot.toLength() > 0
          ? new Extent(slot.fromLength(), slot.toLength(), true)
          : Extent.UNKNOWN;
    }
  }

  /** The occurrences of a periodic group, or of one field in it. */
  record Occurrences(String group, Range range, List<Step> members) implements Step {
    @Override
    public void run(Walk walk) {
      int last = walk.last(range, group, Walk.NO_OCCURRENCE);
      for (int occurrence = range.from(); occurrence <= last; occurrence++) {
        walk.occurrence = occurrence;
        for (Step member : members) {
          member.run(walk);
        }
      }
      walk.occurrence = Walk.NO_OCCURRENCE;
    }

    @Override
    public Extent extent() {
      return members.stream().map(Step::extent).reduce(Extent.NOTHING, Extent::plus).times(range);
    }
  }

  /**
   * The values of an MU field.
   *
   * @param periodic whether that field is in a periodic group, which a superdescriptor can be
   *     without it
   */
  record Values(String field, boolean periodic, Range range, Step each) implements Step {
    @Override
    public void run(Walk walk) {
      int last = walk.last(range, field, periodic ? walk.occurrence : Walk.NO_OCCURRENCE);
      for (int index = range.from(); index <= last; index++) {
        each.run(walk);
      }
    }

    @Override
    public Extent extent() {
      return each.extent().times(range);
    }
  }

  /**
   * A count that a later range up to N needs.
   *
   * @param shown false if the client did not ask for it
   */
  record Count(Slot slot, boolean shown) implements Step {
    @Override
    public void run(Walk walk) {
      walk.noteCount(slot.source().name(), walk.peekNumber(slot));
      if (shown) {
        walk.convert(slot);
      } else {
        walk.in.take(slot.fromLength());
      }
    }

    @Override
    public Extent extent() {
      return new Extent(slot.fromLength(), shown ? slot.toLength() : 0, true);
    }
  }

  /** The length of a long value, which may come bare later. */
  record Length(Slot slot) implements Step {
    @Override
    public void run(Walk walk) {
      walk.lengthsOf(slot.source().name()).add(walk.peekNumber(slot));
      walk.convert(slot);
    }

    @Override
    public Extent extent() {
      return new Extent(slot.fromLength(), slot.toLength(), true);
    }
  }

  /**
   * A value without a prefix.
   *
   * @param last whether it is all that is left of the record
   */
  record Bare(Slot slot, boolean last) implements Step {
    @Override
    public void run(Walk walk) {
      Long length = walk.lengthsOf(slot.source().name()).poll();
      if (length == null && !last) {
        throw Faults.opaque("* needs the length " + slot.source().name() + "L,4,B before it")
            .in(slot.source().name());
      }
      walk.convertBare(slot, length == null ? walk.in.remaining() : length);
    }

    @Override
    public Extent extent() {
      return Extent.UNKNOWN;
    }
  }
}
