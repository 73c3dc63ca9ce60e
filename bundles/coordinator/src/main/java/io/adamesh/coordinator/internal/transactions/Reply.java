package io.adamesh.coordinator.internal.transactions;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Response;
import org.jspecify.annotations.Nullable;

/** What matters of a database's reply to an ET or BT. */
record Reply(
    int target,
    int response,
    int subcode,
    @Nullable Failure failure,
    int commandId,
    boolean cancelled) {
  static Reply of(Call call) {
    Message reply = call.reply();
    return new Reply(
        call.target(),
        reply.response(),
        reply.subcode(),
        call.failure(),
        (int) reply.get(Acbx.COMMAND_ID),
        call.isCancelled());
  }

  boolean isOk() {
    return response == Response.OK;
  }

  /** Whether an ET with this reply may have committed. A real server's own 148 does not say. */
  boolean isInDoubt() {
    return !isOk()
        && (cancelled
            || response == Response.COMMUNICATION_FAILED
            || response == Response.TIMED_OUT
            || (response == Response.UNREACHABLE && failure == null));
  }

  @Override
  public String toString() {
    return "database "
        + target
        + " gave "
        + response
        + "/"
        + subcode
        + (failure == null ? "" : " (" + failure.cause() + ")");
  }
}
