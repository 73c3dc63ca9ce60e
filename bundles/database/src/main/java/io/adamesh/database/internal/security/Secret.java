package io.adamesh.database.internal.security;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A password or cipher code: up to 8 bytes, padded with blanks. It never shows itself. */
public final class Secret {
  private static final int BYTES = 8;

  private final byte[] bytes;

  private Secret(byte[] bytes) {
    this.bytes = bytes;
  }

  /** The secret in an additions field, or null if that is blank. Zeros at the end are blanks. */
  public static @Nullable Secret of(byte[] field) {
    int length = field.length;
    while (length > 0 && (field[length - 1] == ' ' || field[length - 1] == 0)) {
      length--;
    }
    return length == 0 ? null : new Secret(Arrays.copyOf(field, length));
  }

  /**
   * The secret that an operator gave as text, or as {@code X'hex'}.
   *
   * @param what names it in the refusal
   */
  public static Secret typed(String what, String operand) {
    byte[] given = ScrStatement.bytesOf(what, operand, ISO_8859_1);
    Secret secret = given.length > BYTES ? null : of(given);
    if (secret == null) {
      throw ScrStatement.fault(what + " must have 1 to " + BYTES + " characters");
    }
    return secret;
  }

  String hex() {
    return HexFormat.of().formatHex(bytes);
  }

  @Override
  public String toString() {
    return "********";
  }
}
