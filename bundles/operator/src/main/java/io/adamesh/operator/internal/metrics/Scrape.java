package io.adamesh.operator.internal.metrics;

import io.adamesh.api.Health;
import io.adamesh.api.Text;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CallTimes;
import io.adamesh.api.operator.ManagedObject;
import io.prometheus.metrics.config.EscapingScheme;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One reading of all metrics. What cannot be read is left out and counted, and the rest goes on.
 */
public final class Scrape {
  public static final String CONTENT_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

  /** The most objects of one type that get metrics. */
  public static final int MOST_OF_A_TYPE = 2000;

  private final Families families = new Families();
  private final List<MetricSnapshot> histograms = new ArrayList<>();
  private final Map<String, Integer> countByType = new HashMap<>();
  private final List<String> leftOut = new ArrayList<>();

  /** Reads everything now. It may wait. */
  public Scrape(List<ManagedObject> objects, CallTimes times, Health health) {
    objects.forEach(object -> attempt(titleOf(object), () -> add(object)));
    attempt("the times of calls", () -> histograms.addAll(CallMetrics.of(times.read(), families)));
    attempt("the JVM", () -> JvmMetrics.addTo(families));
    attempt(
        "the health",
        () ->
            families.gauge(
                "healthy",
                "1 while /health answers 200, and else 0",
                Labels.EMPTY,
                health.problems().isEmpty() ? 1 : 0));
    families.gauge(
        "readings_left_out",
        "Objects and values that this scrape lacks; the log says why",
        Labels.EMPTY,
        leftOut.size());
  }

  /** What could not be read, each with its cause. */
  public List<String> leftOut() {
    return List.copyOf(leftOut);
  }

  /** Writes it in Prometheus's text format. */
  public void writeTo(OutputStream out) throws IOException {
    PrometheusTextFormatWriter.create()
        .write(
            out,
            new MetricSnapshots(Stream.concat(families.snapshots(), histograms.stream()).toList()),
            EscapingScheme.UNDERSCORE_ESCAPING);
  }

  private void add(ManagedObject object) {
    if (!ObjectMetrics.isWanted(object)) {
      return;
    }
    if (countByType.merge(object.type(), 1, Integer::sum) > MOST_OF_A_TYPE) {
      leftOut.add(titleOf(object) + ": there are more than " + MOST_OF_A_TYPE + " of its type");
      return;
    }
    ObjectMetrics metrics = new ObjectMetrics(object);
    for (Attribute attribute : object.attributes()) {
      attempt(attribute.name() + " of " + titleOf(object), () -> metrics.add(attribute, families));
    }
  }

  private void attempt(String what, Runnable reading) {
    try {
      reading.run();
    } catch (RuntimeException | LinkageError fault) {
      leftOut.add(what + ": " + Text.causeOf(fault));
    }
  }

  private static String titleOf(ManagedObject object) {
    return object.name() == null ? object.type() : object.type() + " " + object.name();
  }
}
