package io.adamesh.afp.internal.buffer;

import io.adamesh.api.call.CommandCode;
import io.adamesh.deck.FastpathBuffer;
import io.adamesh.deck.FastpathParameters;
import io.adamesh.deck.Statement;
import java.time.Clock;
import java.time.LocalTime;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A file's FASTPATH statement, with the buffer's defaults.
 *
 * @param maxAgeNanos 0 if there is no limit
 */
public record FileRules(
    Statement statement,
    boolean direct,
    boolean readAhead,
    boolean secure,
    long maxAgeNanos,
    Set<CommandCode> commands,
    int replyLimit,
    int queryLimit,
    int listLimit,
    int recallLimit,
    long suspensionNanos,
    @Nullable LocalTime start,
    @Nullable LocalTime end) {
  static FileRules of(Statement file, Statement buffer) {
    return new FileRules(
        file,
        file.get(FastpathParameters.DIRECT),
        file.get(FastpathParameters.READAHEAD),
        file.get(FastpathParameters.SECURE),
        TimeUnit.SECONDS.toNanos(file.find(FastpathParameters.MAXAGE).orElse(0)),
        EnumSet.copyOf(
            file.get(FastpathParameters.COMMANDS).stream().map(CommandCode::valueOf).toList()),
        file.find(FastpathParameters.RBLIMIT).orElse(buffer.get(FastpathBuffer.RBLIMIT)),
        file.find(FastpathParameters.SETIDLIMIT).orElse(buffer.get(FastpathBuffer.SETIDLIMIT)),
        buffer.get(FastpathBuffer.LISTLIMIT),
        buffer.get(FastpathBuffer.COHERENCE),
        TimeUnit.SECONDS.toNanos(buffer.get(FastpathBuffer.SUSPEND)),
        file.find(FastpathParameters.START).orElse(null),
        file.find(FastpathParameters.END).orElse(null));
  }

  /** The hours may run over midnight. */
  boolean isWithinHours(Clock clock) {
    if (start == null || end == null) {
      return true;
    }
    LocalTime now = LocalTime.now(clock);
    boolean begun = !now.isBefore(start);
    return start.isBefore(end) ? begun && now.isBefore(end) : begun || now.isBefore(end);
  }
}
