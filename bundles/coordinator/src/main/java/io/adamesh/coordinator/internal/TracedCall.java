package io.adamesh.coordinator.internal;

import io.adamesh.api.call.CommandCode;
import java.time.Instant;
import java.util.List;
import java.util.Locale;

/** One call in a session's trace. It has no buffer and no password. */
record TracedCall(
    long millis,
    CommandCode command,
    int commandId,
    int target,
    long file,
    long isn,
    int response,
    int subcode) {
  static final List<String> COLUMNS =
      List.of("Time", "Command", "Command ID", "File", "ISN", "Response", "Subcode");

  List<?> cells() {
    return List.of(
        Instant.ofEpochMilli(millis),
        command,
        String.format(Locale.ROOT, "%08X", commandId),
        target + "." + file,
        Long.toUnsignedString(isn),
        response,
        subcode);
  }

  String line() {
    return "%s %s CID=%s FILE=%s ISN=%s RSP=%s/%s".formatted(cells().toArray());
  }
}
