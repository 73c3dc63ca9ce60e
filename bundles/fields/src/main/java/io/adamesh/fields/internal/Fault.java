package io.adamesh.fields.internal;

import io.adamesh.fields.FieldsException;

/** The responses and subcodes that this library gives. */
public enum Fault {
  NO_FORMAT_APPLIES(40, 0),
  FORMAT_MISFIT(41, 0),
  BAD_SPACING(41, 1),
  UNKNOWN_FIELD(41, 4),
  INDEX_MISUSED(41, 6),
  DESCRIPTOR_NEEDED(41, 7),
  NOT_A_LONG_FIELD(41, 11),
  UNREADABLE_DESCRIPTOR(41, 24),
  SEGMENT_OF_SHORT_FIELD(41, 32),
  NOT_FOR_UPDATE(44, 0),
  NAMED_TWICE(44, 1),
  CONDITIONAL_UPDATE(44, 1),
  TOO_MANY_VALUES(45, 0),
  INVALID_VALUE(52, 0),
  RECORD_BUFFER_SHORT(53, 0),
  CONVERSION(55, 0),
  TRUNCATION(55, 1),
  NULL_WITHOUT_INDICATOR(55, 10),
  DATE_OUT_OF_RANGE(55, 21),
  DESCRIPTOR_TOO_LONG(56, 0),
  BAD_COMPARATOR(61, 2),
  BAD_RANGE(61, 8),
  BAD_CRITERION(61, 9),
  VALUE_BUFFER_SHORT(62, 0);

  private final int response;
  private final int subcode;

  Fault(int response, int subcode) {
    this.response = response;
    this.subcode = subcode;
  }

  public FieldsException because(String reason) {
    return new FieldsException(response, subcode, reason);
  }
}
