package io.adamesh.database.internal.utility;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * The layout of a backup. Numbers have their high byte first. Indexes are left out, and built anew.
 *
 * <pre>
 * backup   = "ADAMESH BACKUP\n" version(4) charset count(4) { file } rules { records } etData sha256(32)
 * file     = number(4) fdt definedMicros(8) topIsn(8) ownerLength(4) ciphered(1)
 * rules    = count(4) { bytes }               the security definitions; format 1 lacks them
 * records  = { isn(4) bytes } 0(4)            for each file in turn, in their stored form
 * etData   = { 1(1) userId bytes } 0(1)
 * bytes    = length(4) content                charset, fdt and userId are such, in UTF-8
 * </pre>
 *
 * <p>The checksum is of all that comes before it.
 */
final class BackupFormat {
  static final String MAGIC = "ADAMESH BACKUP\n";
  static final int VERSION = 2;
  static final int VERSION_WITHOUT_RULES = 1;

  private BackupFormat() {}

  static MessageDigest checksum() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
