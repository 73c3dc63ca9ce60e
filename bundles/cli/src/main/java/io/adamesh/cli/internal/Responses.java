package io.adamesh.cli.internal;

import io.adamesh.api.call.Message;
import io.adamesh.api.call.Response;

/** Puts an error response into words. */
final class Responses {
  static final int BUFFER_TOO_SHORT = 53;

  private static final int NO_SUCH_FILE = 17;

  private Responses() {}

  static String describe(Message reply) {
    String meaning =
        switch (reply.response()) {
          case Response.BACKED_OUT -> " (the session was ended)";
          case NO_SUCH_FILE -> " (there is no such file)";
          case BUFFER_TOO_SHORT -> " (a record is too long)";
          case Response.UNREACHABLE -> " (the database is unknown or cannot be reached)";
          case Response.COMMUNICATION_FAILED -> " (the connection to the database was lost)";
          case Response.QUEUE_FULL -> " (too many calls are under way)";
          case Response.TOO_LARGE -> " (the buffers are larger than the node allows)";
          case Response.ACCESS_REFUSED -> " (access is refused)";
          case Response.TIMED_OUT -> " (the database did not answer in time)";
          default -> "";
        };
    return "response " + reply.response() + ", subcode " + reply.subcode() + meaning;
  }
}
