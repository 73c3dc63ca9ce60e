package io.adamesh.database.internal.data;

import io.adamesh.api.call.Response;
import io.adamesh.fields.FieldsException;

/** Each way in which a database refuses a call. Subcodes from 9000 up are Adamesh's own. */
public enum Refusal {
  CANNOT_SORT(1, 0),
  END_OF_DATA(Response.END_OF_DATA, 0),
  HOLD_TABLE_FULL(Response.BACKED_OUT, 1),
  TRANSACTION_TOO_LONG(Response.BACKED_OUT, 2),
  IDLE_TOO_LONG(Response.BACKED_OUT, 3),
  OPEN_IN_TRANSACTION(Response.BACKED_OUT, 63),
  DEADLOCK(Response.BACKED_OUT, 9101),
  STORE_FAILED(Response.BACKED_OUT, 9102),
  CONVERSATION_ENDED(Response.BACKED_OUT, 9103),
  FILE_NUMBER_OUT_OF_RANGE(17, 4),
  NO_SUCH_FILE(17, 5),
  FILE_NOT_OPENED(17, 8),
  FILE_CHANGED_IN_SEQUENCE(18, 0),
  READ_ONLY_UPDATE(19, 0),
  COMMAND_ID_MISSING(20, 0),
  COMMAND_ID_UNKNOWN(Response.BAD_COMMAND_ID, 1),
  COMMAND_ID_OF_OTHER_COMMAND(Response.BAD_COMMAND_ID, 3),
  LIST_UNKNOWN(Response.BAD_COMMAND_ID, 6),
  COMMAND_ID_OF_OTHER_FILE(Response.BAD_COMMAND_ID, 7),
  LIST_NOT_IN_ISN_ORDER(Response.BAD_COMMAND_ID, 8),
  UNKNOWN_COMMAND(Response.BAD_COMMAND, 1),
  READ_ONLY_HOLD(Response.BAD_COMMAND, 2),
  NOT_EXCLUSIVE_USER(Response.BAD_COMMAND, 11),
  MULTIFETCH_OF_ONE_RECORD(Response.BAD_COMMAND, 15),
  BAD_START_ISN(23, 0),
  BAD_ISN_IN_BUFFER(24, 0),
  BAD_LOWER_LIMIT(25, 0),
  BAD_ISN_QUANTITY(26, 0),
  NO_USABLE_DESCRIPTOR(28, 0),
  RECORD_BUFFER_MISSING(34, 9),
  OTHER_DESCRIPTOR_SEARCHED(43, 0),
  TOO_MANY_COMMAND_IDS(46, 0),
  TOO_MANY_HOLDS(47, 0),
  TRANSACTION_TOO_LARGE(47, 9104),
  FILE_IN_CONFLICTING_USE(48, 2),
  USER_ID_TAKEN(48, 8),
  RECORD_TOO_LONG(49, 0),
  OPEN_SYNTAX(50, 0),
  UNKNOWN_TIME_ZONE(50, 31),
  RECORD_BUFFER_TOO_SMALL(53, 0),
  MULTIFETCH_BUFFER_TOO_SMALL(53, 2),
  USER_DATA_TOO_LONG(54, 0),
  UNKNOWN_DESCRIPTOR(57, 0),
  BAD_LIST_OPERATOR(61, 3),
  UNUSABLE_CRITERION(61, 9),
  UNKNOWN_LIST_IN_SEARCH(63, 0),
  NO_OWNER(68, 0),
  NO_ROOM_TO_SAVE_LIST(73, 0),
  TOO_MANY_HITS(74, 0),
  CIPHERED_INDEX_FULL(77, 9105),
  NO_FREE_ISN(78, 0),
  EXIT_MISSING(79, 0),
  EXIT_FAILED(86, 0),
  NO_MEMORY(88, 9108),
  DUPLICATE_VALUE(98, 0),
  BAD_ISN(113, 0),
  EMPTYING_NOT_PERMITTED(114, 1),
  NOT_HELD(144, 0),
  HELD_BY_ANOTHER(145, 0),
  CONSTRAINT_VIOLATED(196, 0),
  NOT_PERMITTED(200, 0),
  CIPHER_CODE_MISSING(200, 9106),
  CIPHER_CODE_WRONG(200, 9107),
  PASSWORD_UNKNOWN(201, 0),
  PASSWORD_NOT_FOR_FILE(202, 0),
  CANNOT_CONVERT(228, 0),
  ET_DATA_IN_DOUBT(Response.TRANSACTION_MANAGER, 136),
  CANNOT_PREPARE(Response.TRANSACTION_MANAGER, 188),
  ALREADY_PREPARED(Response.TRANSACTION_MANAGER, 364),
  TOO_MANY_PREPARED(Response.TRANSACTION_MANAGER, 9105);

  private final int response;
  private final int subcode;

  Refusal(int response, int subcode) {
    this.response = response;
    this.subcode = subcode;
  }

  public int response() {
    return response;
  }

  public int subcode() {
    return subcode;
  }

  /** This refusal with its reason, to be thrown. It can also name a definition. */
  public FieldsException because(String reason) {
    return new FieldsException(response, subcode, reason);
  }

  /** Whether a fault is that of an exit, which the operator has to hear of. */
  public static boolean isOfExit(FieldsException fault) {
    return fault.response() == EXIT_MISSING.response || fault.response() == EXIT_FAILED.response;
  }

  /** This refusal, to be thrown. */
  public RefusedCall exception() {
    return new RefusedCall(this);
  }
}
