package io.adamesh.database.internal.call;

import io.adamesh.api.cache.Lease;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.database.internal.data.View;
import io.adamesh.database.internal.security.Admission;
import io.adamesh.database.internal.store.WriteSet;
import io.adamesh.fields.value.FieldRecord;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One attempt at a call: its request, the reply so far, and what the caller may use. */
public final class Exchange {
  /** Changes to be written before the call is answered, and what follows once they are on disk. */
  record Commit(WriteSet changes, Runnable afterwards, boolean isPrepare) {}

  public final Database database;
  public final User user;
  public final Message request;
  private final ReplyBuilder reply;
  private final BooleanSupplier abandoned;
  private long frameRoom;
  private int commandId;

  private @Nullable Commit commit;
  private View view = View.ALL;
  private @Nullable Admission admission;

  Exchange(Database database, User user, Message request, BooleanSupplier abandoned) {
    this.database = database;
    this.user = user;
    this.request = request;
    this.abandoned = abandoned;
    user.use(request.architecture().byteOrder());
    this.reply = new ReplyBuilder(request);
    this.frameRoom = (long) database.settings.maxFrameBytes() - request.bufferOffset(0);
    this.commandId = idOf((int) request.get(Acbx.COMMAND_ID));
  }

  /** The command ID that four of the call's bytes hold, or {@link CommandIds#NONE}. */
  public int idOf(int bytes) {
    return CommandIds.of(bytes, request.architecture().ebcdic());
  }

  public char option(int number) {
    return request.option(number);
  }

  /** Whether a cache makes the call: see {@link Lease#CACHE_OPTION}. */
  public boolean isForCache() {
    return option(8) == Lease.CACHE_OPTION;
  }

  /** Sets an output in the control block. It is dropped if the call fails. */
  public void set(Acbx field, long value) {
    reply.control().set(field, value);
  }

  /** The reply's control block, for outputs that are no numbers. */
  public Message control() {
    return reply.control();
  }

  /** The call's file, if the user may read it. */
  public DataFile file() {
    return file(Profile.Use.ACC, Refusal.FILE_NOT_OPENED);
  }

  /** The call's file, if the user may hold its records. */
  public DataFile fileToHold() {
    return file(Profile.Use.UPD, Refusal.READ_ONLY_HOLD);
  }

  /** The call's file, if the user may change it. */
  public DataFile fileToChange() {
    return file(Profile.Use.UPD, Refusal.READ_ONLY_UPDATE);
  }

  /** What the call may read and change of the file that it has asked for. */
  public View view() {
    return view;
  }

  /** What it may change of a file that a cascade reaches. */
  public View viewOfRelatedFile(DataFile file) {
    return database.security.guards(file) ? admission().toRelatedFile(file) : View.ALL;
  }

  /** A new record as the call may store it. Call it last before the store. */
  public FieldRecord admit(DataFile file, FieldRecord created) {
    if (admission == null) {
      return created;
    }
    FieldRecord record = view.adopt(created);
    admission.beforeStore(file);
    return record;
  }

  /** Whether additions 4 has the command ID of a list to sort, and so no cipher code. */
  public boolean sortsListOf(DataFile file) {
    if (request.command() != CommandCode.S9) {
      return false;
    }
    Cursor cursor =
        user.commandIds.find(
            ByteBuffer.wrap(request.bytes(Acbx.ADDITIONS_4))
                .order(user.encoding().order())
                .getInt());
    return cursor != null && cursor.file().number() == file.number();
  }

  /** Refuses with 48 if a constraint leads to a file that another user has to itself. */
  public void checkRelatedFile(DataFile file, Profile.Use use) {
    database.declarations.checkUse(user, file.number(), use);
    checkNothingHidden(file.number(), Profile.Use.UPD);
  }

  private void checkNothingHidden(int file, Profile.Use use) {
    if (use != Profile.Use.ACC && database.prepared.hides(file)) {
      throw Refusal.FILE_IN_CONFLICTING_USE.exception();
    }
  }

  /** The call's command ID or {@link CommandIds#NONE}. One that is generated goes in the reply. */
  public int commandId() {
    if (commandId == CommandIds.GENERATE) {
      commandId = user.commandIds.generate();
      set(Acbx.COMMAND_ID, commandId);
    }
    return commandId;
  }

