package io.adamesh.ues.internal;

import io.adamesh.api.operator.Attribute;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.Supplier;

/** How the calls to one target came out. It lasts as long as the bundle. */
final class Counts {
  final LongAdder converted = new LongAdder();
  final LongAdder passed = new LongAdder();
  final LongAdder failed = new LongAdder();
  final LongAdder emptyRanges = new LongAdder();
  final LongAdder fdtsFetched = new LongAdder();

  /** The attributes for the sum of some. */
  static List<Attribute> attributes(Supplier<Collection<Counts>> all) {
    return List.of(
        counter("Converted", "Calls that were converted", all, counts -> counts.converted),
        counter("PassedThrough", "Calls that needed no conversion", all, counts -> counts.passed),
        counter(
            "Failed",
            "Calls whose request or reply could not be converted",
            all,
            counts -> counts.failed),
        counter(
            "EmptyRanges",
            "Ranges that were empty only in the database's order",
            all,
            counts -> counts.emptyRanges),
        counter("FdtsFetched", "FDTs that were read with LF", all, counts -> counts.fdtsFetched));
  }

  private static Attribute counter(
      String name,
      String help,
      Supplier<Collection<Counts>> all,
      Function<Counts, LongAdder> count) {
    return Attribute.counter(
        name, help, () -> all.get().stream().map(count).mapToLong(LongAdder::sum).sum());
  }

  @Override
  public String toString() {
    return "CONVERTED=%s PASSED=%s FAILED=%s EMPTYRANGES=%s"
        .formatted(converted, passed, failed, emptyRanges);
  }
}
