package io.adamesh.database.internal.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.adamesh.api.call.Acbx;
import io.adamesh.database.internal.call.Exchange;
import io.adamesh.database.internal.data.ControlText;
import io.adamesh.database.internal.data.Limits;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.WriteSet;
import java.nio.ByteBuffer;
import java.util.List;

/** ET data and RE, and the journal entries of C1, C3 and C5. */
final class UserDataCommands {
  private static final int DONE_IN_PART = 2;

  private UserDataCommands() {}

  /** The user ID in additions 1, or an empty string. */
  static String userIdIn(Exchange call) {
    return new String(
            ControlText.of(call.request, Acbx.ADDITIONS_1, call.user.encoding()), ISO_8859_1)
        .replace('\0', ' ')
        .stripTrailing();
  }

  static byte[] storedEtData(Exchange call, String userId) {
    call.database.prepared.checkEtData(userId);
    List<Row<String>> rows = call.database.store.etData(userId, 1).rows();
    return !rows.isEmpty() && rows.get(0).key().equals(userId) ? rows.get(0).data() : Row.NO_DATA;
  }

  /** Puts ET data in the record buffer, with response 2 if it is cut short. */
  static void deliver(Exchange call, byte[] data) {
    int buffer = call.request.findBuffer('R', 0);
    int length = Math.min(data.length, call.room(buffer));
    call.output(buffer, ByteBuffer.wrap(data, 0, length));
    if (length < data.length) {
      call.control().setError(DONE_IN_PART, 0);
    }
  }

  /** Adds the ET data of option E to a commit, and returns what is left to do after that. */
  static Runnable addEtData(Exchange call, WriteSet changes) {
    if (call.option(2) != 'E') {
      return () -> {};
    }
    byte[] data = userData(call);
    String userId = call.user.profile().userId();
    if (!userId.isEmpty()) {
      call.database.prepared.checkEtData(userId);
      changes.etData.put(userId, data);
    }
    return () -> call.user.etData = data;
  }

  static void readEtData(Exchange call) {
    String own = call.user.profile().userId();
    switch (call.option(1)) {
      case 'I' -> deliver(call, storedEtData(call, userIdIn(call)));
      case 'A' -> readNextUser(call);
      default -> deliver(call, own.isEmpty() ? call.user.etData : storedEtData(call, own));
    }
  }

  static void checkpoint(Exchange call) {
    call.commit(journalEntry(call, checkpointName(call), Row.NO_DATA), () -> {});
  }

  static void exclusiveCheckpoint(Exchange call) {
    if (!call.user.profile().isExclusive()) {
      throw Refusal.NOT_EXCLUSIVE_USER.exception();
    }
    WriteSet changes = journalEntry(call, checkpointName(call), Row.NO_DATA);
    call.commit(changes, addEtData(call, changes));
  }

  static void writeToJournal(Exchange call) {
    byte[] data = userData(call);
    if (data.length == 0) {
      throw Refusal.RECORD_BUFFER_MISSING.exception();
    }
    call.commit(journalEntry(call, "", data), () -> {});
  }

  private static void readNextUser(Exchange call) {
    // The lowest ID above the last one has a zero byte appended.
    List<Row<String>> rows =
        call.database.store.etData(call.user.lastListedUserId + '\0', 1).rows();
    if (rows.isEmpty()) {
      call.user.lastListedUserId = "";
      throw Refusal.END_OF_DATA.exception();
    }
    deliver(call, rows.get(0).data());
    ControlText.set(call.control(), Acbx.ADDITIONS_1, rows.get(0).key(), call.user.encoding());
    call.user.lastListedUserId = rows.get(0).key();
  }

  private static byte[] userData(Exchange call) {
    byte[] data = call.input('R');
    if (data.length > Limits.USER_DATA_BYTES) {
      throw Refusal.USER_DATA_TOO_LONG.exception();
    }
    return data;
  }

  private static String checkpointName(Exchange call) {
    return new String(
        ControlText.of(call.request, Acbx.COMMAND_ID, call.user.encoding()), ISO_8859_1);
  }

  private static WriteSet journalEntry(Exchange call, String name, byte[] data) {
    WriteSet changes = new WriteSet();
    changes.notes.add(
        new WriteSet.Note(
            call.database.time.nowMicros(),
            call.request.command().name(),
            name,
            ByteBuffer.wrap(data)));
    return changes;
  }
}
