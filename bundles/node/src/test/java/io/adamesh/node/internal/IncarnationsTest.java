package io.adamesh.node.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How a node's starts are numbered. */
class IncarnationsTest {
  private static final Clock NOON =
      Clock.fixed(Instant.parse("2026-01-15T12:00:00Z"), ZoneOffset.UTC);
  private static final Clock EARLIER = Clock.offset(NOON, Duration.ofHours(-5));

  @TempDir Path folder;

  @Test
  void shouldGrowThoughTheClockWasSetBack() {
    Path note = folder.resolve("last-start");
    long first = Incarnations.next(note, NOON);
    long second = Incarnations.next(note, EARLIER);

    assertThat(second).isGreaterThan(first);
    assertThat(Incarnations.next(note, EARLIER)).isGreaterThan(second);
  }

  @Test
  void shouldGoByTheClockIfTheNoteIsDamagedOrCannotBeWritten() throws IOException {
    Path damaged =
        Files.writeString(
            folder.resolve("last-start"), "ADAMESH START 1 99999999999999999999 and m\u00f6re\n");
    for (Path note : new Path[] {damaged, folder.resolve("none/last-start")}) {
      assertThat(Incarnations.next(note, NOON))
          .isStrictlyBetween(
              Incarnations.at(NOON.millis() - 1), Incarnations.at(NOON.millis() + 1));
    }
    assertThat(Incarnations.next(damaged, EARLIER)).isGreaterThan(Incarnations.at(NOON.millis()));
  }
}
