package io.adamesh.avi.internal;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.call.Response;
import io.adamesh.deck.FileName;
import io.adamesh.deck.vista.Destination;
import io.adamesh.deck.vista.Opening;
import io.adamesh.deck.vista.Share;
import io.adamesh.deck.vista.Source;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * OP. It reaches the source's home and the targets of the files that it lists, and the others
 * later.
 */
final class OpenCall {
  private static final int IN_TRANSACTION = 63;
  private static final int BAD_OPEN = 50;

  /** ISL of a reply, as the embedded database gives it, for a target that has had no OP to ask. */
  private static final long OPEN_SYSTEM = 0x2002_0000L;

  private static final long LITTLE_ENDIAN = 0x0100_0000L;
  private static final long EBCDIC = 0x0400_0000L;

  private final Exchange exchange;
  private final Source source;
  private final Opening asked;
  private final List<Integer> homes;

  OpenCall(Exchange exchange) {
    this.exchange = exchange;
    source = exchange.source;
    asked = Openings.read(exchange.request);
    homes = exchange.view.homesOf(source.id, exchange.visit.node);
  }

  void run() {
    int items = exchange.request.findBuffer('R', 0);
    if (items >= 0
        && exchange.request.bufferLength(items) > Openings.MOST_BYTES
        && exchange.view.hasRulesFor(source.id)) {
      exchange.fail(
          new Failure(
              BAD_OPEN, Objection.VISTA, "OP has more than " + Openings.MOST_BYTES + " bytes"));
    } else if (source.hasWork()) {
      exchange.backOut(
          new Failure(Response.BACKED_OUT, IN_TRANSACTION, "OP came inside a transaction"));
    } else {
      int home = homes.get(0);
      boolean keepsHome = !exchange.dealings.isShared(home, source);
      new Releases(exchange).leave(target -> keepsHome && target == home, () -> openHome(0));
    }
  }

  private void openHome(int position) {
    int home = homes.get(position);
    Opening before = source.opening;
    source.opening = asked;
    source.openingUnknown = false;
    Share share = exchange.dealings.share(source, home);
    Failure clash = exchange.opener.clashAt(share);
    boolean isAlone = share.target.shares.size() == 1;
    if (clash != null && !isAlone) {
      source.opening = before;
      exchange.opener.leaveIfNew(share);
      exchange.opener.refuse(clash);
    } else if (isAlone || exchange.opener.needsOpen(share)) {
      Opening wanted = exchange.opener.wantedAt(share);
      source.opening = before;
      exchange.ask(
          home, requestFor(wanted, home), outcome -> onHome(position, share, wanted, outcome));
    } else {
      joinHome(share);
    }
  }

  private Message requestFor(Opening wanted, int home) {
    Message client = exchange.request;
    Message open =
        wanted.lists().equals(asked.lists())
            ? Requests.copy(client, exchange.allocator)
            : Requests.with(
                client, 'R', Openings.itemsOf(wanted, client.architecture()), exchange.allocator);
    if (wanted.restricted() != asked.restricted()) {
      Requests.setOption(open, 1, ' ');
    }
    if (wanted.userId() != asked.userId()) {
      open.set(Acbx.ADDITIONS_1, wanted.userId());
    }
    return exchange.addressed(open, home);
  }

  private void onHome(int position, Share share, Opening wanted, Outcome outcome) {
    if (outcome.isDone() || outcome.response() == Releases.DONE_IN_PART) {
      source.opening = asked;
      exchange.opener.opened(share, wanted, outcome);
      new Releases(exchange).forget();
      outcome.reply().setBytes(Acbx.ADDITIONS_1, exchange.request.bytes(Acbx.ADDITIONS_1));
      openListed(() -> exchange.answer(outcome));
    } else if (outcome.response() == Response.UNREACHABLE
        && position + 1 < homes.size()
        && exchange.request.option(2) != 'E') {
      openHome(position + 1);
    } else {
      exchange.answer(outcome);
    }
  }

  /** Another source has opened the home, and an OP would cost that one its command IDs. */
  private void joinHome(Share share) {
    Destination home = share.target;
    share.openedBy = exchange.view.token;
    new Releases(exchange).forget();
    if (exchange.request.option(2) != 'E') {
      ReplyBuilder reply = new ReplyBuilder(exchange.request);
      describe(home, reply.control());
      openListed(() -> exchange.answer(reply));
      return;
    }
    Message read = exchange.copyFor(home.id);
    read.setText(Acbx.COMMAND, CommandCode.RE.name());
    read.setText(Acbx.OPTIONS, "");
    exchange.ask(
        home.id,
        read,
        outcome -> {
          describe(home, outcome.reply());
          openListed(() -> exchange.answer(outcome));
        });
  }

  private static void describe(Destination home, Message reply) {
    Architecture client = reply.architecture();
    long assumed =
        OPEN_SYSTEM | (client.bigEndian() ? 0 : LITTLE_ENDIAN) | (client.ebcdic() ? EBCDIC : 0);
    reply.set(Acbx.ISN_LOWER_LIMIT, home.inForce.isGiven() ? home.platform : assumed);
    reply.set(Acbx.ISN_QUANTITY, home.version);
  }

  private void openListed(Runnable then) {
    exchange.forEach(
        listedTargets(),
        (target, next) ->
            exchange.opener.reach(
                target,
                failure -> {
                  if (failure == null) {
                    next.run();
                  } else if (!exchange.endIfCancelled()) {
                    source.opening = Opening.NONE;
                    new Releases(exchange).leave(any -> false, () -> exchange.fail(failure));
                  }
                }),
        then);
  }

  /** A partition may be absent, so it is opened now only if the client wants it to itself. */
  private List<Integer> listedTargets() {
    Set<Integer> targets = new LinkedHashSet<>();
    asked
        .lists()
        .forEach(
            (keyword, files) ->
                files.stream()
                    .filter(file -> file != Opening.ANY_FILE)
                    .map(file -> exchange.view.routeOf(new FileName(source.id, file)))
                    .filter(route -> route.partitioned() == null || Openings.isExclusive(keyword))
                    .forEach(route -> route.files().forEach(file -> targets.add(file.database()))));
    return List.copyOf(targets);
  }
}
