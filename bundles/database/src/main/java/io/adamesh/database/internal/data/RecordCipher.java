package io.adamesh.database.internal.data;

import io.adamesh.database.internal.store.StoreException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Seals the records of one file with AES-256 in GCM. The file number and the ISN are authenticated
 * too, so a record cannot be moved.
 *
 * <pre>
 *   | 0x81 | nonce: 12 | encrypted: stored form, 0x80, zeros up to a multiple of 32 | tag: 16 |
 * </pre>
 */
public final class RecordCipher {
  private static final byte VERSION = (byte) 0x81;
  private static final byte END = (byte) 0x80;
  private static final int NONCE_BYTES = 12;
  private static final int HEAD_BYTES = 1 + NONCE_BYTES;
  private static final int TAG_BYTES = 16;
  private static final int PADDING_BYTES = 32;

  /** The most that sealing adds to a record. */
  public static final int OVERHEAD_BYTES = HEAD_BYTES + PADDING_BYTES + TAG_BYTES;

  private static final SecureRandom RANDOM = new SecureRandom();

  private final int file;
  private final SecretKeySpec key;

  /** Takes a key of 32 bytes. */
  public RecordCipher(int file, byte[] key) {
    this.file = file;
    this.key = new SecretKeySpec(key, "AES");
  }

  byte[] seal(long isn, byte[] clear) {
    byte[] padded = Arrays.copyOf(clear, (clear.length / PADDING_BYTES + 1) * PADDING_BYTES);
    padded[clear.length] = END;
    byte[] head = new byte[HEAD_BYTES];
    RANDOM.nextBytes(head);
    head[0] = VERSION;
    byte[] sealed = Arrays.copyOf(head, HEAD_BYTES + padded.length + TAG_BYTES);
    try {
      start(Cipher.ENCRYPT_MODE, isn, head).doFinal(padded, 0, padded.length, sealed, HEAD_BYTES);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java has AES in GCM", e);
    }
    return sealed;
  }

  /**
   * A record's stored form.
   *
   * @throws StoreException if the record is not as it was sealed
   */
  public byte[] open(long isn, byte[] sealed) {
    try {
      if (sealed.length < OVERHEAD_BYTES || sealed[0] != VERSION) {
        throw new GeneralSecurityException("it is no ciphered record");
      }
      byte[] padded =
          start(Cipher.DECRYPT_MODE, isn, sealed)
              .doFinal(sealed, HEAD_BYTES, sealed.length - HEAD_BYTES);
      int length = padded.length - 1;
      while (padded[length] != END) {
        length--;
      }
      return Arrays.copyOf(padded, length);
    } catch (GeneralSecurityException e) {
      throw new StoreException(
          "ISN " + isn + " of the ciphered file " + file + " has been altered in the store", e);
    }
  }

  private Cipher start(int mode, long isn, byte[] head) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(mode, key, new GCMParameterSpec(TAG_BYTES * Byte.SIZE, head, 1, NONCE_BYTES));
    cipher.updateAAD(
        ByteBuffer.allocate(Integer.BYTES + Long.BYTES).putInt(file).putLong(isn).array());
    return cipher;
  }
}
