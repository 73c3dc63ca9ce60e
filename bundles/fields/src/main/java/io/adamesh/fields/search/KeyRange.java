package io.adamesh.fields.search;

import io.adamesh.fields.internal.KeyCodec;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * The keys from {@code from}, inclusive, to {@code to}, exclusive, as unsigned bytes. The bounds
 * hold whatever is appended to the keys. An open start is no bytes, and an open end is above all
 * keys, so both are always usable.
 */
@SuppressWarnings(
    "ArrayRecordComponent") // Bounds go to storage as they are; equality is by content.
public record KeyRange(byte[] from, byte[] to) {
  /** All keys. */
  public static final KeyRange ALL = new KeyRange(new byte[0], KeyCodec.aboveAll());

  /** Returns the range of one key. */
  public static KeyRange of(byte[] key) {
    return new KeyRange(key, KeyCodec.after(key));
  }

  public boolean contains(byte[] key) {
    return Arrays.compareUnsigned(from, key) <= 0 && Arrays.compareUnsigned(key, to) < 0;
  }

  /** Tells whether this is the range of one key. */
  public boolean isOneKey() {
    boolean startsAtKey = from.length > 0 && !Arrays.equals(from, KeyCodec.aboveAll());
    return startsAtKey && equals(of(from));
  }

  public boolean isEmpty() {
    return Arrays.compareUnsigned(from, to) >= 0;
  }

  /** Returns the keys that are in both ranges. */
  public KeyRange intersect(KeyRange other) {
    return new KeyRange(
        Arrays.compareUnsigned(from, other.from) >= 0 ? from : other.from,
        Arrays.compareUnsigned(to, other.to) <= 0 ? to : other.to);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof KeyRange that
        && Arrays.equals(from, that.from)
        && Arrays.equals(to, that.to);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(from) + Arrays.hashCode(to);
  }

  @Override
  public String toString() {
    return HexFormat.of().formatHex(from) + ".." + HexFormat.of().formatHex(to);
  }
}
