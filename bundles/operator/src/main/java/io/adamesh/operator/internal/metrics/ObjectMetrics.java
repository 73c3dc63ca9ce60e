package io.adamesh.operator.internal.metrics;

import io.adamesh.api.driver.Line;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.ManagedObject;
import io.prometheus.metrics.model.snapshots.Labels;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Derives metrics from the counters and gauges that one managed object declares. */
final class ObjectMetrics {
  private static final Pattern WORD_START = Pattern.compile("(?<=[a-z0-9])(?=[A-Z])|[^A-Za-z0-9]+");
  private static final Pattern LINK_OF_A_HOST =
      Pattern.compile("[^.]+\\.(\\p{XDigit}{8}|\\p{XDigit}{32})");
  private static final Set<String> ALWAYS_NAMED = Set.of("Driver", "Link", "Target");
  private static final String DAYS = "Days";

  private final ManagedObject object;
  private final String type;
  private final Labels labels;
  private final String suffix;

  ObjectMetrics(ManagedObject object) {
    this.object = object;
    type = snakeCase(object.type());
    String name = object.name();
    boolean alwaysNamed = ALWAYS_NAMED.contains(object.type());
    Labels own = name == null ? Labels.EMPTY : Labels.of(alwaysNamed ? type : "name", name);
    labels = isLink(object) ? own.add("driver", valueOf(object, "Driver")) : own;
    // Such a type may have an object for the whole too, and a sum must not count both.
    suffix = name == null || alwaysNamed ? "" : "_by_name";
  }

  /**
   * A model has no traffic. Clients' hosts come and go without end, and their driver counts them.
   */
  static boolean isWanted(ManagedObject object) {
    return !isLink(object)
        || !(LINK_OF_A_HOST.matcher(String.valueOf(object.name())).matches()
            || valueOf(object, "State").equals(Line.State.MODEL.name()));
  }

  void add(Attribute attribute, Families families) {
    switch (attribute.kind()) {
      case COUNTER ->
          families.counter(nameOf(attribute.name()), attribute.help(), labels, numberOf(attribute));
      case GAUGE -> addGauge(attribute, families);
      case STATE, PARAMETER -> {
        if (attribute.name().equals("State")
            && (isLink(object) || object.type().equals("Driver"))) {
          addState(String.valueOf(attribute.reader().get()), families);
        }
      }
    }
  }

  /** Prometheus wants times in seconds, and keeps the ending {@code _count} for histograms. */
  private void addGauge(Attribute attribute, Families families) {
    String name = attribute.name();
    if (name.contains(DAYS)) {
      families.gauge(
          nameOf(name.replace(DAYS, "Seconds")),
          attribute.help().replace(DAYS, "Seconds, in whole days,"),
          labels,
          numberOf(attribute) * TimeUnit.DAYS.toSeconds(1));
    } else {
      String plural =
          name.endsWith("Count") ? name.substring(0, name.lastIndexOf("Count")) + "s" : name;
      families.gauge(nameOf(plural), attribute.help(), labels, numberOf(attribute));
    }
  }

  private void addState(String now, Families families) {
    Set<Line.State> possible =
        isLink(object)
            ? EnumSet.complementOf(EnumSet.of(Line.State.MODEL))
            : EnumSet.of(Line.State.CLOSED, Line.State.OPEN);
    for (Line.State state : possible) {
      families.gauge(
          nameOf("State"),
          "1 for the state that the " + type + " is in, and 0 for the others",
          labels.add("state", state.name()),
          state.name().equals(now) ? 1 : 0);
    }
  }

  private String nameOf(String attribute) {
    return type + "_" + snakeCase(attribute) + suffix;
  }

  private static double numberOf(Attribute attribute) {
    return ((Number) attribute.reader().get()).doubleValue();
  }

  private static boolean isLink(ManagedObject object) {
    return object.type().equals("Link");
  }

  private static String valueOf(ManagedObject object, String attribute) {
    return object.attributes().stream()
        .filter(each -> each.name().equals(attribute))
        .map(each -> String.valueOf(each.reader().get()))
        .findFirst()
        .orElse("");
  }

  private static String snakeCase(String name) {
    return WORD_START.matcher(name).replaceAll("_").toLowerCase(Locale.ROOT);
  }
}
