package io.adamesh.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class TextTest {
  @Test
  void shouldEscapeWhatEndsALineSteersATerminalOrHides() {
    String tag = Character.toString(0xe0041);
    assertThat(Text.printable("a\r\n\033[2J\u202e\u2028" + tag))
        .isEqualTo("a\\x0d\\x0a\\x1b[2J\\u202e\\u2028\\ue0041");
  }

  @Test
  void shouldShowNeitherJavaListsNorSystemCalls() {
    assertThat(Text.listed(List.of(12, 13))).isEqualTo("12, 13");
    assertThat(
            Text.causeOf(
                new IOException("finishConnect(..) failed with error(-111): Connection refused")))
        .isEqualTo("Connection refused");
  }

  @Test
  void shouldLeaveLettersOfAnyScript() {
    String text = "Zoë Ωmega " + Character.toString(0x1f600);
    assertThat(Text.printable(text)).isEqualTo(text);
  }

  @Test
  void shouldUseTheSingularOnlyForOne() {
    assertThat(Text.counted(0, "file")).isEqualTo("0 files");
    assertThat(Text.counted(1, "file")).isEqualTo("1 file");
    assertThat(Text.counted(2, "file")).isEqualTo("2 files");
  }

  @Test
  void shouldGiveTheInnermostMessageOrElseTheClass() {
    assertThat(Text.causeOf(new IOException("outer", new IOException("inner", new EOFException()))))
        .isEqualTo("inner");
    assertThat(Text.causeOf(new EOFException())).isEqualTo("EOFException");
  }
}
