package io.adamesh.fields.fdt;

/** How a number stands for a date or a time. */
public enum DateMask {
  /** {@code YYYYMMDD}. */
  DATE,
  /** {@code HHMMSS}. */
  TIME,
  /** {@code YYYYMMDDHHMMSS}. */
  DATETIME,
  /** DATETIME and six digits of microseconds. */
  TIMESTAMP,
  /** Natural's count of days. */
  NATDATE,
  /** Natural's count of tenths of a second. */
  NATTIME,
  /** Seconds since 1970. */
  UNIXTIME,
  /** Microseconds since 1970. */
  XTIMESTAMP
}
