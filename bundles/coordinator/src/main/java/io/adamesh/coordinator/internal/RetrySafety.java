package io.adamesh.coordinator.internal;

import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Response;

/** Decides which failed calls may be sent again, whatever a control asks for. */
final class RetrySafety {
  private RetrySafety() {}

  /**
   * Whether a repetition can neither do a change twice nor hide a loss.
   *
   * @param byNetwork whether the network gave the response, rather than a database
   */
  static boolean allows(CommandCode command, int response, boolean byNetwork) {
    return switch (response) {
      // The client must learn that its transaction or sequence is gone. An OP starts afresh anyway.
      case Response.BACKED_OUT -> command == CommandCode.OP && !byNetwork;
      case Response.OK, Response.BAD_COMMAND_ID -> false;
      case Response.COMMUNICATION_FAILED, Response.TIMED_OUT -> changesNothing(command);
      // A real server also gives 148 to the calls that were running when its database ended.
      case Response.UNREACHABLE -> byNetwork || changesNothing(command);
      // The transaction is over, and a repeated commit would find nothing to do.
      case Response.TRANSACTION_MANAGER ->
          !byNetwork || command.effect() != CommandCode.Effect.COMMITS;
      default -> true;
    };
  }

  private static boolean changesNothing(CommandCode command) {
    return switch (command) {
      case C1, C3, C5 -> false;
      default ->
          command.effect() != CommandCode.Effect.CHANGES
              && command.effect() != CommandCode.Effect.COMMITS;
    };
  }
}
