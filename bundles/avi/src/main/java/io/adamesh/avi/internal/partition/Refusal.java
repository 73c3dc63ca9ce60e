package io.adamesh.avi.internal.partition;

import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import org.jspecify.annotations.Nullable;

/** Ends a client's call with a response other than 0. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Failure failure;
  private final transient @Nullable Message reply;
  private final boolean logged;

  private Refusal(Failure failure, @Nullable Message reply, boolean logged) {
    super(failure.cause(), null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    this.failure = failure;
    this.reply = reply;
    this.logged = logged;
  }

  /** What a database would answer too. */
  static Refusal plain(int response, int subcode) {
    return new Refusal(new Failure(response, subcode, ""), null, /* logged= */ false);
  }

  /** What the operator should see, with its cause. */
  static Refusal logged(int response, int subcode, String cause) {
    return logged(new Failure(response, subcode, cause));
  }

  static Refusal logged(Failure failure) {
    return new Refusal(failure, null, /* logged= */ true);
  }

  /** A partition's error, to be passed on. */
  static Refusal of(Message reply) {
    return new Refusal(
        new Failure(reply.response(), reply.subcode(), ""), reply, /* logged= */ false);
  }

  Failure failure() {
    return failure;
  }

  /** The reply whose error fields the client is to get. */
  @Nullable Message reply() {
    return reply;
  }

  boolean isLogged() {
    return logged;
  }
}
