package io.adamesh.saf.kernel.internal.rules.text;

import io.adamesh.deck.Finding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Collects faults and warnings, up to {@value #LIMIT} of each. */
public final class Findings {
  private static final int LIMIT = 200;
  private static final int MAX_CAUSE_LENGTH = 500;

  private final List<Finding> faults = new ArrayList<>();
  private final List<Finding> warnings = new ArrayList<>();

  public void fault(Place place, String cause) {
    add(faults, place, cause);
  }

  public void warn(Place place, String cause) {
    add(warnings, place, cause);
  }

  public void report(Place place, boolean fault, String cause) {
    add(fault ? faults : warnings, place, cause);
  }

  public List<Finding> faults() {
    return sorted(faults);
  }

  public List<Finding> warnings() {
    return sorted(warnings);
  }

  private static void add(List<Finding> list, Place place, String cause) {
    if (list.size() <= LIMIT) {
      String text = list.size() < LIMIT ? cause : "more like these are not shown";
      list.add(
          new Finding(
              place.file(),
              place.line(),
              text.substring(0, Math.min(text.length(), MAX_CAUSE_LENGTH))));
    }
  }

  private static List<Finding> sorted(List<Finding> list) {
    return Stream.concat(
            list.stream()
                .limit(LIMIT)
                .sorted(Comparator.comparing(Finding::file).thenComparingInt(Finding::line)),
            list.stream().skip(LIMIT))
        .toList();
  }
}
