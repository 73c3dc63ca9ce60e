package io.adamesh.database.internal.command;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Identity;
import io.adamesh.database.internal.call.Exchange;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.Workspace;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.SystemField;
import io.adamesh.fields.format.Element;
import io.adamesh.fields.format.FormatBuffer;
import io.adamesh.fields.format.Range;
import io.adamesh.fields.value.FieldRecord;
import io.adamesh.fields.value.SystemValues;
import java.nio.ByteBuffer;
import java.util.List;

/** The record that the format and record buffers of N1, N2 or A1 describe. */
final class RecordInput {
  /** What a value costs on its way into the record and the index, however short it is. */
  private static final int VALUE_BYTES = 256;

  private final Exchange call;
  private final Encoding encoding;
  private final List<FormatBuffer> formats;
  private final SystemValues system;

  RecordInput(Exchange call, DataFile file) {
    this.call = call;
    this.encoding = call.user.encoding();
    this.formats = Formats.of(call, file);
    for (FormatBuffer format : formats) {
      call.view().unchangeable().check(format);
    }
    long values = formats.stream().mapToLong(RecordInput::valuesNamedBy).sum();
    Workspace.need(
        Workspace.Use.VALUES, VALUE_BYTES * Math.min(values, call.request.frame().writerIndex()));
    this.system = systemValues(call);
  }

  static SystemValues systemValues(Exchange call) {
    return new SystemValues(call.database.time.now(), kind -> systemValue(call, kind));
  }

  FieldRecord created() {
    FieldRecord record = FieldRecord.empty(formats.get(0).fdt());
    system.fillCreated(record, encoding);
    return withBuffers(record, 0);
  }

  /** With option L, this also moves ISL past the segment. */
  FieldRecord updated(FieldRecord old) {
    Workspace.needToRewriteRecord();
    FieldRecord record = old.copy();
    system.fillUpdated(record, encoding);
    long position = 0;
    if (call.option(1) == 'X') {
      call.view().unchangeable().checkWholeRecord();
      record.clearAllButSystemFields();
    } else if (call.option(2) == 'L') {
      position = IsnReads.segmentPosition(call);
      int length = formats.stream().mapToInt(FormatBuffer::segmentLength).max().orElseThrow();
      call.set(Acbx.ISN_LOWER_LIMIT, position + length);
    }
    return withBuffers(record, position);
  }

  private FieldRecord withBuffers(FieldRecord record, long position) {
    List<byte[]> inputs = call.inputs('R');
    for (int set = 0; set < formats.size(); set++) {
      byte[] values = set < inputs.size() ? inputs.get(set) : new byte[0];
      formats.get(set).applyTo(record, ByteBuffer.wrap(values), encoding, position);
    }
    record.checkRequired();
    return record;
  }

  private static long valuesNamedBy(FormatBuffer format) {
    long values = 0;
    for (Element element : format.elements()) {
      if (element instanceof Element.Item item) {
        values += lengthOf(item.occurrences()) * lengthOf(item.indexes());
      } else if (element instanceof Element.Occurrences group) {
        values += lengthOf(group.occurrences()) * group.members().size();
      }
    }
    return values;
  }

  /** An update takes N only by itself, for one new value. */
  private static long lengthOf(Range range) {
    return Math.max(1, range.to() - range.from() + 1);
  }

  private static String systemValue(Exchange call, SystemField kind) {
    Identity identity = call.user.caller.identity();
    return switch (kind) {
      case SESSIONID -> Long.toString(call.user.sessionId);
      case OPUSER -> call.user.profile().userId();
      case SESSIONUSER -> identity.user();
      case JOBNAME -> identity.node().isEmpty() ? call.user.caller.link() : identity.node();
      case TIME -> call.database.time.now().toString();
    };
  }
}
