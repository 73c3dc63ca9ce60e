package io.adamesh.cli.internal;

import io.adamesh.adatcp.client.AdatcpClient;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.call.Response;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.FieldList;
import io.adamesh.fields.format.Projection;
import io.adamesh.fields.value.FieldRecord;
import io.adamesh.fields.value.RecordMaps;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads a file from first record to last: OP, LF for its fields, an L2 for each record, CL. */
final class FileCursor {
  private static final String ISN = "ISN";

  /** Buffers start below the least LU that a node can have, and grow when they prove too short. */
  private static final int FIRST_BUFFER_BYTES = 2048;

  private static final int MAX_BUFFER_BYTES = 512 << 20;
  private static final int GROWTH = 4;

  /** In OP's reply, these bits of the ISN lower limit are zero only for a mainframe. */
  private static final long OPEN_SYSTEMS_BITS = 0xF000_0000L;

  private final AdatcpClient client;
  private final int dbid;
  private final int file;
  private final Encoding encoding;
  private final Fdt fdt;
  private final Projection projection;
  private int bufferBytes = FIRST_BUFFER_BYTES;
  private int sequence = 1;
  private long lastIsn;

  private FileCursor(AdatcpClient client, int dbid, int file) throws IOException {
    this.client = client;
    this.dbid = dbid;
    this.file = file;
    Message opened =
        require(
            CommandCode.OP,
            client.call(RequestBuilder.of(CommandCode.OP).file(dbid, 0).input('R', "ACC.")));
    boolean mainframe = (opened.get(Acbx.ISN_LOWER_LIMIT) & OPEN_SYSTEMS_BITS) == 0;
    encoding = mainframe ? Encoding.DEFAULT.withMainframeRanges() : Encoding.DEFAULT;
    Message listed =
        require(CommandCode.LF, callGrowing(() -> request(CommandCode.LF).set(Acbx.OPTIONS, " X")));
    fdt = FieldList.parse(recordBuffer(listed), encoding).fdt();
    projection = Projection.of(fdt, List.of());
    bufferBytes = FIRST_BUFFER_BYTES;
  }

  static FileCursor open(AdatcpClient client, int dbid, int file) throws IOException {
    return new FileCursor(client, dbid, file);
  }

  /** The keys of each record. */
  List<String> columns() {
    return List.copyOf(row(0, FieldRecord.empty(fdt)).keySet());
  }

  /** The next record, with its ISN first; nothing after the last. */
  Optional<Map<String, @Nullable Object>> next() throws IOException {
    Message reply =
        callGrowing(
            () ->
                request(CommandCode.L2)
                    .set(Acbx.COMMAND_ID, "R%03d".formatted(sequence))
                    .set(Acbx.ISN, lastIsn)
                    .input('F', projection.formatBuffer()));
    if (reply.response() == Response.END_OF_DATA) {
      return Optional.empty();
    }
    lastIsn = require(CommandCode.L2, reply).get(Acbx.ISN);
    return Optional.of(row(lastIsn, projection.decode(recordBuffer(reply), encoding)));
  }

  void close() throws IOException {
    require(CommandCode.CL, client.call(RequestBuilder.of(CommandCode.CL).file(dbid, 0)));
  }

  /**
   * A failed L2 may have moved its sequence on. So each further try starts a new one, after the
   * last ISN that was read, and no record is skipped.
   */
  private Message callGrowing(Supplier<RequestBuilder> request) throws IOException {
    Message reply = client.call(request.get().output('R', bufferBytes));
    while (reply.response() == Responses.BUFFER_TOO_SHORT && bufferBytes < MAX_BUFFER_BYTES) {
      bufferBytes *= GROWTH;
      sequence++;
      reply = client.call(request.get().output('R', bufferBytes));
    }
    return reply;
  }

  private RequestBuilder request(CommandCode command) {
    return RequestBuilder.of(command).file(dbid, file);
  }

  private Message require(CommandCode command, Message reply) {
    if (reply.response() != Response.OK) {
      throw Refusal.failed(
          command + " for " + dbid + "." + file + " got " + Responses.describe(reply));
    }
    return reply;
  }

  private Map<String, @Nullable Object> row(long isn, FieldRecord record) {
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    row.put(ISN, isn);
    row.putAll(RecordMaps.toMap(record, encoding));
    return row;
  }

  private static ByteBuffer recordBuffer(Message reply) {
    return ByteBuffer.wrap(reply.bufferBytes(reply.findBuffer('R', 0)));
  }
}
