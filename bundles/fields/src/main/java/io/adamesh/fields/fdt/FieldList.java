package io.adamesh.fields.fdt;

import io.adamesh.fields.Encoding;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;

/**
 * What LF tells of a file.
 *
 * @param referrers the constraints whose primary key is in this file: see {@link
 *     Constraint#seenFromPrimary}
 * @param changed when the FDT last changed
 */
public record FieldList(Fdt fdt, List<Constraint> referrers, Instant changed) {
  public FieldList {
    referrers = List.copyOf(referrers);
  }

  /**
   * Reads the record buffer of LF with option X or F, from the buffer's position.
   *
   * @throws IllegalArgumentException if it is malformed
   */
  public static FieldList parse(ByteBuffer reply, Encoding encoding) {
    return new ExtendedListReader(reply, encoding).read();
  }

  /**
   * Returns the record buffer of LF for this second option: X, F, S, or the oldest layout for any
   * other.
   */
  public byte[] toReply(char option, Encoding encoding) {
    return switch (option) {
      case 'X', 'F' -> new ExtendedListWriter(this, encoding).write();
      case 'S' -> new ShortListWriter(fdt, encoding).withDescriptors();
      default -> new ShortListWriter(fdt, encoding).fieldsOnly();
    };
  }
}
