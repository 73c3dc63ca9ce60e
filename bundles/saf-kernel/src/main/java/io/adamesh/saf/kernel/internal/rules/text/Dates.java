package io.adamesh.saf.kernel.internal.rules.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates as the security systems write them: mm/dd/yy. */
public final class Dates {
  private static final Pattern DATE = Pattern.compile("(\\d\\d?)/(\\d\\d?)/(\\d\\d|\\d{4})");
  private static final int FIRST_YEAR_OF_OLD_CENTURY = 71;

  private Dates() {}

  /** The date that is an operand's value. */
  public static LocalDate of(Operand operand) {
    Matcher date = DATE.matcher(operand.one().word());
    String complaint = operand.shown() + " needs a date as mm/dd/yy";
    if (!date.matches()) {
      throw Rejection.fault(complaint);
    }
    int year = Integer.parseInt(date.group(3));
    int century = year > 99 ? 0 : year < FIRST_YEAR_OF_OLD_CENTURY ? 2000 : 1900;
    try {
      return LocalDate.of(
          century + year, Integer.parseInt(date.group(1)), Integer.parseInt(date.group(2)));
    } catch (DateTimeException e) {
      throw Rejection.fault(complaint);
    }
  }

  public static boolean hasCome(Operand operand) {
    return !of(operand).isAfter(LocalDate.now(ZoneId.systemDefault()));
  }
}
