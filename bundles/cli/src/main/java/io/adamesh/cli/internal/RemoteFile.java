package io.adamesh.cli.internal;

import io.adamesh.adatcp.client.AdatcpClient;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.call.Response;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.FieldList;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.format.Projection;
import io.adamesh.fields.value.FieldRecord;
import io.adamesh.fields.value.RecordMaps;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A session that reads one file: OP, LF for its fields, the calls of a {@link Pass}, and CL. */
final class RemoteFile {
  private static final String ISN = "ISN";

  /** Buffers start below the least LU that a node can have, and grow when they prove too short. */
  private static final int FIRST_BUFFER_BYTES = 2048;

  private static final int MAX_BUFFER_BYTES = 512 << 20;
  private static final int GROWTH = 4;

  /** In OP's reply, these bits of the ISN lower limit are zero only for a mainframe. */
  private static final long OPEN_SYSTEMS_BITS = 0xF000_0000L;

  final Encoding encoding;
  final Fdt fdt;
  private final AdatcpClient client;
  private final FileAddress address;
  private final Projection projection;
  private int bufferBytes = FIRST_BUFFER_BYTES;

  /** Opens a session for these fields and groups, or for all if there are no names. */
  RemoteFile(AdatcpClient client, FileAddress address, List<String> fieldNames) throws IOException {
    this.client = client;
    this.address = address;
    Message opened =
        require(call(RequestBuilder.of(CommandCode.OP).file(address.dbid(), 0).input('R', "ACC.")));
    boolean mainframe = (opened.get(Acbx.ISN_LOWER_LIMIT) & OPEN_SYSTEMS_BITS) == 0;
    encoding = mainframe ? Encoding.DEFAULT.withMainframeRanges() : Encoding.DEFAULT;
    Message listed = require(callGrowing(() -> request(CommandCode.LF).set(Acbx.OPTIONS, " X")));
    fdt = FieldList.parse(recordBuffer(listed), encoding).fdt();
    projection = Projection.of(fdt, fieldNames.stream().map(this::fieldName).toList());
    bufferBytes = FIRST_BUFFER_BYTES;
  }

  /** What a name stands for. Names have a case, so capitals are only the second guess. */
  Definition definition(String name) {
    Definition found = fdt.find(name);
    found = found != null ? found : fdt.find(name.toUpperCase(Locale.ROOT));
    if (found == null) {
      throw Refusal.failed(
          "%s has no field '%s'; it has %s"
              .formatted(address.name(), name, names(fdt.definitions())));
    }
    return found;
  }

  String descriptorName(String name) {
    Definition found = definition(name);
    if (!found.isDescriptor()) {
      throw Refusal.failed(
          "%s is no descriptor; %s has these: %s"
              .formatted(found.name(), address.name(), names(fdt.descriptors())));
    }
    return found.name();
  }

  /** The keys of each record. */
  List<String> columns() {
    return List.copyOf(row(0, FieldRecord.empty(fdt)).keySet());
  }

  RequestBuilder request(CommandCode command) {
    return RequestBuilder.of(command).file(address.dbid(), address.file());
  }

  Message call(RequestBuilder request) throws IOException {
    return client.call(request);
  }

  /** Asks for a record's fields, with a new request for each size of buffer that is tried. */
  Message read(Supplier<RequestBuilder> request) throws IOException {
    return callGrowing(() -> request.get().input('F', projection.formatBuffer()));
  }

  /** The record with an ISN, if there is one. */
  Optional<Map<String, @Nullable Object>> record(long isn) throws IOException {
    Message reply = read(() -> request(CommandCode.L1).set(Acbx.ISN, isn));
    return reply.response() == Responses.NO_SUCH_RECORD
        ? Optional.empty()
        : Optional.of(recordOf(reply));
  }

  /** The record in a reply to {@link #read}, with its ISN first. */
  Map<String, @Nullable Object> recordOf(Message reply) {
    return row(require(reply).get(Acbx.ISN), projection.decode(recordBuffer(reply), encoding));
  }

  Message require(Message reply) {
    if (reply.response() != Response.OK) {
      throw Refusal.failed(
          reply.command() + " for " + address.name() + " got " + Responses.describe(reply));
    }
    return reply;
  }

  void close() throws IOException {
    require(call(RequestBuilder.of(CommandCode.CL).file(address.dbid(), 0)));
  }

  private Message callGrowing(Supplier<RequestBuilder> request) throws IOException {
    Message reply = call(request.get().output('R', bufferBytes));
    while (reply.response() == Responses.BUFFER_TOO_SHORT && bufferBytes < MAX_BUFFER_BYTES) {
      bufferBytes *= GROWTH;
      reply = call(request.get().output('R', bufferBytes));
    }
    return reply;
  }

  private String fieldName(String name) {
    if (definition(name) instanceof Field field) {
      return field.name();
    }
    throw Refusal.failed(name + " is derived from other fields: name those in --fields");
  }

  private Map<String, @Nullable Object> row(long isn, FieldRecord record) {
    Map<String, @Nullable Object> all = RecordMaps.toMap(record, encoding);
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    row.put(ISN, isn);
    List<String> asked = projection.fields().stream().map(Field::name).toList();
    for (Field field : projection.fields()) {
      String key = Objects.requireNonNullElse(field.periodicGroup(), field.name());
      row.put(key, all.get(key));
      if (field.has(Option.PE) && all.get(key) instanceof List<?> occurrences) {
        occurrences.forEach(members -> ((Map<?, ?>) members).keySet().retainAll(asked));
      }
    }
    return row;
  }

  private static String names(List<Definition> definitions) {
    return definitions.isEmpty()
        ? "none"
        : definitions.stream().map(Definition::name).collect(Collectors.joining(" "));
  }

  private static ByteBuffer recordBuffer(Message reply) {
    return ByteBuffer.wrap(reply.bufferBytes(reply.findBuffer('R', 0)));
  }
}
