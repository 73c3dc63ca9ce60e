package io.adamesh.avi.internal.partition;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.Response;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.FieldList;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The way of one client's call to the partitions: who may be asked, who is absent, what was lost.
 */
final class Partitions {
  private static final int FIELD_LIST_BYTES = 256 * 1024;

  /** A sequence or list that is open in a partition. */
  private record Opened(Partition partition, long commandId) {}

  private final Errand errand;
  private final PartitionedFile file;
  private final Call call;
  private final PartitionState state;
  private final Downstream downstream;
  private final Set<Partition> passedOver = new HashSet<>();
  private final Set<Opened> opened = new LinkedHashSet<>();
  private Layouts.@Nullable Known known;
  private @Nullable Answer loss;
  private boolean surveyed;

  Partitions(Errand errand, Call call, PartitionState state, Downstream downstream) {
    this.errand = errand;
    this.file = errand.file;
    this.call = call;
    this.state = state;
    this.downstream = downstream;
  }

  /** Learns the file's layout, unless an earlier call has. */
  CompletableFuture<Boolean> survey() {
    known = file.layouts().known();
    if (known != null) {
      return Steps.done();
    }
    surveyed = true;
    return Steps.sideBySide(file.visible(), this::askForFields)
        .thenApply(
            answers -> {
              Map<Partition, Fdt> fdts = new LinkedHashMap<>();
              answers.stream()
                  .filter(Answer::isOk)
                  .forEach(answer -> fdts.put(answer.partition(), fdtIn(answer)));
              if (fdts.isEmpty()) {
                answers.stream().filter(answer -> !passesOver(answer)).forEach(Answer::orRefuse);
                throw allAbsent();
              }
              known = file.layouts().learn(fdts);
              return true;
            });
  }

  boolean hasSurveyed() {
    return surveyed;
  }

  Layout layout() {
    return Objects.requireNonNull(known).layout();
  }

  /** The first reply that says the session has lost something, which outweighs all others. */
  @Nullable Answer loss() {
    return loss;
  }

  CompletableFuture<Answer> ask(Partition partition, Query query) {
    return checked(partition, query.command(), () -> query.build(partition, allocator()));
  }

  /**
   * Starts a sequence or list under a new command ID, which is released when the client's call
   * ends.
   */
  CompletableFuture<Answer> open(Partition partition, Query query) {
    return ask(partition, query.set(Acbx.COMMAND_ID, CommandIds.GENERATE))
        .thenApply(
            answer -> {
              if (answer.isOk()) {
                opened.add(new Opened(partition, answer.get(Acbx.COMMAND_ID)));
              }
              return answer;
            });
  }

  /** Reads on in what an earlier answer has opened. */
  CompletableFuture<Answer> readOn(Answer first, Query query) {
    long commandId = first.get(Acbx.COMMAND_ID);
    return ask(first.partition(), query.set(Acbx.COMMAND_ID, commandId))
        .thenApply(
            answer -> {
              if (answer.response() == Response.END_OF_DATA) {
                opened.remove(new Opened(first.partition(), commandId));
              }
              return answer;
            });
  }

  CompletableFuture<List<Answer>> releaseCommandIds() {
    if (opened.isEmpty()) {
      return CompletableFuture.completedFuture(List.of());
    }
    List<Opened> all = List.copyOf(opened);
    opened.clear();
    return Steps.sideBySide(
        all,
        each ->
            send(
                each.partition(),
                errand
                    .query(CommandCode.RC)
                    .set(Acbx.COMMAND_ID, each.commandId())
                    .build(each.partition(), allocator())));
  }

  /** Sends the client's own request to a partition. */
  CompletableFuture<Answer> forward(Partition partition, long realIsn) {
    return checked(
        partition,
        errand.command,
        () -> {
          Message request = errand.request;
          ByteBuf frame = allocator().buffer(request.frame().writerIndex());
          Message copy =
              Message.request(request.architecture())
                  .wrap(
                      frame.writeBytes(request.frame(), 0, request.frame().writerIndex()),
                      request.bufferCount());
          copy.set(Acbx.DATABASE_ID, partition.target().database());
          copy.set(Acbx.FILE_NUMBER, partition.target().file());
          copy.set(Acbx.ISN, realIsn);
          // A server keeps formats under these, and two partitions may be on one server.
          copy.set(Acbx.COMMAND_ID, CommandIds.NONE);
          copy.set(Acbx.ADDITIONS_5, 0);
          return copy;
        });
  }

