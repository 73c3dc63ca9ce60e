package io.adamesh.operator.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.operator.RemoteCommands.Answer;
import io.adamesh.api.operator.RemoteCommands.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RemoteWireTest {
  static Stream<byte[]> unreadable() {
    byte[] good = RemoteWire.of(new Answer(Outcome.DONE, Map.of("lines", List.of("one"))));
    return Stream.of(
        Arrays.copyOf(good, good.length - 1),
        new byte[] {'X'},
        RemoteWire.bytes(List.of("DONE")),
        RemoteWire.bytes(List.of("DONE", 7L)),
        RemoteWire.bytes(List.of("POSTPONED", Map.of())));
  }

  @ParameterizedTest
  @MethodSource("unreadable")
  void shouldCallTheOutcomeUnknownIfTheAnswerCannotBeRead(byte[] answer) {
    assertThat(RemoteWire.answer("DATA", answer))
        .isEqualTo(
            Answer.failed(
                Outcome.UNKNOWN,
                "AMH1806E: Node DATA gave an answer that cannot be read, so the request may have run"));
  }
}
