package io.adamesh.deck.internal;

import io.adamesh.deck.Finding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Collects faults and warnings, up to a bound, so that a file of rubbish costs little. */
public final class Findings {
  private static final int LIMIT = 1000;
  private static final int EXCERPT_LENGTH = 60;

  private final List<Finding> faults = new ArrayList<>();
  private final List<Finding> warnings = new ArrayList<>();

  /** Shortens what a user wrote, for quoting it in a cause. */
  public static String excerpt(String text) {
    return text.length() <= EXCERPT_LENGTH ? text : text.substring(0, EXCERPT_LENGTH) + "...";
  }

  public void fault(Place place, String cause) {
    add(faults, place, cause);
  }

  public void warn(Place place, String cause) {
    add(warnings, place, cause);
  }

  public List<Finding> faults() {
    return inOrder(faults);
  }

  public List<Finding> warnings() {
    return inOrder(warnings);
  }

  private static void add(List<Finding> list, Place place, String cause) {
    if (list.size() <= LIMIT) {
      String text = list.size() < LIMIT ? cause : "no more are listed than the first " + LIMIT;
      list.add(new Finding(place.file(), place.line(), text));
    }
  }

  private static List<Finding> inOrder(List<Finding> list) {
    return list.stream()
        .distinct()
        .sorted(Comparator.comparing(Finding::file).thenComparingInt(Finding::line))
        .toList();
  }
}
