package io.adamesh.operator.internal.metrics;

import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricMetadata;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gathers the counters and gauges of one scrape by name, since many objects add to each. */
final class Families {
  static final String PREFIX = "adamesh_";

  /** Prometheus gives these endings a meaning, and the histograms of calls end in the last. */
  private static final Pattern RESERVED =
      Pattern.compile(".*_(total|count|sum|bucket|created|info|call_seconds)");

  private record Family(MetricMetadata metadata, boolean counter, Map<Labels, Double> values) {}

  private final Map<String, Family> byName = new HashMap<>();

  /** Prometheus adds {@code _total} to the name. */
  void counter(String name, String help, Labels labels, double value) {
    if (value < 0) {
      throw new IllegalArgumentException("the counter " + name + " is negative");
    }
    add(name, help, /* counter= */ true, labels, value);
  }

  void gauge(String name, String help, Labels labels, double value) {
    add(name, help, /* counter= */ false, labels, value);
  }

  /** Refuses what would make Prometheus reject the whole scrape. */
  private void add(String name, String help, boolean counter, Labels labels, double value) {
    if (RESERVED.matcher(name).matches()) {
      throw new IllegalArgumentException("the ending of the name " + name + " is reserved");
    }
    Family family =
        byName.computeIfAbsent(
            name,
            any -> new Family(new MetricMetadata(PREFIX + name, help), counter, new HashMap<>()));
    if (family.counter() != counter || family.values().putIfAbsent(labels, value) != null) {
      throw new IllegalArgumentException("the name " + name + " is taken");
    }
  }

  Stream<MetricSnapshot> snapshots() {
    return byName.values().stream().map(Families::snapshot);
  }

  private static MetricSnapshot snapshot(Family family) {
    Stream<Map.Entry<Labels, Double>> values = family.values().entrySet().stream();
    return family.counter()
        ? new CounterSnapshot(
            family.metadata(),
            values
                .map(
                    each ->
                        CounterDataPointSnapshot.builder()
                            .labels(each.getKey())
                            .value(each.getValue())
                            .build())
                .toList())
        : new GaugeSnapshot(
            family.metadata(),
            values
                .map(
                    each ->
                        GaugeDataPointSnapshot.builder()
                            .labels(each.getKey())
                            .value(each.getValue())
                            .build())
                .toList());
  }
}
