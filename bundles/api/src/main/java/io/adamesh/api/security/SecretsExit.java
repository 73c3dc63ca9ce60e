package io.adamesh.api.security;

import java.util.Optional;

/**
 * Gives ADASAF the passwords and cipher codes of files, in place of the security rules. Register it
 * as a service. It is asked on an event loop for each call that is granted, so it must not block.
 */
public interface SecretsExit {
  /** The password for a user's calls to a file, of up to 8 characters. */
  Optional<String> password(int databaseId, int file, String user);

  /** The file's cipher code, likewise. */
  Optional<String> cipherCode(int databaseId, int file, String user);
}
