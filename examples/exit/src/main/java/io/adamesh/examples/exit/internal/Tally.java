package io.adamesh.examples.exit.internal;

import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Role;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.LongAdder;

/** What the exit has seen. Several loops count at once, and none waits for another. */
final class Tally {
  private final LongAdder refusals = new LongAdder();

  /** A response has 16 bits, which bounds the map. */
  private final Map<Integer, LongAdder> responses = new ConcurrentSkipListMap<>();

  void countRefusal() {
    refusals.increment();
  }

  void countResponse(int response) {
    responses.computeIfAbsent(response, first -> new LongAdder()).increment();
  }

  /** The MBean {@code adamesh:type=KeepRecords}, and the command DISPLAY RESPONSES. */
  ManagedObject managedObject() {
    return new ManagedObject(
        "KeepRecords",
        /* name= */ null,
        List.of(
            Attribute.counter("DeletesRefused", "Calls of E1 that were refused", refusals::sum)),
        List.of(
            OperatorCommand.net(
                "Display RESponses",
                "",
                Role.VIEWER,
                "Shows how often this node's targets gave each response.",
                none -> lines())));
  }

  private List<String> lines() {
    return responses.entrySet().stream()
        .map(each -> "EXA0001I: RESPONSE " + each.getKey() + " COUNT " + each.getValue().sum())
        .toList();
  }
}
