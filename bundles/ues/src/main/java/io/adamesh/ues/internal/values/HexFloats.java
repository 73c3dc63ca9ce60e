package io.adamesh.ues.internal.values;

/**
 * The mainframe's floats of 4 and 8 bytes, to and from IEEE's. Each is rounded to the nearest.
 *
 * <pre>
 * | sign (1 bit) | power of 16, plus 64 (7) | fraction (24 or 56) |
 * </pre>
 */
final class HexFloats {
  private static final int BIAS = 64;
  private static final int MAX_EXPONENT = 0x7f;
  private static final int DIGIT_BITS = 4;

  private HexFloats() {}

  static long toIeee(long bits, int bytes) {
    int fractionBits = (bytes - 1) * Byte.SIZE;
    long fraction = bits & ((1L << fractionBits) - 1);
    int exponent = (int) (bits >>> fractionBits) & MAX_EXPONENT;
    double size = Math.scalb((double) fraction, DIGIT_BITS * (exponent - BIAS) - fractionBits);
    double value = (bits >>> (bytes * Byte.SIZE - 1)) == 0 ? size : -size;
    if (bytes == Double.BYTES) {
      return Double.doubleToRawLongBits(value);
    }
    float single = (float) value;
    if (Float.isInfinite(single) || (single == 0 && fraction != 0)) {
      throw Faults.unconvertible("the number is beyond an IEEE float of 4 bytes");
    }
    return Integer.toUnsignedLong(Float.floatToRawIntBits(single));
  }

  static long fromIeee(long bits, int bytes) {
    int fractionBits = (bytes - 1) * Byte.SIZE;
    long sign = bits & (1L << (bytes * Byte.SIZE - 1));
    double size =
        Math.abs(
            bytes == Double.BYTES
                ? Double.longBitsToDouble(bits)
                : Float.intBitsToFloat((int) bits));
    if (size == 0) {
      return sign;
    }
    int exponent = Math.floorDiv(Math.getExponent(size), DIGIT_BITS) + 1;
    long fraction = (long) Math.rint(Math.scalb(size, fractionBits - DIGIT_BITS * exponent));
    if (fraction >>> fractionBits != 0) {
      fraction >>>= DIGIT_BITS;
      exponent++;
    }
    if (!Double.isFinite(size) || exponent + BIAS < 0 || exponent + BIAS > MAX_EXPONENT) {
      throw Faults.unconvertible("the number is beyond an IBM float");
    }
    return sign | (long) (exponent + BIAS) << fractionBits | fraction;
  }
}
