package io.adamesh.cli.internal;

import io.adamesh.api.call.Problem;
import io.adamesh.api.call.Response;
import java.util.Arrays;
import java.util.Set;

/** Where a response says that a call has ended. */
enum PingVerdict {
  ANSWERS(0, "the database answers"),
  DATABASE_REFUSES(Refusal.FAILED, "the database is reached, and refuses"),
  NO_ANSWER(Refusal.UNKNOWN, "no answer came in time"),
  NO_ROUTE(6, "there is no route"),
  NODE_REFUSES(7, "a node on the way refuses"),
  SERVER_FAILS(8, "the gateway's server is down or fails");

  final int status;
  final String words;

  PingVerdict(int status, String words) {
    this.status = status;
    this.words = words;
  }

  static PingVerdict of(int response, int subcode) {
    if (response == Response.OK) {
      return ANSWERS;
    }
    return Arrays.stream(Problem.values())
        .filter(problem -> problem.is(response, subcode))
        .findFirst()
        .map(PingVerdict::of)
        .orElse(isOfCheckOrVista(response) ? NODE_REFUSES : DATABASE_REFUSES);
  }

  private static PingVerdict of(Problem problem) {
    return switch (problem) {
      case TARGET_UNKNOWN, TARGET_INACTIVE, TARGET_LOCAL, NODE_UNREACHABLE -> NO_ROUTE;
      case CONNECT_FAILED, HOST_UNKNOWN, LINK_LOST, BAD_REPLY -> SERVER_FAILS;
      case TIMED_OUT -> NO_ANSWER;
      default -> NODE_REFUSES;
    };
  }

  private static boolean isOfCheckOrVista(int response) {
    return Set.of(Response.ACCESS_REFUSED, 207, 208, 209, 249).contains(response);
  }
}
