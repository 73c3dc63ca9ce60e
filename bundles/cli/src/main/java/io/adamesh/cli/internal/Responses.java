package io.adamesh.cli.internal;

import io.adamesh.api.call.Message;
import io.adamesh.api.call.Response;

/** Puts an error response into words. */
final class Responses {
  static final int BUFFER_TOO_SHORT = 53;

  static final int NO_SUCH_RECORD = 113;
  private static final int CANNOT_SORT = 1;
  private static final int NO_SUCH_FILE = 17;
  private static final int UNUSABLE_DESCRIPTOR = 28;
  private static final int FORMAT_REFUSED = 41;
  private static final int FILE_IN_USE = 48;
  private static final int CONVERSION = 55;
  private static final int SEARCH_SYNTAX = 60;
  private static final int SEARCH_REFUSED = 61;
  private static final int NO_ROOM_FOR_LIST = 73;
  private static final int TOO_MANY_HITS = 74;

  private Responses() {}

  static String describe(Message reply) {
    String meaning =
        switch (reply.response()) {
          case Response.BACKED_OUT -> " (the session was ended)";
          case NO_SUCH_FILE -> " (there is no such file)";
          case CANNOT_SORT -> " (there are too many records to sort)";
          case UNUSABLE_DESCRIPTOR -> " (records cannot be ordered by this descriptor)";
          case FORMAT_REFUSED -> " (the fields cannot be read in this way)";
          case FILE_IN_USE -> " (another user or a utility has the file to itself)";
          case CONVERSION -> " (a value does not fit its field)";
          case SEARCH_SYNTAX, SEARCH_REFUSED ->
              " (a field cannot be searched with this comparison or value)";
          case NO_ROOM_FOR_LIST, TOO_MANY_HITS -> " (the search has too many hits)";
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
