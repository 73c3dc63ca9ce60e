package io.adamesh.afp.internal.session;

import io.adamesh.afp.internal.call.Answer;
import io.adamesh.afp.internal.call.Request;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Response;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Reads of single records that stand in for the reads of a sequence. */
final class ByIsn {
  private ByIsn() {}

  /** The L1 or L4 that reads a record as a client's call would. */
  static Request request(Request client, long isn) {
    boolean returns = client.holds() && (client.option(1) == 'R' || client.option(1) == 'O');
    return client
        .without("SVIM")
        .with(Acbx.COMMAND, client.holds() ? "L4" : "L1")
        .withCommandId(client.holds() ? client.control().commandId() : 0)
        .withOption(1, returns ? 'R' : ' ')
        .withOption(2, ' ')
        .with(Acbx.ISN, isn);
  }

  /** How many entries a multifetch has room for in its directories. */
  static long capacity(Request multifetch) {
    long asked = multifetch.get(Acbx.ISN_LOWER_LIMIT);
    long most = asked > 0 ? asked : Long.MAX_VALUE;
    for (int set = 0; set < Math.max(1, multifetch.count('F')); set++) {
      most = Math.min(most, (multifetch.size('M', set) - Integer.BYTES) / Answer.ENTRY_BYTES);
    }
    return most;
  }

  /** The reply to a multifetch that has these records, of which there is at least one. */
  static Answer batchOf(Request multifetch, List<Answer> records) {
    if (capacity(multifetch) < records.size()) {
      return Responses.NO_ROOM_FOR_ENTRY;
    }
    List<Answer.Part> parts = new ArrayList<>();
    for (int set = 0; set < Math.max(1, multifetch.count('F')); set++) {
      ByteArrayOutputStream data = new ByteArrayOutputStream();
      ByteBuffer directory =
          ByteBuffer.allocate(Integer.BYTES + records.size() * Answer.ENTRY_BYTES);
      directory.order(multifetch.architecture().byteOrder()).putInt(records.size());
      for (Answer record : records) {
        data.writeBytes(record.content('R', set));
        directory
            .putInt(record.content('R', set).length)
            .putInt(Response.OK)
            .putInt((int) record.isn())
            .putInt(0);
      }
      parts.add(new Answer.Part('R', data.toByteArray()));
      parts.add(new Answer.Part('M', directory.array()));
    }
    return records.get(0).with(records.get(0).isn(), 0, parts);
  }
}
