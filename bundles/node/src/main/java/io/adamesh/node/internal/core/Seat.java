package io.adamesh.node.internal.core;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.Registration;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.ReplyListener;
import io.adamesh.api.call.Response;
import io.adamesh.api.transactions.Prepare;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A movable session at one target, on that target's node. One conversation at a time sits on it.
 * Between two it is vacant, and keeps its work for the idle limit. Its ledger tells the client of
 * each loss, through whichever node that calls.
 */
public final class Seat {
  /** For a session whose control sets no limit. */
  private static final Duration LONGEST_VACANCY = Duration.ofHours(24);

  /** How long a seat that has lost its work waits to say so. The group's notes last longer. */
  private static final Duration MEMORY = Duration.ofHours(1);

  /** How long a seat with nothing to keep still knows its fencing number. */
  private static final Duration BLANK_MEMORY = Duration.ofMinutes(1);

  private final Seats home;
  private final Ledger ledger = new Ledger();
  private SeatTicket holder;
  private boolean ticketUsed;
  private Duration idleLimit = LONGEST_VACANCY;
  private @Nullable NodeSession session;
  private @Nullable Occupant occupant;
  private Registration timer = () -> {};
  private long lastNumber;
  private OpenWork beforeCall = OpenWork.NOTHING;
  private LastReply lastReply = LastReply.DELIVERED;

  /** The conversation that sits on a seat. */
  public interface Occupant extends ReplyListener {
    /** Tells it to end, and so to {@link #vacate}, since the seat was claimed again. */
    void evict(boolean byAnotherConnection);
  }

  private enum LastReply {
    /** The client has it, or can repeat the call without harm. */
    DELIVERED,
    UNCONFIRMED,
    COMMIT_IN_DOUBT
  }

  /** A new seat. What the client had at this target before is lost. */
  Seat(Seats home, SeatTicket ticket, OpenWork lost) {
    this.home = home;
    holder = ticket;
    ledger.add(lost);
    ledger.lose(
        "node " + home.node.info().name() + " does not have the session that moved",
        /* told= */ false);
  }

  /** Whether a client that missed this reply could not simply make the call again. */
  static boolean needsConfirming(Message request, Message reply) {
    if (Prepare.isIn(request)) {
      return true;
    }
    CommandCode.Effect effect = request.command().effect();
    return switch (reply.response()) {
      case Response.OK ->
          effect != CommandCode.Effect.COMMITS
              && effect != CommandCode.Effect.BACKS_OUT
              && (request.command() != CommandCode.L1 || request.option(2) == 'N');
      case Response.UNREACHABLE -> Problem.SESSION_LOST.isIn(reply);
      default -> true;
    };
  }

  Claim.Answer claim(Claim claim) {
    SeatTicket ticket = claim.ticket();
    boolean another = ticket.fence() != holder.fence();
    if (ticket.fence() < holder.fence() || (!another && ticket.round() < holder.round())) {
      return new Claim.Answer(false, OpenWork.NOTHING);
    }
    if (occupant != null) {
      occupant.evict(another);
    }
    if (another) {
      home.moves.moved.increment();
    }
    holder = ticket;
    ticketUsed = false;
    Duration wanted = claim.idleLimit();
    idleLimit = wanted.isZero() || wanted.compareTo(LONGEST_VACANCY) > 0 ? LONGEST_VACANCY : wanted;
    if (claim.discard()) {
      ledger.add(claim.known().withoutDoubt());
      backOutInDoubt();
    }
    if (claim.told()) {
      ledger.replaceWith(OpenWork.NOTHING);
    }
    await();
    return new Claim.Answer(true, ledger.openWork());
  }

  boolean isHeldBy(SeatTicket ticket) {
    return holder.equals(ticket);
  }

  boolean admits(SeatTicket ticket) {
    return isHeldBy(ticket) && !ticketUsed;
  }

  /** Seats a conversation, and returns the session in which its calls run. */
  public NodeSession occupy(Occupant conversation, NodeInfo entryNode, Caller caller) {
    timer.close();
    home.onOccupied(this);
    ticketUsed = true;
    occupant = conversation;
    if (session == null) {
      session = home.node.openSeat(home.loop, entryNode, caller, this::onReply);
      session.branches.add(holder.target(), ledger);
    }
    session.setEntryNode(entryNode);
    return session;
  }

  /** Notes that the next call has come, which shows that the reply before it was delivered. */
  public void onCall(long number) {
    lastNumber = number;
    lastReply = LastReply.DELIVERED;
    beforeCall = ledger.openWork();
  }

  void confirm(long number) {
    if (number == lastNumber) {
      lastReply = LastReply.DELIVERED;
      ledger.forgetPrepare();
    }
  }

  /**
   * Lets the conversation go. The work stays, unless it is to be discarded or a call is in doubt.
   */
  public void vacate(boolean discard) {
    occupant = null;
    boolean running = session != null && session.hasCall();
    if (session != null && running) {
      session.cancel(
          Problem.LINK_LOST.because("the session left its connection while a call was running"));
    }
    if (lastReply == LastReply.COMMIT_IN_DOUBT) {
      ledger.doubtCommit();
    } else if (lastReply == LastReply.UNCONFIRMED) {
      ledger.add(beforeCall);
    }
    if (discard || running || lastReply != LastReply.DELIVERED) {
      backOutInDoubt();
    }
    lastReply = LastReply.DELIVERED;
    await();
  }

  void close() {
    timer.close();
    closeSession();
    home.remove(holder.seatName(), this);
  }

  private void onReply(Call call) {
    // How a prepared transaction ends is known only to the client's node, until that confirms.
    if (Problem.COMMIT_IN_DOUBT.isIn(call.reply())
        || (Prepare.isIn(call.request()) && call.reply().response() == Response.OK)) {
      lastReply = LastReply.COMMIT_IN_DOUBT;
    } else if (needsConfirming(call.request(), call.reply())) {
      lastReply = LastReply.UNCONFIRMED;
    }
    if (occupant != null) {
      occupant.onReply(call);
    }
  }

  private void await() {
    timer.close();
    home.onVacant(this);
    if (ledger.openWork().equals(OpenWork.NOTHING)) {
      closeSession();
      timer = home.loop.schedule(BLANK_MEMORY, this::close);
    } else {
      timer = home.loop.schedule(idleLimit, this::expire);
    }
  }

  private void expire() {
    home.moves.unclaimed.increment();
    backOut(
        Problem.SESSION_FREED, "nobody claimed the session within " + idleLimit.toSeconds() + " s");
    timer = home.loop.schedule(MEMORY, this::close);
  }

  private void backOutInDoubt() {
    backOut(Problem.MOVED_IN_DOUBT, "a call was in doubt when the session left its connection");
  }

  private void backOut(Problem problem, String cause) {
    if (session != null) {
      session.branches.backOut(holder.target(), cause);
    } else {
      ledger.lose(cause, /* told= */ false);
    }
    ledger.explain(problem.because("the transaction was backed out, as " + cause));
  }

  private void closeSession() {
    if (session != null) {
      session.close();
      session = null;
    }
  }
}
