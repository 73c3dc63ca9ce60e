package io.adamesh.fields;

import org.jspecify.annotations.Nullable;

/** The data formats, named by their letters. */
public enum Format {
  /** Text in the database's character set. */
  A(253),
  /** Text in UTF-8. */
  W(253),
  /** Unsigned binary. */
  B(126),
  /** Two's complement. */
  F(8),
  /** IEEE 754 floating point. */
  G(8),
  /** Packed decimal. */
  P(15),
  /** Unpacked decimal. */
  U(29);

  private final int maxLength;

  Format(int maxLength) {
    this.maxLength = maxLength;
  }

  /** Returns the format with this letter, or null. */
  public static @Nullable Format of(char letter) {
    for (Format format : values()) {
      if (format.letter() == letter) {
        return format;
      }
    }
    return null;
  }

  public char letter() {
    return name().charAt(0);
  }

  /** Returns the most bytes that a value has, LA and LB fields aside. */
  public int maxLength() {
    return maxLength;
  }

  public boolean isText() {
    return this == A || this == W;
  }

  public boolean isInteger() {
    return !isText() && this != G;
  }

  /** Tells whether a value of this format can have this many bytes, LA and LB fields aside. */
  public boolean allowsLength(int length) {
    return switch (this) {
      case F -> length == 1 || length == 2 || length == 4 || length == 8;
      case G -> length == 4 || length == 8;
      default -> length >= 1 && length <= maxLength;
    };
  }
}
