package io.adamesh.node.internal.core;

import io.adamesh.api.Text;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.Stage;
import io.adamesh.api.coordinator.SessionDirectory;
import io.adamesh.api.driver.Payload;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A movable session on the node that its client is connected to. It keeps the directory's notes
 * ahead of what the client and the targets know, so that whoever takes the session over can tell
 * what a dead target's node has lost. Use it on the session's loop.
 */
final class Travel {
  private static final int NOTES_VERSION = 1;
  private static final Failure MOVED =
      Problem.SESSION_MOVED.because("the session has moved to another connection");

  final NodeSession session;
  final MoveCore moves;
  private final List<Tether> tethers = new ArrayList<>(1);

  /**
   * What waits for the one request to the directory that is under way: at most a task for each
   * call.
   */
  private final List<Runnable> waiting = new ArrayList<>(0);

  private final List<Runnable> confirming = new ArrayList<>(1);
  private boolean asking;
  private String key = "";
  private long fence;
  private long serial;
  private Duration idleLimit = Duration.ZERO;
  private byte @Nullable [] noted;
  private boolean unknown;
  private boolean moved;

  /** The notes are read whole before any takes effect, so that damaged ones change nothing. */
  private record Arrival(SessionDirectory.Taken taken, List<Tether.Note> notes) {
    static Arrival of(SessionDirectory.Taken taken) {
      return new Arrival(
          taken, Payload.read("its entry", taken.notes().orElse(new byte[0]), Travel::readNotes));
    }
  }

  Travel(NodeSession session) {
    this.session = session;
    moves = session.node.moves();
  }

  Tether tie(Branch branch, Ledger ledger) {
    Tether tether = new Tether(this, branch, ledger);
    tethers.add(tether);
    return tether;
  }

  void admit(Call call, String wanted, Duration limit) {
    idleLimit = limit;
    tethers.forEach(Tether::onHeard);
    if (moved) {
      call.fail(MOVED);
    } else if (wanted.equals(key) || call.isCancelled()) {
      call.proceed();
    } else if (asking) {
      waiting.add(() -> admit(call, wanted, limit));
    } else {
      tethers.forEach(Tether::disown);
      key = "";
      ask(
          directory -> directory.take(wanted).thenApply(Arrival::of),
          arrival -> {
            arrive(wanted, arrival);
            call.proceed();
          },
          call::fail);
    }
  }

  void release(Call call) {
    tethers.forEach(Tether::onReplyReady);
    // The call has run, so its reply goes back in any case. The notes from before it err on the
    // safe side.
    note(
        failure -> {
          List<CompletableFuture<?>> confirmations = new ArrayList<>();
          if (!call.isCancelled()) {
            tethers.forEach(tether -> tether.confirm().ifPresent(confirmations::add));
          }
          unknown = false;
          Runnable reply = call::proceed;
          confirming.add(reply);
          CompletableFuture.allOf(confirmations.toArray(CompletableFuture<?>[]::new))
              .whenComplete((any, fault) -> session.loop().execute(() -> handOn(reply)));
        });
  }

  /** Hands on the replies that only wait for their seats, which may take them for delivered. */
  void hurry() {
    List.copyOf(confirming).forEach(this::handOn);
  }

  private void handOn(Runnable reply) {
    if (confirming.remove(reply)) {
      reply.run();
    }
  }

  /** Brings the directory up to date after a change that no call made. */
  void noteSoon() {
    note(failure -> {});
  }

  /** Why no call may run, or null. */
  @Nullable Failure refusal() {
    if (moved) {
      return MOVED;
    }
    if (!session.passes(Stage.CLUSTER)) {
      return Problem.GROUP_UNAVAILABLE.because("the session may move, and CAS is not running");
    }
    return key.isEmpty()
        ? Problem.GROUP_UNAVAILABLE.because("the session has not been claimed in its group")
        : null;
  }

  /**
   * Refuses all further calls, and lets go of the seats that the new connection has yet to claim.
   */
  void onMoved() {
    if (!moved) {
      moved = true;
      session.loop().execute(() -> tethers.forEach(Tether::letGo));
    }
  }

  /** A claim for a target, on behalf of a call of this kind. */
  Claim claim(
      int target, int round, boolean discard, boolean told, OpenWork known, CommandCode command) {
    long since = unknown && command == CommandCode.ET ? session.caller().identity().timestamp() : 0;
    return new Claim(
        new SeatTicket(key, target, fence, round), idleLimit, discard, told, since, known);
  }

  boolean hasMoved() {
    return moved;
  }

  boolean holds(SeatTicket ticket) {
    return ticket.fence() == fence && ticket.key().equals(key);
  }

  boolean isNoted() {
    return !asking && Arrays.equals(notes(), noted);
  }

  /** Brings the directory up to date, and then tells why that failed, or null. */
  void note(Consumer<@Nullable Failure> then) {
    if (asking) {
      waiting.add(() -> note(then));
      return;
    }
    byte[] now = notes();
    if (refusal() != null || Arrays.equals(now, noted)) {
      then.accept(refusal());
      return;
    }
    noted = null;
    serial++;
    ask(
        directory -> directory.write(key, fence, serial, now),
        accepted -> {
          noted = now;
          if (!accepted) {
            onMoved();
          }
          then.accept(refusal());
        },
        then);
  }

  private <T> void ask(
      Function<SessionDirectory, CompletableFuture<T>> question,
      Consumer<T> onAnswer,
      Consumer<Failure> onFailure) {
    asking = true;
    moves
        .ask(question)
        .whenComplete(
            (answer, fault) ->
                session
                    .loop()
                    .execute(
                        () -> {
                          asking = false;
                          List<Runnable> next = List.copyOf(waiting);
                          waiting.clear();
                          if (fault == null) {
                            onAnswer.accept(answer);
                          } else {
                            onFailure.accept(
                                Problem.GROUP_UNAVAILABLE.because(
                                    "the group cannot keep the session: " + Text.causeOf(fault)));
                          }
                          next.forEach(Runnable::run);
                        }));
  }

  private static List<Tether.Note> readNotes(ByteBuf in) {
    if (in.isReadable() && in.readByte() != NOTES_VERSION) {
      throw new IllegalStateException("a member of a later version has written its notes");
    }
    List<Tether.Note> notes = new ArrayList<>();
    while (in.isReadable()) {
      notes.add(Tether.Note.readFrom(in));
    }
    return notes;
  }

  private void arrive(String wanted, Arrival arrival) {
    if (session.isClosed()) {
      return;
    }
    SessionDirectory.Taken taken = arrival.taken();
    key = wanted;
    fence = taken.fence();
    unknown = taken.notes().isEmpty();
    noted = taken.notes().orElse(new byte[0]);
    arrival.notes().forEach(note -> session.branches.tetherTo(note.target()).resume(note));
  }

  /** A version, then each target that has something open. Empty if none has. */
  private byte[] notes() {
    ByteBuf out =
        Unpooled.wrappedBuffer(new byte[1 + tethers.size() * Tether.MOST_NOTE_BYTES]).clear();
    out.writeByte(NOTES_VERSION);
    tethers.forEach(tether -> tether.writeNote(out));
    return out.writerIndex() == 1 ? new byte[0] : ByteBufUtil.getBytes(out);
  }
}
