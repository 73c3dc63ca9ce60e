package io.adamesh.database.internal.command;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.transactions.Prepare;
import io.adamesh.database.internal.call.Exchange;
import io.adamesh.database.internal.call.User;
import io.adamesh.database.internal.data.Limits;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.database.internal.data.Transaction;
import io.adamesh.database.internal.hold.Hold;
import io.adamesh.database.internal.store.WriteSet;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;

/** ET, BT and CL. */
final class TransactionCommands {
  private TransactionCommands() {}

  static void commit(Exchange call) {
    User user = call.user;
    Predicate<Hold> freed = Prepare.isIn(call.request) ? any -> true : holdsToFree(call);
    commitThen(
        call,
        () -> {
          user.endTransaction(freed);
          // Clients send a reply's control block again, so only those who use restart data get it.
          if (!user.profile().userId().isEmpty()) {
            call.set(Acbx.COMMAND_ID, ++user.commits);
          }
        });
  }

  static void close(Exchange call) {
    commitThen(call, call.user::close);
  }

  static void backOut(Exchange call) {
    Predicate<Hold> freed = holdsToFree(call);
    call.user.transaction.backOut();
    call.user.endTransaction(freed);
  }

  private static void commitThen(Exchange call, Runnable afterwards) {
    Transaction transaction = call.user.transaction;
    WriteSet changes = transaction.writeSet();
    Runnable keepEtData = UserDataCommands.addEtData(call, changes);
    if (Prepare.isIn(call.request) && !changes.isEmpty()) {
      call.database.prepared.prepare(
          call,
          changes,
          () -> {
            keepEtData.run();
            afterwards.run();
          });
      return;
    }
    call.commit(
        changes,
        () -> {
          transaction.committed();
          keepEtData.run();
          afterwards.run();
        });
  }

  /**
   * With option M, the ISN buffer has a count, and then a file number and an ISN for each record.
   * One that is too short for that count has bare ISNs of the call's file, as a search returns
   * them.
   */
  private static Predicate<Hold> holdsToFree(Exchange call) {
    ByteBuffer listed = ByteBuffer.wrap(call.input('I')).order(call.user.encoding().order());
    if (call.option(1) != 'M' || !listed.hasRemaining()) {
      return hold -> true;
    }
    if (listed.remaining() < Integer.BYTES) {
      throw Refusal.BAD_ISN_QUANTITY.exception();
    }
    boolean counted =
        Integer.toUnsignedLong(listed.getInt(0))
            <= (listed.remaining() - Integer.BYTES) / Long.BYTES;
    int count = counted ? listed.getInt() : listed.remaining() / Integer.BYTES;
    int ownFile = (int) call.request.get(Acbx.FILE_NUMBER);
    if (count > Limits.HOLDS_PER_USER || (!counted && ownFile == 0)) {
      throw Refusal.BAD_ISN_QUANTITY.exception();
    }
    Set<Hold> records = new HashSet<>();
    for (int i = 0; i < count; i++) {
      int file = counted ? listed.getInt() : ownFile;
      records.add(Hold.exclusive(file, Integer.toUnsignedLong(listed.getInt())));
    }
    return hold -> records.contains(Hold.exclusive(hold.file(), hold.isn()));
  }
}
