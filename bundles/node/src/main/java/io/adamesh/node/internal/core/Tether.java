package io.adamesh.node.internal.core;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.Response;
import io.adamesh.api.targets.Conversation;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Ties a movable session's {@link Branch} to its {@link Seat}. Before a call runs, the seat is
 * claimed and the directory knows what the call may open. The branch's ledger only mirrors the
 * seat's: the client is never told of a loss that the target's node has not confirmed, since
 * another member could still reach the work.
 */
final class Tether {
  static final int MOST_NOTE_BYTES = 8 + Cursors.MOST * Integer.BYTES;
  private static final Duration CLAIM_PAUSE = Duration.ofMillis(200);

  /** In a note, says to discard the work, and that the coordinator asked for that. */
  private static final byte FREED = 2;

  private final Travel travel;
  private final Branch branch;
  private final Ledger ledger;
  private final Queue<ChainCall> parked = new ArrayDeque<>(1);
  private @Nullable Hold hold;
  private Courier.@Nullable Seated conversation;
  private CommandCode.Effect intent = CommandCode.Effect.NONE;
  private int round;
  private long calls;
  private boolean discard;
  private boolean told;
  private boolean unconfirmed;

  /** Whether the coordinator has backed the session out here, and the client is yet to hear. */
  private boolean freed;

  /** The same, by the notes of the connection before. */
  private boolean freedBefore;

  /**
   * Whether the last reply was a 9, which counts as told only once the client shows that it is
   * still there.
   */
  private boolean lossUnheard;

  /** The same for a back-out of which a filter tells the client, and the seat knows nothing. */
  private boolean backOutUnheard;

  /** A claim that was granted. It has no ticket if that node keeps no seats. */
  private record Hold(Destination at, @Nullable SeatTicket ticket) {}

  /** What {@link #writeNote} wrote. */
  record Note(int target, byte fate, OpenWork open) {
    static Note readFrom(ByteBuf in) {
      return new Note(in.readUnsignedShort(), in.readByte(), OpenWork.readFrom(in));
    }
  }

  Tether(Travel travel, Branch branch, Ledger ledger) {
    this.travel = travel;
    this.branch = branch;
    this.ledger = ledger;
  }

  /**
   * Takes this target's note, and fences the old connection off even if this one never calls the
   * target.
   */
  void resume(Note note) {
    discard |= note.fate() != 0;
    freedBefore = note.fate() == FREED;
    ledger.add(note.open());
    Destination to = travel.session.branches.find(branch.target);
    if (to != null) {
      travel.moves.courier().claim(to.host(), nextClaim(CommandCode.OTHER));
    }
  }

  void writeNote(ByteBuf out) {
    OpenWork open =
        ledger
            .openWork()
            .during(lossUnheard || backOutUnheard ? CommandCode.Effect.CHANGES : intent);
    if (discard || !open.equals(OpenWork.NOTHING)) {
      int fate = !discard && !backOutUnheard ? 0 : freed || freedBefore ? FREED : 1;
      open.writeTo(out.writeShort(branch.target).writeByte(fate));
    }
  }

  /** Hands a call to the branch, as soon as that is safe. */
  void submit(ChainCall call) {
    Failure refusal = travel.refusal();
    if (refusal != null) {
      call.fail(refusal);
    } else if (branch.isBusy()) {
      branch.submit(call);
    } else if (parked.size() == Branch.MOST_WAITING) {
      call.fail(branch.tooManyWaiting());
    } else if (!parked.isEmpty()) {
      parked.add(call);
    } else if (hold == null) {
      parked.add(call);
      claim(call);
    } else {
      submitNoted(call);
    }
  }

  /** Where the seat is. Ask only for a call that has passed {@link #submit}. */
  Destination destination() {
    return requireNonNull(hold).at();
  }

  Conversation open(Runnable onLost) {
    Hold held = requireNonNull(hold);
    calls = 0;
    if (held.ticket() == null) {
      return held.at().target().open(travel.session, onLost);
    }
    conversation =
        travel
            .moves
            .courier()
            .open(held.at().host(), travel.session, held.ticket(), onLost, travel::onMoved);
    return conversation;
  }

  /** Takes the end of a call, and returns what the client must get instead, or null. */
  @Nullable Failure onAnswer(Call call) {
    calls++;
    intent = CommandCode.Effect.NONE;
    unconfirmed = Seat.needsConfirming(call.request(), call.reply());
    lossUnheard = call.reply().response() == Response.BACKED_OUT;
    // The seat knows only that it had to discard the work.
    boolean explains = freedBefore && Problem.MOVED_IN_DOUBT.isIn(call.reply());
    freed = false;
    freedBefore = false;
    return explains
        ? Problem.SESSION_FREED.because("the coordinator backed the session out before it moved")
        : null;
  }

