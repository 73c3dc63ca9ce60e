package io.adamesh.node.internal.core;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.adamesh.api.cache.Standing;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.Response;
import io.adamesh.api.transactions.Prepare;
import io.adamesh.api.transactions.Transactions;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What one session has open at one target, learnt from the control blocks that go by. When the
 * target loses that state, the ledger knows what the client is owed, so that no later ET appears to
 * commit work that is gone.
 */
final class Ledger {
  /** An OP like this asks for nothing that a user who never sent one lacks. */
  private static final Pattern PLAIN_OPEN =
      Pattern.compile("(UPD(=[0-9,]*)?)?\\..*|[ \\x00]*", Pattern.DOTALL);

  private static final int LONGEST_PLAIN_OPEN = 4096;

  /** The subcode of the one response 9 that is known to leave the user open. */
  private static final int TRANSACTION_TOO_LONG = 2;

  private final Cursors cursors = new Cursors();
  private boolean holding;
  private boolean changed;
  private boolean openedWithSettings;
  private boolean commitInDoubt;
  private @Nullable Failure owed;
  private Standing.@Nullable Opening opening = Standing.Opening.PLAIN;
  private @Nullable Loans loans;

  /** Why a BT of the node's own is under way. */
  private @Nullable Failure backingOut;

  /** Whether the transaction has been prepared for a client that is yet to hear how it ends. */
  private boolean prepared;

  boolean inTransaction() {
    return holding || changed;
  }

  boolean hasPart() {
    return inTransaction() || owesBackOut() || commitInDoubt;
  }

  Transactions.Part partAt(int target) {
    return new Transactions.Part(
        target, inTransaction(), changed, commitInDoubt, owesBackOut() ? owed : backingOut);
  }

  void expectBackOut(Failure why) {
    backingOut = why;
  }

  boolean expectsBackOut() {
    return backingOut != null;
  }

  /** Notes that the reply to the client's ET is on its way. */
  void forgetPrepare() {
    prepared = false;
  }

  boolean hasChanged() {
    return changed;
  }

  Standing.@Nullable Opening opening() {
    return owed == null ? opening : null;
  }

  boolean knows(int commandId) {
    return cursors.mayHave(commandId) || (loans != null && loans.isOrphan(commandId));
  }

  Loans loans() {
    if (loans == null) {
      loans = new Loans();
    }
    return loans;
  }

  void onFiltersChanged(List<Filter> filters) {
    if (loans != null) {
      loans.keepOnlyWith(filters);
    }
  }

  /** Learns from a call that the target answered. */
  void observe(Message request, Message reply) {
    CommandCode command = request.command();
    cursors.observe(command, request, reply);
    int response = reply.response();
    if (response == Response.UNREACHABLE
        || response == Response.COMMUNICATION_FAILED
        || (response == Response.BACKED_OUT && reply.subcode() != TRANSACTION_TOO_LONG)
        || command == CommandCode.OP) {
      doubtOpening();
    }
    if (response == Response.OK) {
      observeDone(command, request, reply);
    } else if (response == Response.BACKED_OUT) {
      endTransaction();
    } else if (Problem.COMMIT_IN_DOUBT.isIn(reply)) {
      doubtCommit();
    }
    if (backingOut != null && !inTransaction()) {
      owed = backingOut;
      backingOut = null;
    }
  }

  /**
   * Notes a call that may or may not have run.
   *
   * @return whether it would have committed something
   */
  boolean observeUnknown(Message request) {
    cursors.observeStyle(request);
    CommandCode.Effect effect = request.command().effect();
    if (effect == CommandCode.Effect.COMMITS && (inTransaction() || request.option(2) == 'E')) {
      doubtCommit();
      return true;
    }
    changed |= effect == CommandCode.Effect.CHANGES;
    return false;
  }

  /** Notes that the client is being told that nobody knows whether its ET committed. */
  void doubtCommit() {
    endTransaction();
    commitInDoubt = true;
  }

  /**
   * Notes that the target has backed the session out and forgotten it.
   *
   * @param told whether the client is getting 148 or 149 for it, after which it must open again
   */
  void lose(String cause, boolean told) {
    if (loans != null) {
      cursors.addAll(loans.all());
      loans = null;
    }
    doubtOpening();
    boolean cursorsKnown = cursors.lose();
    if (told) {
      cursors.warn();
    }
    if (inTransaction()) {
      owed =
          backingOut != null
              ? backingOut
              : Problem.TRANSACTION_LOST.because("the transaction was backed out, as " + cause);
    } else if (owed == null && !told && (openedWithSettings || !cursorsKnown)) {
      owed = Problem.SESSION_LOST.because("the user session ended, as " + cause);
    }
    endTransaction();
    openedWithSettings = false;
    backingOut = null;
  }

