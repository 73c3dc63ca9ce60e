package io.adamesh.node.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;

/** The note of a node's last start. Whatever it holds, the next two starts get growing numbers. */
public final class LastStartFuzz implements FuzzTarget {
  private static final Clock STILL = Clock.fixed(Instant.ofEpochMilli(1), ZoneOffset.UTC);

  @Override
  public List<byte[]> seeds() {
    return Inputs.texts("ADAMESH START 1 1768478400000\n");
  }

  @Override
  public boolean accepts(byte[] input) throws IOException {
    Path note = Inputs.saved("start", "note", input).resolve("note");
    long first = Incarnations.next(note, STILL);
    long second = Incarnations.next(note, STILL);
    assertThat(first).isPositive();
    assertThat(second >> 20).as("the milliseconds in the number").isEqualTo((first >> 20) + 1);
    return first >> 20 > STILL.millis();
  }
}
