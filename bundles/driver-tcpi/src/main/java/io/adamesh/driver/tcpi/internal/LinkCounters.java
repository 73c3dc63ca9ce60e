package io.adamesh.driver.tcpi.internal;

import io.adamesh.api.operator.Attribute;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/** What has crossed a link, over all its connections. */
final class LinkCounters {
  private final LongAdder packetsSent = new LongAdder();
  private final LongAdder packetsReceived = new LongAdder();
  private final LongAdder bytesSent = new LongAdder();
  private final LongAdder bytesReceived = new LongAdder();
  private final LongAdder connects = new LongAdder();

  void sent(int bytes) {
    packetsSent.increment();
    bytesSent.add(bytes);
  }

  void received(int bytes) {
    packetsReceived.increment();
    bytesReceived.add(bytes);
  }

  void connected() {
    connects.increment();
  }

  List<Attribute> attributes() {
    return List.of(
        Attribute.counter("Connects", "Times that the link came up", connects::sum),
        Attribute.counter("PacketsSent", "Packets sent", packetsSent::sum),
        Attribute.counter("PacketsReceived", "Packets received", packetsReceived::sum),
        Attribute.counter("BytesSent", "Bytes sent", bytesSent::sum),
        Attribute.counter("BytesReceived", "Bytes received", bytesReceived::sum));
  }
}