  /** Gives the closer cause of a lost transaction that the client is yet to be told of. */
  void explain(Failure backedOut) {
    if (owesBackOut()) {
      owed = backedOut;
    }
  }

  OpenWork openWork() {
    return new OpenWork(
        inTransaction() || owesBackOut(),
        commitInDoubt || prepared,
        openedWithSettings || cursors.hasOverflowed() || (owed != null && !owesBackOut()),
        cursors.all());
  }

  /** Counts as open what another node's ledger has. */
  void add(OpenWork open) {
    changed |= open.transaction();
    commitInDoubt |= open.commitInDoubt();
    openedWithSettings |= open.settings();
    opening = open.settings() ? null : opening;
    cursors.addAll(open.sequences());
  }

  void replaceWith(OpenWork open) {
    endTransaction();
    commitInDoubt = false;
    openedWithSettings = false;
    owed = null;
    cursors.clear();
    add(open);
  }

  private boolean owesBackOut() {
    return owed != null && owed.response() == Response.BACKED_OUT;
  }

  /** What a call must get in place of running, or null. Each loss is reported once. */
  @Nullable Failure settle(Message request) {
    prepared = false;
    if (commitInDoubt) {
      // A repeated ET would commit nothing and get 0. Go puts an OP of its own before it.
      if (request.command().effect() == CommandCode.Effect.COMMITS) {
        return Problem.COMMIT_IN_DOUBT.because(
            "the commit before this one is in doubt, and repeating it cannot change that");
      }
      commitInDoubt = request.command() == CommandCode.OP;
    }
    Failure due = owed;
    owed = null;
    if (due != null
        && (due.response() == Response.BACKED_OUT || request.command() != CommandCode.OP)) {
      cursors.warn();
      return due;
    }
    if (loans != null && loans.needsOrphan(request)) {
      return Problem.SEQUENCE_LOST.because(
          "the filter that read ahead under this command ID has given it up");
    }
    return cursors.continuesLost(request)
        ? Problem.SEQUENCE_LOST.because("the target lost the position of this command ID")
        : null;
  }

  private void observeDone(CommandCode command, Message request, Message reply) {
    switch (command.effect()) {
      case CHANGES -> changed = true;
      case HOLDS -> holding |= command != CommandCode.S4 || reply.get(Acbx.ISN_QUANTITY) != 0;
      case COMMITS, BACKS_OUT -> endTransaction();
      case NONE -> holding &= command != CommandCode.RI || request.get(Acbx.ISN) != 0;
    }
    prepared = command == CommandCode.ET && Prepare.isIn(request);
    if (command == CommandCode.OP || command == CommandCode.CL) {
      openedWithSettings = command == CommandCode.OP && hasSettings(request);
      opening = openedWithSettings ? openingOf(request) : Standing.Opening.PLAIN;
      loans = null;
    } else if (loans != null) {
      loans.observe(request);
    }
  }

  /** The target may have gone back to its defaults. */
  private void doubtOpening() {
    opening = Standing.Opening.PLAIN.equals(opening) ? opening : null;
  }

  private static Standing.@Nullable Opening openingOf(Message open) {
    int items = open.findBuffer('R', 0);
    if (items >= 0 && open.bufferLength(items) > LONGEST_PLAIN_OPEN) {
      return null;
    }
    return new Standing.Opening(
        open.isBlank(Acbx.ADDITIONS_1, 0)
            ? ""
            : new String(open.bytes(Acbx.ADDITIONS_1), ISO_8859_1),
        open.option(1) + new String(open.bufferBytes(items), ISO_8859_1));
  }

  private void endTransaction() {
    holding = false;
    changed = false;
  }

  private static boolean hasSettings(Message open) {
    int items = open.findBuffer('R', 0);
    if (!open.isBlank(Acbx.ADDITIONS_1, 0)
        || open.option(1) == 'R'
        || (items >= 0 && open.bufferLength(items) > LONGEST_PLAIN_OPEN)) {
      return true;
    }
    StringBuilder text = new StringBuilder();
    for (byte each : open.bufferBytes(items)) {
      text.append(open.architecture().decode(each));
    }
    return !PLAIN_OPEN.matcher(text).matches();
  }
}
