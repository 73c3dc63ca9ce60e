package io.adamesh.avi.internal;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Message;
import io.adamesh.avi.internal.partition.Partition;
import io.adamesh.avi.internal.partition.PartitionedFile;
import io.adamesh.deck.FileName;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records that an ET or BT with option M frees, by their real names. */
final class HoldList {
  private record Held(FileName file, long isn) {}

  private final Exchange exchange;
  private final List<Held> records = new ArrayList<>();
  private boolean translated;

  private HoldList(Exchange exchange) {
    this.exchange = exchange;
  }

  /**
   * Reads the ISN buffer: a count and then files and ISNs, or else bare ISNs of the call's file.
   *
   * @return null if it is empty, so that all holds are freed
   * @throws IllegalArgumentException if it is neither
   */
  static @Nullable HoldList of(Exchange exchange) {
    Message request = exchange.request;
    ByteBuffer listed =
        ByteBuffer.wrap(request.bufferBytes(request.findBuffer('I', 0)))
            .order(request.architecture().byteOrder());
    if (!listed.hasRemaining()) {
      return null;
    }
    HoldList list = new HoldList(exchange);
    if (!exchange.view.hasRulesFor(exchange.source.id)) {
      return list;
    }
    int ownFile = (int) request.get(Acbx.FILE_NUMBER);
    boolean counted =
        listed.remaining() >= Integer.BYTES
            && Integer.toUnsignedLong(listed.getInt(0))
                <= (listed.remaining() - Integer.BYTES) / Long.BYTES;
    if (!counted && (ownFile == 0 || listed.remaining() < Integer.BYTES)) {
      throw new IllegalArgumentException("the ISN buffer of option M is too short for its count");
    }
    list.translated = true;
    for (int left = counted ? listed.getInt() : listed.remaining() / Integer.BYTES;
        left > 0;
        left--) {
      int file = counted ? listed.getInt() : ownFile;
      list.add(file, Integer.toUnsignedLong(listed.getInt()));
    }
    return list;
  }

  private void add(int file, long isn) {
    Route route = exchange.view.routeOf(new FileName(exchange.source.id, file));
    PartitionedFile partitioned = route.partitioned();
    if (partitioned == null) {
      records.add(new Held(route.file(), isn));
      return;
    }
    Partition partition = partitioned.partitionOf(isn);
    if (partition != null) {
      records.add(new Held(partition.target(), partitioned.realIsn(isn)));
    }
  }

  /** The client's request with the records of one target. */
  Message requestFor(int target) {
    if (!translated && target == exchange.source.id) {
      return Requests.copy(exchange.request, exchange.allocator);
    }
    List<Held> there = records.stream().filter(held -> held.file().database() == target).toList();
    ByteBuffer listed =
        ByteBuffer.allocate(Integer.BYTES + there.size() * Long.BYTES)
            .order(exchange.request.architecture().byteOrder());
    listed.putInt(there.size());
    there.forEach(held -> listed.putInt(held.file().file()).putInt((int) held.isn()));
    return Requests.with(exchange.request, 'I', listed.array(), exchange.allocator);
  }
}
