package io.adamesh.database.internal.command;

import io.adamesh.database.internal.call.Exchange;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.Workspace;
import io.adamesh.database.internal.store.Row;
import io.adamesh.fields.format.FormatBuffer;
import java.util.ArrayList;
import java.util.List;

/** The format buffers of a call. The k-th goes with the k-th record and multifetch buffer. */
final class Formats {
  private Formats() {}

  /** At least one: a call without a format buffer names no field. */
  static List<FormatBuffer> of(Exchange call, DataFile file) {
    List<FormatBuffer> formats = new ArrayList<>(1);
    long bytes = 0;
    for (byte[] text : call.inputs('F')) {
      FormatBuffer format = file.plans().of(text);
      bytes += format.bytes();
      Workspace.need(Workspace.Use.FORMATS, bytes);
      formats.add(format);
    }
    return formats.isEmpty() ? List.of(file.plans().of(Row.NO_DATA)) : formats;
  }
}
