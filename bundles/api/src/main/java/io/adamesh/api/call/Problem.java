package io.adamesh.api.call;

/** Each way in which the network fails a call. Subcodes from 9000 up are Adamesh's own. */
public enum Problem {
  TRANSACTION_LOST(Response.BACKED_OUT, 9001),
  MOVED_IN_DOUBT(Response.BACKED_OUT, 76),

  /** TMGTT has passed. */
  TRANSACTION_TOO_LONG(Response.BACKED_OUT, 86),
  /** One database of several could not commit, so none has. */
  COMMIT_FAILED(Response.BACKED_OUT, 9030),
  /** An operator has ended the transaction, or a BT or a back-out at another database has. */
  TRANSACTION_ENDED(Response.BACKED_OUT, 9031),
  SEQUENCE_LOST(Response.BAD_COMMAND_ID, 1),
  BAD_CONTROL_BLOCK(Response.BAD_COMMAND, 9002),
  NO_COORDINATOR(Response.NO_COORDINATOR, 43),
  NO_PRODUCT(Response.NO_COORDINATOR, 50),
  /** The coordinator backed the session out, since it was idle or an operator purged it. */
  SESSION_FREED(Response.BACKED_OUT, 79),
  SHUTTING_DOWN(Response.UNREACHABLE, 3),
  CONNECT_FAILED(Response.UNREACHABLE, 59),
  NODE_UNREACHABLE(Response.UNREACHABLE, 62),
  HOST_UNKNOWN(Response.UNREACHABLE, 141),
  OVERLOADED(Response.UNREACHABLE, 1027),
  TARGET_UNKNOWN(Response.UNREACHABLE, 1029),
  TARGET_INACTIVE(Response.UNREACHABLE, 1030),
  TARGET_LOCAL(Response.UNREACHABLE, 1034),
  /** What an OP had set up is gone, so the client has to open again. */
  SESSION_LOST(Response.UNREACHABLE, 9003),
  /** Another connection has claimed the session. */
  SESSION_MOVED(Response.UNREACHABLE, 9020),
  GROUP_UNAVAILABLE(Response.UNREACHABLE, 9021),
  LINK_LOST(Response.COMMUNICATION_FAILED, 1038),
  NOT_CONNECTED(Response.COMMUNICATION_FAILED, 1039),
  /** An ET or CL was under way, and nobody can say whether it committed. */
  COMMIT_IN_DOUBT(Response.COMMUNICATION_FAILED, 9004),
  BAD_REPLY(Response.COMMUNICATION_FAILED, 9005),
  INTERNAL_FAULT(Response.COMMUNICATION_FAILED, 9006),
  QUEUE_FULL(Response.QUEUE_FULL, 0),
  /** Other frames fill the memory. The call did not run, and may be made again. */
  BUFFERS_FULL(Response.QUEUE_FULL, 9040),
  TOO_LARGE(Response.TOO_LARGE, 0),
  CALL_RUNNING(Response.CALL_RUNNING, 0),
  CHECK_IMPOSSIBLE(Response.ACCESS_REFUSED, 5),
  NOT_ADMITTED(Response.ACCESS_REFUSED, 9007),
  TIMED_OUT(Response.TIMED_OUT, 0),
  CONVERSION_IMPOSSIBLE(Response.NO_CONVERSION, 0),
  CONVERSION_FAILED(Response.CONVERSION_FAILED, 0),
  NO_MANAGER(Response.TRANSACTION_MANAGER, 84),
  MANAGER_ENDING(Response.TRANSACTION_MANAGER, 120),
  MIXED_OUTCOME(Response.TRANSACTION_MANAGER, 224),
  TOO_MANY_DATABASES(Response.TRANSACTION_MANAGER, 280),
  TOO_MANY_DATABASES_FOR_JOB(Response.TRANSACTION_MANAGER, 356),
  SECOND_WITHOUT_PREPARE(Response.TRANSACTION_MANAGER, 396),
  USER_ID_MISSING(Response.TRANSACTION_MANAGER, 108),
  TWO_USER_IDS(Response.TRANSACTION_MANAGER, 476),
  BUFFER_VERSION(Response.BAD_BUFFER_DESCRIPTION, 11),
  TOO_MANY_BUFFERS(Response.BAD_BUFFER_DESCRIPTION, 18),
  BUFFER_LENGTH(Response.BAD_BUFFER_DESCRIPTION, 20);

  private final int response;
  private final int subcode;

  Problem(int response, int subcode) {
    this.response = response;
    this.subcode = subcode;
  }

  /** This problem, with the node, link, rule or limit behind it. */
  public Failure because(String cause) {
    return new Failure(response, subcode, cause);
  }

  /** Whether a reply reports this problem. */
  public boolean isIn(Message reply) {
    return is(reply.response(), reply.subcode());
  }

  /** Whether these are its codes. */
  public boolean is(int otherResponse, int otherSubcode) {
    return otherResponse == response && otherSubcode == subcode;
  }
}
