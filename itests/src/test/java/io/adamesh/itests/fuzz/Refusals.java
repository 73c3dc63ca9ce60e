package io.adamesh.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.Text;
import java.util.regex.Pattern;

/** For parsers whose callers catch every exception, so that only its words show a fault. */
public final class Refusals {
  /** What Java and Netty say of a fault that no parser has put into its own words. */
  private static final Pattern RAW_FAULT =
      Pattern.compile(
          "java\\.lang\\.|readerIndex|index: |Cannot invoke|out of bounds|out of range: |For input string|No enum constant|cannot be cast|[a-z]Exception\\b");

  private Refusals() {}

  public static void checkWords(String refusal) {
    assertThat(refusal).doesNotContainPattern(RAW_FAULT);
  }

  public static void checkWords(Throwable refusal) {
    if (RAW_FAULT.matcher(Text.causeOf(refusal)).find()) {
      throw new AssertionError("The refusal is not in the parser's words", refusal);
    }
  }
}
