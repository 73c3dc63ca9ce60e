package io.adamesh.node.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Text;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Compares what the deck asks for with what has reported that it runs. */
public final class NodeHealth implements Health {
  private final Map<String, String> problems = new TreeMap<>();

  /** The part that is down while the node has no deck without faults. */
  public static final String CONFIGURATION = "The configuration";

  /** Notes a part that the deck asks for. The node is not healthy until it is up. */
  public void expect(String part) {
    down(part, "it has not started");
  }

  @Override
  public synchronized List<String> problems() {
    return problems.entrySet().stream()
        .map(each -> Text.printable(each.getKey() + ": " + each.getValue()))
        .toList();
  }

  /** Why a part does not run; empty if it does, or if the deck lacks it. */
  synchronized String causeOf(String part) {
    return problems.getOrDefault(part, "");
  }

  @Override
  public synchronized void up(String part) {
    problems.remove(part);
  }

  @Override
  public synchronized void down(String part, String cause) {
    problems.put(part, cause);
  }
}
