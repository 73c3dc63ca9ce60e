package io.adamesh.node.internal.lines;

import io.adamesh.api.operator.Attribute;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Statistics whose counters can start again from zero, although their owners only count up. */
final class Resettable {
  private final List<Attribute> sources;
  private final Map<String, Long> zeros = new ConcurrentHashMap<>();

  Resettable(List<Attribute> sources) {
    this.sources = sources;
  }

  List<Attribute> attributes() {
    return sources.stream()
        .map(
            each ->
                each.kind() == Attribute.Kind.COUNTER
                    ? each.readBy(() -> -zeros.getOrDefault(each.name(), 0L) + countOf(each))
                    : each)
        .toList();
  }

  void reset() {
    sources.stream()
        .filter(each -> each.kind() == Attribute.Kind.COUNTER)
        .forEach(each -> zeros.put(each.name(), countOf(each)));
  }

  private static long countOf(Attribute counter) {
    return ((Number) counter.reader().get()).longValue();
  }
}
