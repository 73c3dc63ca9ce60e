package io.adamesh.avi.internal;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.call.Response;
import io.adamesh.api.operator.CommandException;
import io.adamesh.deck.FileName;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.FieldList;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.format.FormatBuffer;
import io.adamesh.fields.value.FieldRecord;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads whole records, each with a format buffer that stores it again as it is. */
final class RecordCopier {
  private static final int FIRST_ROOM = 64 * 1024;
  private static final int TOO_SHORT = 53;
  private static final String COUNT = "C,4,B";

  private final UtilitySession session;
  private final int mostBytes;
  private final Fdt fdt;
  private final List<Field> fields;
  private final List<Field> counted;
  private int room = FIRST_ROOM;

  /** A record. Two are equal if their ISNs and values are. */
  record Copy(long isn, String format, ByteBuffer values) {}

  /** Reads these fields of files that have this FDT. A database fills in system fields itself. */
  RecordCopier(UtilitySession session, int mostBytes, Fdt fdt, List<Field> wanted) {
    this.session = session;
    this.mostBytes = mostBytes;
    this.fdt = fdt;
    fields =
        wanted.stream()
            .filter(field -> !field.isGroup() && field.system() == null)
            .distinct()
            .toList();
    counted =
        wanted.stream()
            .filter(
                field ->
                    field.isPeriodicGroup()
                        || (field.has(Option.MU) && field.periodicGroup() == null))
            .toList();
  }

  static Fdt fdtOf(UtilitySession session, FileName file) {
    Message reply =
        session.demand(
            session.request(CommandCode.LF, file).set(Acbx.OPTIONS, " X").output('R', FIRST_ROOM));
    try {
      return FieldList.parse(ByteBuffer.wrap(reply.bufferBytes(0)), session.encoding).fdt();
    } catch (IllegalArgumentException malformed) {
      throw new CommandException(
          "AMH1212E: The FDT of " + file + " cannot be read: " + malformed.getMessage());
    }
  }

  /** The record with this ISN or the next higher, or null. */
  @Nullable Copy from(FileName file, long lowestIsn) {
    Map<String, Integer> counts = new HashMap<>();
    long isn = lowestIsn;
    if (!counted.isEmpty()) {
      Copy outer = count(file, isn, counted.stream().map(Field::name).toList(), counts);
      if (outer == null) {
        return null;
      }
      isn = outer.isn();
      List<String> inner =
          fields.stream()
              .filter(field -> field.has(Option.MU) && field.periodicGroup() != null)
              .flatMap(
                  field ->
                      occurrences(field, counts).mapToObj(occurrence -> field.name() + occurrence))
              .toList();
      if (!inner.isEmpty()) {
        count(file, isn, inner, counts);
      }
    }
    return read(
        file,
        isn,
        fields.stream()
            .flatMap(field -> elementsOf(field, counts))
            .collect(Collectors.joining(",", "", ".")));
  }

  /** The record's values, for the fields that are read. */
  FieldRecord decode(Copy copy) {
    FieldRecord record = FieldRecord.empty(fdt);
    FormatBuffer.compile(fdt, session.text(copy.format()), session.encoding)
        .applyTo(record, copy.values().duplicate(), session.encoding, 0);
    return record;
  }

  private @Nullable Copy count(
      FileName file, long isn, List<String> names, Map<String, Integer> counts) {
    Copy found =
        read(
            file,
            isn,
            names.stream().map(name -> name + COUNT).collect(Collectors.joining(",", "", ".")));
    if (found != null) {
      ByteBuffer values = found.values().duplicate().order(session.encoding.order());
      names.forEach(name -> counts.put(name, values.getInt()));
    }
    return found;
  }

  private static IntStream occurrences(Field field, Map<String, Integer> counts) {
    return IntStream.rangeClosed(1, counts.getOrDefault(field.periodicGroup(), 0));
  }

  private static Stream<String> elementsOf(Field field, Map<String, Integer> counts) {
    String name = field.name();
    // A real database keeps text that is longer than its field's standard length.
    String length = field.format().isText() && !field.has(Option.FI) ? ",0" : "";
    if (!field.repeats()) {
      return field.has(Option.NC) ? Stream.of(name + "S", name + length) : Stream.of(name + length);
    }
    if (field.has(Option.MU) && field.periodicGroup() != null) {
      return occurrences(field, counts)
          .mapToObj(occurrence -> name + occurrence)
          .filter(row -> counts.getOrDefault(row, 0) > 0)
          .map(row -> row + "(1-" + counts.get(row) + ")" + length);
    }
    int count = counts.getOrDefault(field.has(Option.MU) ? name : field.periodicGroup(), 0);
    return count == 0 ? Stream.empty() : Stream.of(name + "1-" + count + length);
  }

  private @Nullable Copy read(FileName file, long lowestIsn, String format) {
    while (true) {
      RequestBuilder request =
          session
              .request(CommandCode.L1, file)
              .set(Acbx.ISN, lowestIsn)
              .set(Acbx.OPTIONS, " I")
              .input('F', session.text(format))
              .output('R', room);
      Outcome outcome = session.call(request);
      if (outcome.isDone()) {
        return new Copy(
            outcome.reply().get(Acbx.ISN), format, ByteBuffer.wrap(outcome.reply().bufferBytes(1)));
      }
      if (outcome.response() == Response.END_OF_DATA) {
        return null;
      }
      if (outcome.response() != TOO_SHORT || room >= mostBytes) {
        throw UtilitySession.refusal(request, outcome);
      }
      room = (int) Math.min(mostBytes, 4L * room);
    }
  }
}
