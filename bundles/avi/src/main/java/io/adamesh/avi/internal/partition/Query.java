package io.adamesh.avi.internal.partition;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.netty.buffer.ByteBufAllocator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A call of Vista's own to a partition, written as the client would and with its password. */
final class Query {
  private static final String BUFFER_ORDER = "FRSVIM";

  /** Room for the values of descriptors. It is a limit, and nobody allocates it. */
  private static final int OWN_RECORD_BYTES = 1 << 20;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Buffer(char type, long size, byte[] content) {}

  private final Errand errand;
  private final CommandCode command;
  private final RequestBuilder request;
  private final List<Buffer> buffers = new ArrayList<>();
  private final char[] options = {' ', ' ', ' '};
  private int sets;

  Query(Errand errand, CommandCode command) {
    this.errand = errand;
    this.command = command;
    request = new RequestBuilder(errand.request.architecture(), command);
    for (Acbx field : List.of(Acbx.ADDITIONS_3, Acbx.ADDITIONS_4, Acbx.USER_AREA)) {
      copy(field);
    }
    if (errand.command == CommandCode.S9) {
      // It names a list there, and gives no cipher code.
      set(Acbx.ADDITIONS_4, 0);
    }
    if (command.effect() == CommandCode.Effect.HOLDS) {
      option(1, errand.option(1) == 'R' || errand.option(1) == 'O' ? 'R' : ' ');
      option(3, errand.option(3));
    }
  }

  Query set(Acbx field, long value) {
    request.set(field, value);
    return this;
  }

  Query set(Acbx field, String text) {
    request.set(field, text);
    return this;
  }

  Query set(Acbx field, byte[] value) {
    request.control().setBytes(field, value);
    return this;
  }

  /** Takes a field from the client's control block. */
  Query copy(Acbx field) {
    return set(field, errand.request.bytes(field));
  }

  Query option(int number, char letter) {
    options[number - 1] = letter;
    return this;
  }

  Query input(char type, byte[] content) {
    buffers.add(new Buffer(type, content.length, content));
    return this;
  }

  Query output(char type, long size) {
    buffers.add(new Buffer(type, size, new byte[0]));
    return this;
  }

  /** Asks for what the client's format buffers do, in the room that its reply has left. */
  Query reading(Batch batch) {
    return reading(batch, Long.MAX_VALUE);
  }

  Query reading(Batch batch, long mostBytes) {
    for (int set = 0; set < batch.sets(); set++) {
      reading(batch.format(set), Math.min(mostBytes, batch.room(set)));
    }
    return this;
  }

  /** Adds a format buffer of Vista's own. */
  Query reading(String format) {
    return reading(errand.dialect().buffer(format), OWN_RECORD_BYTES);
  }

  /** Asks for up to so many records. Call it after the format buffers are added. */
  Query records(int count) {
    if (count > 1) {
      option(1, options[0] == 'R' ? 'O' : 'M').set(Acbx.ISN_LOWER_LIMIT, count);
      for (int set = 0; set < sets; set++) {
        output('M', Integer.BYTES + (long) count * Batch.ENTRY_BYTES);
      }
    }
    return this;
  }

  CommandCode command() {
    return command;
  }

  Message build(Partition partition, ByteBufAllocator allocator) {
    request
        .file(partition.target().database(), partition.target().file())
        .set(Acbx.OPTIONS, new String(options));
    buffers.sort(Comparator.comparingInt(buffer -> BUFFER_ORDER.indexOf(buffer.type())));
    buffers.forEach(buffer -> request.buffer(buffer.type(), buffer.size(), buffer.content()));
    return request.build(allocator);
  }

  private Query reading(byte[] format, long room) {
    sets++;
    return input('F', format).output('R', room);
  }
}
