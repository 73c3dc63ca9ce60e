package io.adamesh.avi.internal;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.ReplyListener;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.call.Response;
import io.adamesh.deck.vista.Destination;
import io.adamesh.deck.vista.Opening;
import io.adamesh.deck.vista.Share;
import io.adamesh.deck.vista.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sees to it that a target has had the source's OP before its first other call. */
final class Opener {
  private final Exchange exchange;

  /** What waits for each target whose OP is under way. */
  private Map<Integer, List<Consumer<@Nullable Failure>>> waiting = Map.of();

  Opener(Exchange exchange) {
    this.exchange = exchange;
  }

  /** Notes that the source uses a target, and then tells why it cannot, or null. */
  void reach(int target, Consumer<@Nullable Failure> then) {
    Share share = exchange.dealings.share(exchange.source, target);
    share.touched = true;
    if (exchange.view.token.equals(share.openedBy) && !share.target.lost) {
      then.accept(null);
      return;
    }
    List<Consumer<@Nullable Failure>> earlier = waiting.get(target);
    if (earlier != null) {
      earlier.add(then);
      return;
    }
    List<Consumer<@Nullable Failure>> all = new ArrayList<>(List.of(then));
    waiting = waiting.isEmpty() ? new HashMap<>() : waiting;
    waiting.put(target, all);
    open(
        share,
        failure -> {
          waiting.remove(target);
          all.forEach(each -> each.accept(failure));
        });
  }

  /** As {@link #reach}, but a failure ends the exchange. */
  void reachOrFail(int target, Runnable then) {
    reach(
        target,
        failure -> {
          if (failure == null) {
            then.run();
          } else if (!exchange.endIfCancelled()) {
            refuse(failure);
          }
        });
  }

  void refuse(Failure why) {
    if (why.response() == Response.BACKED_OUT) {
      exchange.backOut(why);
    } else {
      exchange.fail(why);
    }
  }

  private void open(Share share, Consumer<@Nullable Failure> then) {
    Source source = share.source;
    Destination target = share.target;
    if (source.openingUnknown && target.id != source.id) {
      source.openingUnknown = false;
      then.accept(Problem.SESSION_LOST.because("the session's OP came before Vista served it"));
      return;
    }
    if (target.lost && target.shares.size() == 1 && !exchange.view.hasRulesFor(source.id)) {
      // As without Vista, it is for the client to open again.
      source.opening = Opening.NONE;
      target.inForce = Opening.NONE;
    }
    Failure clash = clashAt(share);
    if (clash != null) {
      leaveIfNew(share);
      then.accept(clash);
    } else if (needsOpen(share)) {
      send(share, then);
    } else {
      target.lost = false;
      share.openedBy = exchange.view.token;
      then.accept(null);
    }
  }

  private void send(Share share, Consumer<@Nullable Failure> then) {
    int target = share.target.id;
    Opening wanted = wantedAt(share);
    Message open = requestFor(wanted, target);
    ReplyListener listener =
        reply -> {
          Outcome outcome = Outcome.of(reply);
          if (outcome.isDone() && !reply.isCancelled()) {
            opened(share, wanted, outcome);
          }
          then.accept(outcome.isDone() ? null : outcome.asFailure("the OP of database " + target));
        };
    exchange.send(target, open, listener);
  }

  /** The OP for a target, with none of the client's buffers. */
  Message requestFor(Opening opening, int target) {
    Architecture architecture = exchange.request.architecture();
    RequestBuilder open =
        opening.isGiven()
            ? Requests.like(architecture, opening.control())
            : exchange.own(CommandCode.OP, target);
    Requests.setOption(open.control(), 1, opening.restricted() ? 'R' : ' ');
    Requests.setOption(open.control(), 2, ' ');
    return open.file(target, 0)
        .input('R', Openings.itemsOf(opening, architecture))
        .build(exchange.allocator);
  }

  /** Why the source's OP cannot be put in force at a target, or null. */
  @Nullable Failure clashAt(Share share) {
    Opening own = share.source.opening;
    for (Share other : share.target.shares) {
      Opening theirs = other.source.opening;
      String both =
          "databases "
              + share.source.id
              + " and "
              + other.source.id
              + " share target "
              + share.target.id;
      if (own.userId() != 0 && theirs.userId() != 0 && own.userId() != theirs.userId()) {
        return new Failure(
            Response.BACKED_OUT, Objection.VISTA, both + ", and have different user IDs");
      }
      if (!Openings.haveSameSettings(own, theirs)) {
        return Objection.OPENS_CLASH.because(
            both + ", and their OPs differ in more than their files");
      }
    }
    return needsOpen(share) && share.target.hasWork() && !share.target.lost
        ? Objection.OPENS_CLASH.because(
            "target "
                + share.target.id
                + " needs an OP for database "
                + share.source.id
                + ", and is in a transaction")
        : null;
  }

  boolean needsOpen(Share share) {
    Destination target = share.target;
    if (target.lost) {
      return wantedAt(share).isGiven();
    }
    Opening own = Openings.at(target.id, share.source, exchange.view);
    return (own.isGiven() && !target.inForce.isGiven() && target.shares.size() == 1)
        || !Openings.suits(target.inForce, own);
  }

  /** What all the sources of a target ask of it. */
  Opening wantedAt(Share share) {
    return share.target.shares.stream()
        .map(each -> Openings.at(share.target.id, each.source, exchange.view))
        .reduce(Openings::joined)
        .orElse(Opening.NONE);
  }

  /** Notes a target's OP, with which it has forgotten all command IDs. */
  void opened(Share share, Opening opening, Outcome outcome) {
    Destination target = share.target;
    target.inForce = opening;
    target.lost = false;
    target.platform = outcome.reply().get(Acbx.ISN_LOWER_LIMIT);
    target.version = outcome.reply().get(Acbx.ISN_QUANTITY);
    share.openedBy = exchange.view.token;
    exchange.dealings.commandIds.loseAt(target.id);
  }

  /** A source that was kept out must not stand in the way of those that are there. */
  void leaveIfNew(Share share) {
    if (share.openedBy == null && !share.hasWork() && share.target.shares.size() > 1) {
      exchange.dealings.drop(share);
    }
  }
}