  /** Whether the call asked for its command ID to be generated. */
  public boolean hasNewCommandId() {
    return (int) request.get(Acbx.COMMAND_ID) == CommandIds.GENERATE;
  }

  /** How many bytes the reply can still put in all its buffers. */
  public long frameRoom() {
    return frameRoom;
  }

  /** What the client sent in its first buffer of a type; nothing if it has none. */
  public byte[] input(char type) {
    return request.bufferBytes(request.findBuffer(type, 0));
  }

  /** The indexes of the first so many buffers of a type, with -1 for each that is missing. */
  public int[] buffers(char type, int count) {
    int[] indexes = new int[count];
    Arrays.fill(indexes, -1);
    for (int index = 0, found = 0; index < request.bufferCount() && found < count; index++) {
      if (request.bufferType(index) == type) {
        indexes[found++] = index;
      }
    }
    return indexes;
  }

  /** What the client sent in each of its buffers of a type. */
  public List<byte[]> inputs(char type) {
    List<byte[]> inputs = new ArrayList<>(1);
    int offset = request.bufferOffset(0);
    for (int index = 0; index < request.bufferCount(); index++) {
      int length = (int) request.bufferLength(index);
      if (request.bufferType(index) == type) {
        inputs.add(ByteBufUtil.getBytes(request.frame(), offset, length));
      }
      offset += length;
    }
    return inputs;
  }

  /** How many bytes the reply can still put in a buffer; none for index -1. */
  public int room(int buffer) {
    return buffer < 0 ? 0 : (int) Math.max(0, Math.min(request.bufferSize(buffer), frameRoom));
  }

  /** Sets what the client receives in a buffer, or refuses with 53 if it has no room for that. */
  public void output(int buffer, ByteBuffer content) {
    if (content.remaining() > room(buffer)) {
      throw Refusal.RECORD_BUFFER_TOO_SMALL.exception();
    }
    if (buffer >= 0) {
      frameRoom -= content.remaining();
      reply.buffer(buffer, content);
    }
  }

  /** Ends a long command whose caller has gone. */
  public void checkWanted() {
    if (abandoned.getAsBoolean()) {
      throw Refusal.CONVERSATION_ENDED.exception();
    }
  }

  /** Has the call answered only once the changes are on disk and {@code afterwards} has run. */
  public void commit(WriteSet changes, Runnable afterwards) {
    if (changes.isEmpty()) {
      afterwards.run();
    } else {
      commit = new Commit(changes, afterwards, /* isPrepare= */ false);
    }
  }

  /** As {@link #commit}, but {@code afterwards} also runs if the rows only may be on disk. */
  void prepare(WriteSet rows, Runnable afterwards) {
    commit = new Commit(rows, afterwards, /* isPrepare= */ true);
  }

  /** Whether the reply depends on a password, a cipher code or an owner. */
  boolean isChecked() {
    return admission != null;
  }

  @Nullable Commit pendingCommit() {
    return commit;
  }

  ByteBuf buildReply(ByteBufAllocator allocator) {
    return reply.build(allocator);
  }

  private DataFile file(Profile.Use use, Refusal ifReadOnly) {
    int number = database.file(request.get(Acbx.FILE_NUMBER)).number();
    if (!user.profile().mayRead(number)) {
      throw Refusal.FILE_NOT_OPENED.exception();
    }
    if (use != Profile.Use.ACC && !user.profile().mayUpdate(number)) {
      throw ifReadOnly.exception();
    }
    database.declarations.checkUse(user, number, use);
    checkNothingHidden(number, use);
    // Only now, since a load or a RELOAD replaces the file just before it admits users again.
    DataFile file = database.file(number);
    // LF and RI touch no record.
    if (database.security.guards(file)
        && request.command() != CommandCode.LF
        && request.command() != CommandCode.RI) {
      view = admission().toOwnFile(file, sortsListOf(file));
    }
    return file;
  }

  private Admission admission() {
    if (admission == null) {
      admission =
          new Admission(database.security, request, user.encoding(), user.profile().userId());
    }
    return admission;
  }
}
