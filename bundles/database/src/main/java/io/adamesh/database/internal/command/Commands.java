package io.adamesh.database.internal.command;

import io.adamesh.api.call.Architecture;
import io.adamesh.database.internal.call.Exchange;
import io.adamesh.database.internal.data.Refusal;
import java.nio.ByteBuffer;

/**
 * Runs a call's command. A command changes the user's state only once nothing can refuse it any
 * more, so one that fails or has to wait can simply be run again.
 */
public final class Commands {
  private Commands() {}

  /** Fills in the reply, or throws the refusal. */
  public static void run(Exchange call) {
    Architecture client = call.request.architecture();
    if (client.ebcdic() != call.user.encoding().isEbcdic()
        || client.floatFormat() != Architecture.IEEE) {
      throw Refusal.CANNOT_CONVERT.exception();
    }
    switch (call.request.command()) {
      case OP -> OpenCommand.run(call);
      case CL -> TransactionCommands.close(call);
      case ET -> TransactionCommands.commit(call);
      case BT -> TransactionCommands.backOut(call);
      case RE -> UserDataCommands.readEtData(call);
      case C1 -> UserDataCommands.checkpoint(call);
      case C3 -> UserDataCommands.exclusiveCheckpoint(call);
      case C5 -> UserDataCommands.writeToJournal(call);
      case RC -> ReleaseCommands.releaseCommandIds(call);
      case RI -> ReleaseCommands.releaseHolds(call);
      case HI -> UpdateCommands.hold(call);
      case N1 -> UpdateCommands.store(call);
      case N2 -> UpdateCommands.storeAtIsn(call);
      case A1 -> UpdateCommands.update(call);
      case E1 -> UpdateCommands.delete(call);
      case LF -> listFields(call);
      case L1, L4 -> IsnReads.byIsn(call);
      case L2, L5 -> IsnReads.physical(call);
      case L3, L6 -> LogicalRead.run(call);
      case L9 -> ValueRead.run(call);
      case S1, S2, S4 -> SearchCommands.search(call);
      case S8 -> SearchCommands.combine(call);
      case S9 -> SearchCommands.sort(call);
      case OTHER -> throw Refusal.UNKNOWN_COMMAND.exception();
    }
  }

  private static void listFields(Exchange call) {
    byte[] list = call.file().fieldList().toReply(call.option(2), call.user.encoding());
    call.output(call.request.findBuffer('R', 0), ByteBuffer.wrap(list));
  }
}
