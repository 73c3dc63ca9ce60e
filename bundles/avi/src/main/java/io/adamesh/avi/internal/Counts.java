package io.adamesh.avi.internal;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.operator.Attribute;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;

/** The values of the statistics. Any thread may use them. */
final class Counts {
  private final Map<Count, LongAdder> values = new EnumMap<>(Count.class);

  Counts() {
    Arrays.stream(Count.values()).forEach(count -> values.put(count, new LongAdder()));
  }

  void add(Count count) {
    requireNonNull(values.get(count)).increment();
  }

  List<Attribute> attributes() {
    return values.entrySet().stream()
        .map(
            each ->
                Attribute.counter(
                    each.getKey().attribute, each.getKey().help, each.getValue()::sum))
        .toList();
  }
}
