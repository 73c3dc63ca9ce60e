package io.adamesh.avi.internal;

import io.adamesh.api.Node;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Session;
import io.adamesh.api.coordinator.Supervision;
import io.adamesh.avi.internal.partition.PartitionState;
import io.adamesh.deck.FileName;
import io.adamesh.deck.vista.CommandIds;
import io.adamesh.deck.vista.Dealings;
import io.adamesh.deck.vista.Share;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A session, for one run of the bundle. Use it on the session's loop. */
final class Visit {
  final Session session;
  final Node node;
  final Counts counts;
  final Dealings dealings;
  final PartitionState partitions;

  /** The client's latest call. */
  @Nullable Exchange current;

  private View view = View.NONE;
  private Runnable atRest = () -> {};

  Visit(Session session, Node node, Counts counts) {
    this.session = session;
    this.node = node;
    this.counts = counts;
    Dealings kept = session.get(Dealings.KEY);
    dealings = kept != null ? kept : new Dealings();
    session.put(Dealings.KEY, dealings);
    partitions = new PartitionState(session);
    if (session.get(Session.Key.TRANSLATED) == null) {
      adopt(/* isNew= */ kept == null);
    }
  }

  /** Learns from the node of what the session has done without Vista. */
  private void adopt(boolean isNew) {
    for (Supervision.Open open : node.supervision().openAtTargets(session)) {
      int target = open.target();
      List<Share> known = dealings.sharesAt(target);
      if (!open.transaction()) {
        known.forEach(Share::endWork);
      } else if (known.stream().noneMatch(Share::hasWork)) {
        dealings.pin = dealings.hasWork() ? dealings.pin : null;
        dealings.share(dealings.source(target), target).addWork(/* changes= */ true);
      }
      if (known.isEmpty()) {
        dealings.share(dealings.source(target), target).source.openingUnknown =
            isNew && open.settings();
      }
      CommandIds ids = dealings.commandIds;
      for (int id : open.sequences()) {
        CommandIds.Entry entry = ids.isTaken(target, id) ? null : ids.use(target, id);
        if (entry != null) {
          ids.nameAt(entry, target);
          ids.begin(
              entry,
              CommandIds.UNKNOWN_FILE,
              new FileName(target, FileName.ALL),
              /* list= */ false);
        }
      }
    }
  }

  /**
   * The rules for the next call: those that are wanted, unless a transaction has begun by others.
   */
  View settle(View wanted, Generation latest) {
    Dealings.Pin pin = dealings.pin;
    if (!dealings.hasWork()) {
      view = wanted;
      dealings.pin = wanted.pin;
    } else if (pin == null) {
      view = View.NONE;
    } else if (!pin.equals(view.pin)) {
      // The transaction is older than this run of the bundle.
      view =
          (pin.generation() == latest.number
                  ? latest
                  : new Generation(pin.deck(), pin.generation(), node))
              .view(pin.pages());
      dealings.pin = view.pin;
    }
    return view;
  }

  /** Runs a task now, or when the client's call is over. */
  void whenAtRest(Runnable task) {
    atRest = task;
    if (current == null) {
      rest();
    }
  }

  void rest() {
    current = null;
    atRest.run();
  }

  /** Notes that a transaction is over at these targets. */
  void endWork(List<Share> work) {
    for (Share share : work) {
      share.endWork();
      partitions.transactionEnded(share.target.id);
    }
  }

  /**
   * Gives up some work. Its targets get BT before any other call.
   *
   * @param why what each source is told with its next hold, change or commit
   */
  void giveUp(List<Share> work, Failure why) {
    for (Share share : work) {
      dealings.doomed.add(share.target.id);
      share.source.owed = why;
    }
    endWork(work);
  }

  /** Tells the node whether it may let the session's calls pass while this bundle is away. */
  void updateNeed() {
    if (dealings.translated) {
      session.put(Session.Key.TRANSLATED, dealings.needsVista() ? true : null);
    }
  }
}
