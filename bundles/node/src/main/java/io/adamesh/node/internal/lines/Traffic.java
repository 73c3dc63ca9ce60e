package io.adamesh.node.internal.lines;

import io.adamesh.api.operator.Attribute;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The messages and bytes that have crossed a link. */
final class Traffic {
  private static final List<String> NAMES =
      List.of("MessagesReceived", "MessagesSent", "BytesReceived", "BytesSent");
  private static final List<String> HELP =
      List.of("Messages received", "Messages sent", "Bytes received", "Bytes sent");

  private final LongAdder[] counts = {
    new LongAdder(), new LongAdder(), new LongAdder(), new LongAdder()
  };

  /** The counts of some links together. */
  static List<Attribute> attributes(Supplier<Stream<Traffic>> links, Object lock) {
    return IntStream.range(0, NAMES.size())
        .mapToObj(
            at ->
                Attribute.counter(
                    NAMES.get(at),
                    HELP.get(at),
                    () -> {
                      synchronized (lock) {
                        return links.get().mapToLong(each -> each.counts[at].sum()).sum();
                      }
                    }))
        .toList();
  }

  void received(int bytes) {
    counts[0].increment();
    counts[2].add(bytes);
  }

  void sent(int bytes) {
    counts[1].increment();
    counts[3].add(bytes);
  }

  void add(Traffic other) {
    for (int at = 0; at < counts.length; at++) {
      counts[at].add(other.counts[at].sum());
    }
  }
}
