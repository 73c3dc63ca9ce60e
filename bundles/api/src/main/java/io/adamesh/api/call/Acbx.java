package io.adamesh.api.call;

/** The fields of the extended Adabas control block, which has 192 bytes. */
public enum Acbx {
  VERSION(2, 2),
  LENGTH(4, 2),
  COMMAND(6, 2),
  RESPONSE(10, 2),
  COMMAND_ID(12, 4),
  DATABASE_ID(16, 4),
  FILE_NUMBER(20, 4),
  ISN(24, 8),
  ISN_LOWER_LIMIT(32, 8),
  ISN_QUANTITY(40, 8),
  OPTIONS(48, 8),
  ADDITIONS_1(56, 8),
  /** The first half of additions 2: the record's stored length. */
  ADDITIONS_2_LEFT(64, 2),
  /** The second half of additions 2: the length returned, or after an error the subcode. */
  ADDITIONS_2_RIGHT(66, 2),
  /** A file's password. Never log it. */
  ADDITIONS_3(68, 8),
  /** A cipher code. Never log it. */
  ADDITIONS_4(76, 8),
  ADDITIONS_5(84, 8),
  ADDITIONS_6(92, 8),
  ERROR_OFFSET(104, 8),
  ERROR_FIELD(112, 2),
  ERROR_SUBCODE(114, 2),
  ERROR_BUFFER_TYPE(116, 1),
  ERROR_BUFFER_NUMBER(118, 2),
  STORED_LENGTH(128, 8),
  RETURNED_LENGTH(136, 8),
  COMMAND_TIME(144, 8),
  USER_AREA(152, 16);

  /** The size of the whole block. */
  public static final int BYTES = 192;

  final int offset;
  final int size;

  Acbx(int offset, int size) {
    this.offset = offset;
    this.size = size;
  }
}
