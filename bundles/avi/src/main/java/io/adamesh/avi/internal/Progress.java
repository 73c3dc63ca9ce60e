package io.adamesh.avi.internal;

import io.adamesh.api.Messages;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** How far a utility has come. One thread writes it, and any may read it. */
final class Progress {
  private static final int RECORDS_A_MESSAGE = 10_000;

  private final String title;
  private final Messages messages;
  private final Map<String, Long> counts = new LinkedHashMap<>();
  private String state = "running";

  Progress(String title, Messages messages) {
    this.title = title;
    this.messages = messages;
  }

  /** Counts a record that is, for example, {@code copied}. */
  synchronized void step(String what) {
    if (counts.merge(what, 1L, Long::sum) % RECORDS_A_MESSAGE == 0) {
      messages.issue("AMH1210I", toString());
    }
  }

  synchronized void end(String how) {
    state = how;
    messages.issue("AMH1210I", toString());
  }

  @Override
  public synchronized String toString() {
    return title
        + " is "
        + state
        + counts.entrySet().stream()
            .map(each -> ", " + each.getValue() + " records " + each.getKey())
            .collect(Collectors.joining());
  }
}
