package io.adamesh.avi.internal;

import io.adamesh.api.call.Failure;

/** The subcodes of response 249 that come from translation. */
enum Objection {
  CLOSE_REJECTED(22),
  /** Some databases have committed, and others have not. */
  COMMITTED_IN_PART(201),
  LIMIT_REACHED(202),
  COUPLED_FILES(203),
  MOVABLE_SESSION(204),
  /** Two sources need OPs at one target that cannot both be in force. */
  OPENS_CLASH(205),
  BAD_HOLD_LIST(206);

  /** Vista's response code, and its subcode with the responses of Adabas. */
  static final int VISTA = 249;

  private final int subcode;

  Objection(int subcode) {
    this.subcode = subcode;
  }

  Failure because(String cause) {
    return new Failure(VISTA, subcode, cause);
  }
}
