package io.adamesh.deck;

import io.adamesh.api.driver.Retry;
import io.adamesh.deck.internal.Values;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The types of numeric values. Each is decimal, or hexadecimal after an X. */
final class Numbers {
  static final int MAX_ID = 65535;
  static final int MAX_SECONDS = 32767;
  static final int KIB = 1 << 10;
  static final int MIB = 1 << 20;

  private static final Pattern DECIMAL = Pattern.compile("[+-]?\\d+");
  private static final Pattern HEX = Pattern.compile("0?X(?:(\\p{XDigit}+)|'(\\p{XDigit}+)')");
  private static final BigInteger BEYOND_ANY_RANGE = BigInteger.ONE.shiftLeft(Integer.SIZE);

  private Numbers() {}

  /** A number for which no other would do. */
  static ValueType<Integer> exact(int least, int most) {
    return ValueType.plain(
        range(least, most), Integer.class, text -> within(parse(text), least, most));
  }

  /** A port, DBID or node ID. */
  static ValueType<Integer> id() {
    return exact(1, MAX_ID);
  }

  /** A number that is moved into its range, with a warning. */
  static ValueType<Integer> clamped(int least, int most) {
    return ValueType.plain(
        range(least, most), Integer.class, text -> clamp(parse(text), least, most, least));
  }

  /** Seconds to wait. Whoever writes 0 means no limit rather than the shortest one. */
  static ValueType<Integer> timeLimit(int most) {
    return ValueType.plain(
        range(1, most) + "; 0 gives the most",
        Integer.class,
        text -> clamp(parse(text), 1, most, most));
  }

  /** Bytes, or with K or M after the number, KiB or MiB. */
  static ValueType<Integer> size(int least, int most) {
    return ValueType.plain(
        least / KIB + "K to " + most / MIB + "M",
        Integer.class,
        text -> {
          String size = Values.name(text);
          int unit = size.endsWith("K") ? KIB : size.endsWith("M") ? MIB : 1;
          long bytes = unit * parse(unit == 1 ? size : size.substring(0, size.length() - 1));
          if (bytes < least || bytes > most) {
            throw new BadValue("is outside " + least / KIB + "K to " + most / MIB + "M");
          }
          return (int) bytes;
        });
  }

  /** As {@link #size}, but kept as digits. A deck gets away with a bad one. */
  static ValueType<String> sizeAsText(int most) {
    ValueType<Integer> size = size(0, most);
    return new ValueType<>(
        size.values(),
        String.class,
        (text, directory) -> {
          try {
            return String.valueOf(size.parser().apply(text, directory));
          } catch (BadValue bad) {
            throw new BadValue.Tolerated(String.valueOf(bad.getMessage()));
          }
        },
        digits -> digits);
  }

  /** {@code (interval,retries)}, where an omitted member is 0. */
  static ValueType<Retry> retry() {
    return new ValueType<>(
        "(seconds,tries)",
        String.class,
        (text, directory) -> parseRetry(text),
        retry -> "(" + retry.interval().toSeconds() + "," + retry.limit() + ")");
  }

  static int parseId(String text) {
    return within(parse(text), 1, MAX_ID);
  }

  private static Retry parseRetry(String text) {
    List<String> members = Values.members(text);
    if (members.size() > 2) {
      throw new BadValue("has more members than (interval,retries)");
    }
    return new Retry(Duration.ofSeconds(member(members, 0)), member(members, 1));
  }

  private static int member(List<String> members, int index) {
    boolean omitted = index >= members.size() || members.get(index).isEmpty();
    return omitted ? 0 : within(parse(members.get(index)), 0, Integer.MAX_VALUE);
  }

  private static long parse(String text) {
    String digits = Values.single(text).toUpperCase(Locale.ROOT);
    Matcher hex = HEX.matcher(digits);
    BigInteger number;
    if (hex.matches()) {
      number = new BigInteger(hex.group(hex.group(1) != null ? 1 : 2), 16);
    } else if (DECIMAL.matcher(digits).matches()) {
      number = new BigInteger(digits);
    } else {
      throw new BadValue("is not a whole number");
    }
    return number.min(BEYOND_ANY_RANGE).max(BEYOND_ANY_RANGE.negate()).longValueExact();
  }

  private static int within(long number, int least, int most) {
    if (number < least || number > most) {
      throw new BadValue(outside(least, most));
    }
    return (int) number;
  }

  private static int clamp(long number, int least, int most, int forTooSmall) {
    if (number < least || number > most) {
      throw new BadValue.Tolerated(outside(least, most), number < least ? forTooSmall : most);
    }
    return (int) number;
  }

  private static String range(int least, int most) {
    return most == Integer.MAX_VALUE ? least + " or more" : least + " to " + most;
  }

  private static String outside(int least, int most) {
    return "is outside " + least + " to " + most;
  }
}
