package io.adamesh.fields.internal;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.fdt.DateMask;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** Numbers under date-time masks. Zero is the empty value under every mask, and stays zero. */
public final class Dates {
  private static final long NATURAL_DAYS_TO_1970 = 719_527;
  private static final long TENTHS_IN_DAY = 864_000;
  private static final long MICROS_IN_TENTH = 100_000;
  private static final long MILLION = 1_000_000;
  private static final int MAX_YEAR = 9999;
  private static final LocalDateTime EPOCH = LocalDate.EPOCH.atStartOfDay();

  private Dates() {}

  public static void check(byte[] value, DateMask mask) {
    if (value.length > 0) {
      parse(value, mask);
    }
  }

  /** Returns a field's value under the mask that the client asks for, and in its zone. */
  public static byte[] toClient(
      Field field, byte[] value, @Nullable DateMask asked, Encoding encoding) {
    DateMask own = field.mask();
    if (own == null || value.length == 0 || (asked == null && !field.has(Option.TZ))) {
      return value;
    }
    DateMask mask = asked == null ? own : asked;
    return format(shift(parse(value, own), ZoneOffset.UTC, zone(field, mask, encoding)), mask);
  }

  /** Returns a client's value under the field's mask, and in UTC if the field is TZ. */
  public static byte[] fromClient(
      Field field, byte[] value, @Nullable DateMask given, Encoding encoding) {
    DateMask own = field.mask();
    if (own == null || value.length == 0 || (given == null && !field.has(Option.TZ))) {
      return value;
    }
    DateMask mask = given == null ? own : given;
    return format(shift(parse(value, mask), zone(field, mask, encoding), ZoneOffset.UTC), own);
  }

  /** Returns the seconds of daylight saving that the session's zone has at a stored time. */
  public static long daylightSeconds(byte[] value, DateMask mask, Encoding encoding) {
    return value.length == 0
        ? 0
        : encoding
            .zone()
            .getRules()
            .getDaylightSavings(parse(value, mask).toInstant(ZoneOffset.UTC))
            .toSeconds();
  }

  /**
   * Picks, of the two moments that a local time can mean when clocks go back, the one with this
   * daylight saving.
   */
  public static byte[] withDaylight(byte[] value, DateMask mask, long seconds, Encoding encoding) {
    if (daylightSeconds(value, mask, encoding) == seconds) {
      return value;
    }
    LocalDateTime later =
        parse(value, mask)
            .toInstant(ZoneOffset.UTC)
            .atZone(encoding.zone())
            .withLaterOffsetAtOverlap()
            .withZoneSameInstant(ZoneOffset.UTC)
            .toLocalDateTime();
    byte[] other = format(later, mask);
    if (daylightSeconds(other, mask, encoding) != seconds) {
      throw Fault.DATE_OUT_OF_RANGE.because("the daylight-saving offset does not fit the time");
    }
    return other;
  }

  public static byte[] format(LocalDateTime time, DateMask mask) {
    if (time.getYear() < 0 || time.getYear() > MAX_YEAR) {
      throw Fault.DATE_OUT_OF_RANGE.because("the year " + time.getYear() + " is out of range");
    }
    long date = time.getYear() * 10_000L + time.getMonthValue() * 100L + time.getDayOfMonth();
    long clock = time.getHour() * 10_000L + time.getMinute() * 100L + time.getSecond();
    long micros = time.getNano() / 1000;
    long seconds = time.toEpochSecond(ZoneOffset.UTC);
    return switch (mask) {
      case DATE -> Canonical.of(date);
      case TIME -> Canonical.of(clock);
      case DATETIME -> Canonical.of(date * MILLION + clock);
      case TIMESTAMP ->
          Canonical.of(
              BigInteger.valueOf(date * MILLION + clock)
                  .multiply(BigInteger.valueOf(MILLION))
                  .add(BigInteger.valueOf(micros)));
      case NATDATE -> Canonical.of(time.toLocalDate().toEpochDay() + NATURAL_DAYS_TO_1970);
      case NATTIME ->
          Canonical.of(
              seconds * 10 + micros / MICROS_IN_TENTH + NATURAL_DAYS_TO_1970 * TENTHS_IN_DAY);
      case UNIXTIME -> Canonical.of(seconds);
      case XTIMESTAMP -> Canonical.of(seconds * MILLION + micros);
    };
  }

  private static LocalDateTime parse(byte[] value, DateMask mask) {
    BigInteger number = Canonical.integer(value);
    try {
      LocalDateTime time =
          switch (mask) {
            case DATE -> date(number.longValueExact()).atStartOfDay();
            case TIME -> LocalDate.EPOCH.atTime(clock(number.longValueExact()));
            case DATETIME -> dateTime(number.longValueExact());
            case TIMESTAMP ->
                dateTime(number.divide(BigInteger.valueOf(MILLION)).longValueExact())
                    .plus(number.mod(BigInteger.valueOf(MILLION)).longValue(), ChronoUnit.MICROS);
            case NATDATE -> EPOCH.minusDays(NATURAL_DAYS_TO_1970).plusDays(number.longValueExact());
            case NATTIME ->
                EPOCH
                    .minusDays(NATURAL_DAYS_TO_1970)
                    .plus(
                        Math.multiplyExact(number.longValueExact(), MICROS_IN_TENTH),
                        ChronoUnit.MICROS);
            case UNIXTIME -> EPOCH.plusSeconds(number.longValueExact());
            case XTIMESTAMP -> EPOCH.plus(number.longValueExact(), ChronoUnit.MICROS);
          };
      if (time.getYear() < 0 || time.getYear() > MAX_YEAR) {
        throw invalid(number, mask);
      }
      return time;
    } catch (DateTimeException | ArithmeticException e) {
      throw invalid(number, mask);
    }
  }

  private static FieldsException invalid(BigInteger number, DateMask mask) {
    return Fault.DATE_OUT_OF_RANGE.because(number + " is not a valid " + mask);
  }

  private static LocalDateTime dateTime(long digits) {
    return date(digits / MILLION).atTime(clock(digits % MILLION));
  }

  private static LocalDate date(long digits) {
    return LocalDate.of(
        Math.toIntExact(digits / 10_000), (int) (digits / 100 % 100), (int) (digits % 100));
  }

  private static LocalTime clock(long digits) {
    return LocalTime.of(
        Math.toIntExact(digits / 10_000), (int) (digits / 100 % 100), (int) (digits % 100));
  }

  /** A count since 1970 is in UTC by its nature. */
  private static ZoneId zone(Field field, DateMask mask, Encoding encoding) {
    return field.has(Option.TZ) && mask != DateMask.UNIXTIME && mask != DateMask.XTIMESTAMP
        ? encoding.zone()
        : ZoneOffset.UTC;
  }

  private static LocalDateTime shift(LocalDateTime time, ZoneId from, ZoneId to) {
    if (from.getRules().getValidOffsets(time).isEmpty()) {
      throw Fault.DATE_OUT_OF_RANGE.because(time + " does not exist in " + from);
    }
    return time.atZone(from).withZoneSameInstant(to).toLocalDateTime();
  }
}
