package io.adamesh.operator.internal.metrics;

import io.adamesh.api.operator.CallTimes;
import io.prometheus.metrics.model.snapshots.ClassicHistogramBuckets;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot.HistogramDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import java.util.List;
import java.util.stream.Stream;

/**
 * The histograms of calls. Those served for other nodes have other names, so sums count a call
 * once.
 */
final class CallMetrics {
  private static final List<Double> BOUNDS_SECONDS =
      Stream.concat(
              CallTimes.BOUNDS_MICROS.stream().map(micros -> micros / 1e6),
              Stream.of(Double.POSITIVE_INFINITY))
          .toList();

  private CallMetrics() {}

  /** Adds the counts of errors to the families, and returns the histograms. */
  static List<MetricSnapshot> of(List<CallTimes.Series> all, Families families) {
    return List.of(
        side(
            "client",
            "this node's clients",
            all.stream().filter(CallTimes.Series::ownClients),
            families),
        side(
            "served",
            "other nodes' clients",
            all.stream().filter(each -> !each.ownClients()),
            families));
  }

  private static MetricSnapshot side(
      String side, String whose, Stream<CallTimes.Series> all, Families families) {
    HistogramSnapshot.Builder histogram =
        HistogramSnapshot.builder()
            .name(Families.PREFIX + side + "_call_seconds")
            .help(
                "How long the calls of " + whose + " took, from reaching this node to their reply");
    for (CallTimes.Series series : all.toList()) {
      Labels labels = Labels.of("target", series.target());
      families.counter(
          side + "_call_errors",
          "Calls of " + whose + " that got a response other than 0 and 3, or were given up",
          labels,
          (double) series.errors());
      histogram.dataPoint(
          HistogramDataPointSnapshot.builder()
              .labels(labels)
              .classicHistogramBuckets(ClassicHistogramBuckets.of(BOUNDS_SECONDS, series.buckets()))
              .sum(series.totalNanos() / 1e9)
              .build());
    }
    return histogram.build();
  }
}
