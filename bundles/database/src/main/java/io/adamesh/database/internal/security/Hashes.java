package io.adamesh.database.internal.security;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * The slow hashes of secrets, with a memory of the latest. Those that proved right are kept apart,
 * so that wrong guesses cannot push them out. The memory does not hold the secrets themselves.
 */
final class Hashes {
  private static final int ITERATIONS = 100_000;
  private static final int SALT_BYTES = 16;
  private static final int HASH_BITS = 256;
  private static final int MAX_VERIFIED = 4096;
  private static final int MAX_UNVERIFIED = 1024;
  private static final SecureRandom RANDOM = new SecureRandom();

  private final String pepper = newSalt();
  private final Map<String, String> verified = new ConcurrentHashMap<>();
  private final Map<String, String> unverified = new ConcurrentHashMap<>();

  /** A salt, after the number of iterations, which can thus be raised for new ones. */
  static String newSalt() {
    byte[] salt = new byte[SALT_BYTES];
    RANDOM.nextBytes(salt);
    return ITERATIONS + ":" + HexFormat.of().formatHex(salt);
  }

  /** A fast hash, of what cannot be guessed or is never stored. */
  static byte[] digest(String text) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(text.getBytes(US_ASCII));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  /**
   * The hash if it is remembered, or else null.
   *
   * @param isRight tells whether a hash is one that the rules know
   */
  @Nullable String recall(String salt, Secret secret, Predicate<String> isRight) {
    String name = nameOf(salt, secret);
    String hash = verified.get(name);
    if (hash == null) {
      hash = unverified.get(name);
      if (hash != null && isRight.test(hash)) {
        remember(verified, MAX_VERIFIED, name, hash);
      }
    }
    return hash;
  }

  /** The hash, which takes long unless it is remembered. */
  String compute(String salt, Secret secret) {
    String hash = recall(salt, secret, any -> false);
    if (hash == null) {
      hash = stretch(salt, secret);
      remember(unverified, MAX_UNVERIFIED, nameOf(salt, secret), hash);
    }
    return hash;
  }

  private String nameOf(String salt, Secret secret) {
    return HexFormat.of().formatHex(digest(pepper + salt + secret.hex()));
  }

  private static void remember(Map<String, String> memory, int bound, String name, String hash) {
    if (memory.size() >= bound) {
      memory.clear();
    }
    memory.put(name, hash);
  }

  private static String stretch(String salt, Secret secret) {
    int iterations = Integer.parseInt(salt.substring(0, salt.indexOf(':')));
    PBEKeySpec spec =
        new PBEKeySpec(secret.hex().toCharArray(), salt.getBytes(US_ASCII), iterations, HASH_BITS);
    try {
      return HexFormat.of()
          .formatHex(
              SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                  .generateSecret(spec)
                  .getEncoded());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java has PBKDF2", e);
    }
  }
}
