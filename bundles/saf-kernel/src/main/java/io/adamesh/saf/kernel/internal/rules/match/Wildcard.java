package io.adamesh.saf.kernel.internal.rules.match;

/**
 * What may stand in a mask beside literal characters, the most specific first. Each is coded as a
 * character above any that a name has, so that masks sort from the most specific to the least.
 */
public enum Wildcard {
  /** One of the values of a variable; see {@link #variable}. */
  VARIABLE,
  /** One character other than a period. */
  ONE_IN_QUALIFIER,
  /** One character other than a period, or none at the end of a qualifier. */
  ONE_OR_END_OF_QUALIFIER,
  ONE,
  /** One character, or none at the end of the name. */
  ONE_OR_END,
  /** All up to the next period, which may be nothing. */
  REST_OF_QUALIFIER,
  UP_TO_EIGHT,
  ANYTHING,
  /** Any number of qualifiers, each with the period after it. */
  QUALIFIERS,
  /** As {@link #ANYTHING}, but less specific than all others. */
  LAST_QUALIFIERS;

  static final char FIRST_CODE = 0xE000;
  static final char END_OF_VARIABLE = 1;

  @SuppressWarnings("EnumOrdinal") // The order is the point, and no code is stored.
  public char code() {
    return (char) (FIRST_CODE + ordinal());
  }

  public static String variable(String name) {
    return VARIABLE.code() + name + END_OF_VARIABLE;
  }
}
