package io.adamesh.avi.internal.partition;

import io.adamesh.api.Heap;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.call.Response;
import io.adamesh.deck.PartitionFault;
import io.adamesh.deck.PartitionRanges;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.fdt.Fdt;
import io.netty.buffer.ByteBufAllocator;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One call of a client on a partitioned file: its request, the reply so far, and the calls that it
 * makes. Nothing that it opens in a partition outlasts it, so each call sees the files as they are.
 */
final class Errand {
  private static final int COMMAND_ID_MISSING = 20;
  private static final Set<Integer> MAY_BE_AN_OLD_FDT = Set.of(28, 41, 57, 61);

  final PartitionedFile file;
  final Message request;
  final CommandCode command;

  private final Call call;
  private final PartitionState state;
  private final Partitions partitions;
  private final ReplyBuilder reply;
  private final List<Runnable> onSuccess = new ArrayList<>();
  private @Nullable Answer forwarded;
  private @Nullable Dialect dialect;
  private int commandId;
  private boolean continuesGap;

  Errand(PartitionedFile file, Call call, PartitionState state, Downstream downstream) {
    this.file = file;
    this.call = call;
    this.state = state;
    request = call.request();
    command = request.command();
    reply = new ReplyBuilder(request);
    commandId = CommandIds.of(request, (int) request.get(Acbx.COMMAND_ID));
    partitions = new Partitions(this, call, state, downstream);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Each outcome reaches finish.
  void run() {
    attempt()
        .exceptionallyCompose(this::againWithNewFdt)
        .handle((done, fault) -> Optional.ofNullable(fault).map(Steps::causeOf))
        .thenCompose(
            fault ->
                partitions
                    .releaseCommandIds()
                    .handle((done, ignored) -> finish(fault.orElse(null))));
  }

  Partitions partitions() {
    return partitions;
  }

  Layout layout() {
    return partitions.layout();
  }

  Fdt fdt() {
    return layout().fdt();
  }

  Dialect dialect() {
    if (dialect == null) {
      dialect = state.dialect(file.source().database(), request.architecture(), layout());
    }
    return dialect;
  }

  PartitionRanges ranges() {
    return layout().ranges(dialect());
  }

  char option(int number) {
    return request.option(number);
  }

  ByteOrder byteOrder() {
    return request.architecture().byteOrder();
  }

  boolean isMultifetch() {
    return option(1) == 'M' || option(1) == 'O';
  }

  boolean isDescending() {
    return option(2) == 'D';
  }

  boolean holds() {
    return command.effect() == CommandCode.Effect.HOLDS;
  }

  /** What the client sent in its first buffer of a type. */
  byte[] input(char type) {
    return request.bufferBytes(request.findBuffer(type, 0));
  }

  /** The name at a position in additions 1. */
  String nameAt(int position) {
    return ""
        + request.letter(Acbx.ADDITIONS_1, position)
        + request.letter(Acbx.ADDITIONS_1, position + 1);
  }

  Query query(CommandCode own) {
    return new Query(this, own);
  }

  /** L4 if the client's read holds, and otherwise L1. */
  Query readByIsn(long realIsn) {
    return query(holds() ? CommandCode.L4 : CommandCode.L1).set(Acbx.ISN, realIsn);
  }

  /** The partition of a client's ISN, which is refused with this response if clients see none. */
  Partition partitionOf(long isn, int otherwise) {
    Partition partition = file.partitionOf(isn);
    if (partition == null || !partition.isVisible() || file.realIsn(isn) == 0) {
      throw Refusal.plain(otherwise, Subcode.VISTA);
    }
    return partition;
  }

  CommandIds commandIds() {
    return state.commandIds();
  }

  /** The call's command ID, or none. One that is generated goes in the reply. */
  int commandId() {
    if (commandId == CommandIds.GENERATE) {
      commandId = commandIds().generate();
      set(Acbx.COMMAND_ID, commandId);
    }
    return commandId;
  }

  boolean hasNewCommandId() {
    return (int) request.get(Acbx.COMMAND_ID) == CommandIds.GENERATE;
  }

  void requireCommandId() {
    if (commandId() == CommandIds.NONE) {
      throw Refusal.plain(COMMAND_ID_MISSING, 0);
    }
  }

  <T extends Cursor> @Nullable T find(Class<T> kind) {
    return find(commandId(), kind);
  }

  <T extends Cursor> @Nullable T find(int id, Class<T> kind) {
    T cursor = commandIds().find(file, id, kind);
    if (cursor != null) {
      goOnFrom(id);
    }
    return cursor;
  }

  /** Notes that what a command ID has missed, this call misses too. */
  void goOnFrom(int id) {
    continuesGap |= commandIds().hasGap(file, id);
  }

  /** Sets what the call's command ID stands for, if the call succeeds. */
  void keep(Cursor cursor) {
    afterwards(() -> commandIds().put(file, commandId(), cursor));
    keepGap();
  }

  /** Lets the end of the data tell of a partition that has been passed over so far. */
  void keepGap() {
    afterwards(() -> commandIds().setGap(file, commandId(), hasGap()));
  }

  private boolean hasGap() {
    return continuesGap || partitions.hasPassedOver();
  }

  void afterwards(Runnable change) {
    onSuccess.add(change);
  }

  Refusal endOfData() {
    return Refusal.plain(Response.END_OF_DATA, hasGap() ? Subcode.VISTA : 0);
  }

  /** The bytes that a reply has for its buffers. */
  long frameRoom() {
    return (long) Math.min(file.maxFrameBytes(), Heap.COPIED_FRAME_BYTES) - request.bufferOffset(0);
  }

  /** The room in one of the client's buffers; none if it lacks that buffer. */
  long room(char type, int ordinal) {
    int index = request.findBuffer(type, ordinal);
    return index < 0 ? 0 : Math.max(0, Math.min(request.bufferSize(index), frameRoom()));
  }

  void set(Acbx field, long value) {
    reply.control().set(field, value);
  }

  Message control() {
    return reply.control();
  }

  void output(char type, int ordinal, byte[] content) {
    int index = request.findBuffer(type, ordinal);
    if (index >= 0) {
      reply.buffer(index, ByteBuffer.wrap(content));
    }
  }

  /** Gives the client a partition's reply to its own request, with this ISN. */
  boolean answerWith(Answer answer, long isn) {
    Message message = answer.orRefuse().message();
    for (Acbx field :
        List.of(Acbx.DATABASE_ID, Acbx.FILE_NUMBER, Acbx.COMMAND_ID, Acbx.ADDITIONS_5)) {
      message.setBytes(field, control().bytes(field));
    }
    message.set(Acbx.ISN, isn);
    forwarded = answer;
    return true;
  }

  private CompletableFuture<Boolean> attempt() {
    Failure noRoom = call.reserveCopies();
    if (noRoom != null) {
      return CompletableFuture.failedFuture(Refusal.logged(noRoom));
    }
    return Steps.attempt(partitions::survey).thenCompose(unused -> dispatch());
  }

  /** A file may have gained fields since it was asked. Such a fault comes before any change. */
  private CompletableFuture<Boolean> againWithNewFdt(Throwable fault) {
    if (Steps.causeOf(fault) instanceof FieldsException refused
        && MAY_BE_AN_OLD_FDT.contains(refused.response())
        && !partitions.hasSurveyed()) {
      file.layouts().forget();
      dialect = null;
      return attempt();
    }
    return CompletableFuture.failedFuture(fault);
  }

  private CompletableFuture<Boolean> dispatch() {
    // Statements that do not fit the files stop each call, not only those that go by the ranges.
    ranges();
    if (holds() && option(3) == 'Q') {
      throw Subcode.IMPOSSIBLE.because("a partitioned file has no shared holds with option Q");
    }
    return switch (command) {
      case L1, L4 -> new IsnReads(this).byIsn();
      case L2, L5 -> new IsnReads(this).physical();
      case L3, L6 -> LogicalRead.run(this);
      case L9 -> ValueRead.run(this);
      case S1, S2, S4 -> new Searches(this).search();
      case S8 -> new Searches(this).combine();
      case S9 -> new Searches(this).sort();
      case N1, N2 -> new Changes(this).store();
      case A1 -> new Changes(this).update();
      case E1 -> new Changes(this).delete();
      case HI, RI -> partitions.forwardByIsn();
      case LF -> partitions.listFields();
      default -> throw Refusal.plain(Response.BAD_COMMAND, 1);
    };
  }

  private boolean finish(@Nullable Throwable fault) {
    Answer loss = partitions.loss();
    Throwable outcome = loss == null ? fault : loss.refusal();
    // Nobody sees the reply to a cancelled call, so it must not move a sequence or keep a list.
    if (outcome == null && !call.isCancelled()) {
      try {
        onSuccess.forEach(Runnable::run);
      } catch (RuntimeException e) {
        outcome = e;
      }
    }
    if (outcome != null) {
      refuse(outcome);
    } else {
      call.answer(forwarded == null ? reply.build(allocator()) : forwarded.message().frame());
    }
    return true;
  }

  private void refuse(Throwable fault) {
    if (fault instanceof Refusal refusal && refusal.isLogged()) {
      call.fail(refusal.failure());
    } else if (fault instanceof Refusal refusal) {
      call.answer(ErrorReplies.of(request, refusal).build(allocator()));
    } else if (fault instanceof FieldsException refused) {
      call.answer(ErrorReplies.of(request, refused).build(allocator()));
    } else if (fault instanceof PartitionFault) {
      file.layouts().forget();
      call.fail(Subcode.BAD_DEFINITION.because(String.valueOf(fault.getMessage())).failure());
    } else {
      call.fail(
          Problem.INTERNAL_FAULT.because(
              "Vista failed on " + command + " of " + file.source() + ": " + fault));
    }
  }

  private ByteBufAllocator allocator() {
    return call.session().loop().allocator();
  }
}
