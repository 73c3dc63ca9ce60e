package io.adamesh.database.internal.utility;

import io.adamesh.api.operator.CommandException;
import io.adamesh.database.internal.call.DatabaseTarget;
import io.adamesh.database.internal.data.RecordCipher;
import io.adamesh.database.internal.security.Secret;
import io.adamesh.database.internal.security.Security;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Checks the cipher code of a load or an unload. */
final class CipherCodes {
  private CipherCodes() {}

  /** Refuses without naming the path, since a mistyped code would have become a part of that. */
  static void checkPresence(Subject database, int file, @Nullable Secret code) {
    DatabaseTarget target = database.target();
    boolean ciphered =
        target.security().hasCode(file)
            || target.files().stream()
                .anyMatch(served -> served.number() == file && served.vault() != null);
    if (ciphered && code == null) {
      throw new CommandException(
          "AMH0620E: File " + file + " is ciphered, so the command ends with CIPHER=code");
    }
  }

  /** The cipher of a file, or null if it is not ciphered. */
  static @Nullable RecordCipher check(
      Subject database, int file, boolean ciphered, @Nullable Secret code) throws IOException {
    if (ciphered != (code != null)) {
      throw new IOException(
          "file " + file + (ciphered ? " is ciphered, and needs CIPHER=code" : " is not ciphered"));
    }
    if (code == null) {
      return null;
    }
    Security security = database.target().security();
    RecordCipher cipher = security.cipherOf(file, code);
    if (cipher == null) {
      throw new IOException(
          security.hasCode(file)
              ? "the cipher code of file " + file + " is wrong"
              : "file " + file + " has no cipher code yet, and so no records");
    }
    return cipher;
  }
}