  void onBackOutUnheard() {
    backOutUnheard = true;
  }

  /** Notes that the reply to the client's call is ready. */
  void onReplyReady() {
    ledger.forgetPrepare();
  }

  /** Notes that it is the coordinator that backs the session out. */
  void onFreed() {
    freed = true;
  }

  /** Whether the seat may have a transaction or sequence for this connection to go on with. */
  boolean mayKeepWork() {
    OpenWork open = ledger.openWork();
    return !discard && !travel.hasMoved() && (open.transaction() || !open.sequences().isEmpty());
  }

  /**
   * Notes that the client has called again, or closed its connection between calls. The result
   * comes when the seat knows.
   */
  CompletableFuture<?> onHeard() {
    backOutUnheard = false;
    boolean pending = lossUnheard;
    lossUnheard = false;
    return (pending ? confirm() : Optional.<CompletableFuture<?>>empty())
        .orElse(CompletableFuture.completedFuture(null));
  }

  /** Leaves the seat to whoever claims it next, since the client has closed its connection. */
  void leave() {
    onHeard().whenComplete((any, fault) -> travel.session.loop().execute(this::letGo));
  }

  /** Tells the seat that its last reply is going to the client, if it needs to know. */
  Optional<CompletableFuture<?>> confirm() {
    if (lossUnheard) {
      return Optional.empty();
    }
    SeatTicket ticket = hold == null || !unconfirmed ? null : hold.ticket();
    unconfirmed = false;
    return ticket == null
        ? Optional.empty()
        : Optional.of(travel.moves.courier().confirm(destination().host(), ticket, calls));
  }

  /**
   * Sees to it that the seat's work is backed out: by the end of the conversation, or else by the
   * next claim.
   */
  void discard() {
    discard = true;
    if (conversation != null) {
      conversation.discard();
    }
  }

  /**
   * Notes that the coordinator tells the client of the back-out that it asked for, so that the seat
   * need not.
   */
  void forgetLoss() {
    if (discard) {
      told = true;
      ledger.replaceWith(OpenWork.NOTHING);
    }
  }

  /** Notes that the conversation is over, so that the next call claims the seat again. */
  void onClosed() {
    hold = null;
    conversation = null;
    intent = CommandCode.Effect.NONE;
  }

  /** Gives up the seat of a user whom the client no longer is. */
  void disown() {
    if (ledger.openWork().equals(OpenWork.NOTHING)) {
      letGo();
    } else {
      branch.lose("the session's user has changed");
    }
  }

  void letGo() {
    branch.part("the session has moved");
  }

  private void submitNoted(ChainCall call) {
    intent = call.request().command().effect();
    if (travel.isNoted()) {
      branch.submit(call);
      intent = branch.isBusy() ? intent : CommandCode.Effect.NONE;
    } else {
      parked.add(call);
      travel.note(this::unpark);
    }
  }

  private void claim(ChainCall call) {
    NodeSession session = travel.session;
    Destination to = session.branches.find(branch.target);
    if (call.isCancelled() || travel.refusal() != null) {
      unpark(null);
    } else if (to == null) {
      unpark(session.node.targets().whyAbsent(branch.target));
    } else {
      Claim claim = nextClaim(call.request().command());
      travel
          .moves
          .courier()
          .claim(to.host(), claim)
          .whenComplete(
              (answer, fault) ->
                  session
                      .loop()
                      .execute(
                          () -> {
                            if (fault == null) {
                              onClaimed(to, claim, answer);
                            } else {
                              session.loop().schedule(CLAIM_PAUSE, () -> claim(call));
                            }
                          }));
    }
  }

  private Claim nextClaim(CommandCode command) {
    return travel.claim(branch.target, ++round, discard, told, ledger.openWork(), command);
  }

  private void onClaimed(Destination to, Claim claim, Optional<Claim.Answer> answer) {
    if (!travel.holds(claim.ticket()) || claim.discard() != discard) {
      // The session has changed meanwhile, so the next call claims again.
      hold = null;
    } else if (answer.isEmpty()) {
      ledger.lose(
          "node " + to.host().name() + " is of a version that keeps no session for a move",
          /* told= */ false);
      discard = false;
      told = false;
      hold = new Hold(to, null);
    } else if (answer.get().granted()) {
      ledger.replaceWith(answer.get().open());
      discard = false;
      told = false;
      hold = new Hold(to, claim.ticket());
    } else {
      travel.onMoved();
    }
    unpark(null);
  }

  private void unpark(@Nullable Failure failure) {
    List<ChainCall> all = List.copyOf(parked);
    parked.clear();
    intent = CommandCode.Effect.NONE;
    all.forEach(failure == null ? ChainCall::deliver : call -> call.fail(failure));
  }
}
