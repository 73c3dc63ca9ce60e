package io.adamesh.node.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.slf4j.event.EventRecordingLogger;
import org.slf4j.event.SubstituteLoggingEvent;
import org.slf4j.helpers.SubstituteLogger;

class MessageLogTest {
  private final Queue<SubstituteLoggingEvent> events = new ArrayDeque<>();
  private final AtomicLong nanos = new AtomicLong();
  private final MessageLog log =
      new MessageLog(
          Runnable::run,
          nanos::get,
          new EventRecordingLogger(new SubstituteLogger("test", events, false), events));

  private List<String> lines() {
    return events.stream()
        .map(event -> event.getLevel() + " " + event.getArgumentArray()[0])
        .toList();
  }

  @Test
  void shouldKeepAClientsTextOnOneLine() {
    log.issue("AMH0110W", "user a\nAMH0100I: \u001b[2J");

    assertThat(lines()).containsExactly("WARN AMH0110W: user a\\x0aAMH0100I: \\x1b[2J");
  }

  @Test
  void shouldCutAFloodShortAndSayHowMuchWasLeftOut() {
    IntStream.range(0, MessageLog.MOST_A_SECOND + 7).forEach(n -> log.issue("AMH0110W", "flood"));
    log.issue("AMH0131E", "other");
    nanos.set(Duration.ofSeconds(1).toNanos());
    log.issue("AMH0110W", "later");

    assertThat(lines())
        .hasSize(MessageLog.MOST_A_SECOND + 2)
        .endsWith(
            "ERROR AMH0131E: other",
            "WARN AMH0110W: later (7 earlier messages of this ID were left out)");
  }
}
