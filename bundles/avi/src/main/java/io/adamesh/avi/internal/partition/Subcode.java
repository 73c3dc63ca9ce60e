package io.adamesh.avi.internal.partition;

/** The subcodes of response 249 that a partitioned file gives. */
enum Subcode {
  /** The statements do not fit the files. */
  BAD_DEFINITION(101),
  HIDDEN(102),
  READ_ONLY(103),
  /** An update would move a record, or N2 has the ISN of another partition. */
  WRONG_PARTITION(104),
  ISN_TOO_HIGH(105),
  /** The call cannot be done right across partitions. */
  IMPOSSIBLE(106),
  /** A database sorts otherwise than its encoding and FDT say. */
  OUT_OF_ORDER(107);

  /** Vista's response code, and its subcode with the responses of Adabas. */
  static final int VISTA = 249;

  private final int number;

  Subcode(int number) {
    this.number = number;
  }

  Refusal because(String cause) {
    return Refusal.logged(VISTA, number, cause);
  }
}