  /** Has the partition of the call's ISN answer it. */
  CompletableFuture<Boolean> forwardByIsn() {
    long isn = errand.request.get(Acbx.ISN);
    return forward(errand.partitionOf(isn, Answer.BAD_ISN), file.realIsn(isn))
        .thenApply(answer -> errand.answerWith(answer, isn));
  }

  /** Has the first partition that is there answer LF. */
  CompletableFuture<Boolean> listFields() {
    return Steps.inTurn(
            file.visible().iterator(),
            partition ->
                forward(partition, 0)
                    .thenApply(
                        answer ->
                            passesOver(answer)
                                || !errand.answerWith(answer, errand.request.get(Acbx.ISN))))
        .thenApply(
            none -> {
              if (none) {
                throw allAbsent();
              }
              return true;
            });
  }

  /** Whether the reply is that of an absent partition which the client's call can do without. */
  boolean passesOver(Answer answer) {
    Partition partition = answer.partition();
    boolean passes =
        answer.isAbsence()
            && !partition.isCritical()
            && !state.hasWork(partition.target().database());
    if (passes && passedOver.add(partition)) {
      partition.skips.increment();
    }
    return passes;
  }

  boolean hasPassedOver() {
    return !passedOver.isEmpty();
  }

  boolean hasPassedOver(Partition partition) {
    return passedOver.contains(partition);
  }

  /** Refuses a search that has found no partition at all. */
  void checkAnyPresent() {
    if (passedOver.size() == file.visible().size()) {
      throw allAbsent();
    }
  }

  private Refusal allAbsent() {
    boolean reads =
        errand.command != CommandCode.LF && errand.command.effect() != CommandCode.Effect.CHANGES;
    return Refusal.logged(
        reads ? Response.END_OF_DATA : Answer.BAD_FILE,
        Subcode.VISTA,
        "no partition of " + file.source() + " is available");
  }

  private CompletableFuture<Answer> checked(
      Partition partition, CommandCode command, Supplier<Message> request) {
    boolean works = command.effect() != CommandCode.Effect.NONE;
    if (works && partition.access() == Partition.Access.READ) {
      throw Subcode.READ_ONLY.because(partition + " has ACCESS=READ");
    }
    if (loss != null) {
      throw loss.refusal();
    }
    if (call.isCancelled()) {
      throw Refusal.plain(Response.TIMED_OUT, 0);
    }
    Layouts.Known others = Objects.requireNonNull(known);
    if (!others.checked().contains(partition)) {
      return askForFields(partition)
          .thenCompose(
              answer -> {
                if (!answer.isOk()) {
                  return CompletableFuture.completedFuture(answer);
                }
                file.layouts().check(others, partition, fdtIn(answer));
                return checked(partition, command, request);
              });
    }
    return send(partition, request.get())
        .thenApply(
            answer -> {
              if (works && answer.isOk()) {
                state.startsWork(partition.target().database());
              }
              return answer;
            });
  }

  private CompletableFuture<Answer> askForFields(Partition partition) {
    return send(
        partition,
        errand
            .query(CommandCode.LF)
            .option(2, 'X')
            .output('R', FIELD_LIST_BYTES)
            .build(partition, allocator()));
  }

  private Fdt fdtIn(Answer answer) {
    try {
      return FieldList.parse(
              ByteBuffer.wrap(answer.buffer('R', 0)),
              Dialect.plainEncodingOf(errand.request.architecture()))
          .fdt();
    } catch (IllegalArgumentException e) {
      throw Refusal.logged(
          Problem.BAD_REPLY.because(
              answer.partition() + " has sent no usable FDT: " + e.getMessage()));
    }
  }

  private CompletableFuture<Answer> send(Partition partition, Message request) {
    CompletableFuture<Answer> future = new CompletableFuture<>();
    partition.calls.increment();
    downstream.send(
        partition.target().database(),
        request,
        ended -> {
          Message reply = ended.reply();
          ByteBuf copy =
              Unpooled.wrappedBuffer(
                  ByteBufUtil.getBytes(reply.frame(), 0, reply.frame().writerIndex()));
          Answer answer =
              new Answer(
                  partition,
                  Message.reply(reply.architecture()).wrap(copy, reply.bufferCount()),
                  ended.failure());
          call.mark(ended.marks());
          if (answer.isLoss() && (loss == null || loss.response() != Response.BACKED_OUT)) {
            loss = answer;
          }
          future.complete(answer);
        });
    return future;
  }

  private ByteBufAllocator allocator() {
    return call.session().loop().allocator();
  }
}
