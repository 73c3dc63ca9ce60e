package io.adamesh.deck.vista;

import io.adamesh.api.call.Session;
import io.adamesh.deck.Deck;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Which targets a session has reached through which sources. Use it on the session's loop. */
public final class Dealings {
  public static final Session.Key<Dealings> KEY = new Session.Key<>("vista", Dealings.class);

  public final CommandIds commandIds = new CommandIds();

  /** The targets whose transaction is given up, and has yet to get its BT. */
  public final Set<Integer> doomed = new LinkedHashSet<>();

  /** The rules of the latest call, which an open transaction keeps; null for none. */
  public @Nullable Pin pin;

  /** Whether any call has been translated. */
  public boolean translated;

  private final Map<Integer, Source> sources = new HashMap<>();
  private final Map<Integer, Destination> targets = new HashMap<>();
  private final Set<Share> working = new LinkedHashSet<>();

  /**
   * A generation of rules, and the pages that were chosen from it.
   *
   * @param pages as the control has them
   */
  public record Pin(Deck deck, long generation, String pages) {}

  public Source source(int id) {
    return sources.computeIfAbsent(id, Source::new);
  }

  /** A source that has no work. */
  public Source nobody() {
    return new Source(0);
  }

  /** The share of a source in a target, which begins if there was none. */
  public Share share(Source source, int target) {
    Share share = source.shares.get(target);
    if (share == null) {
      share = new Share(source, targets.computeIfAbsent(target, Destination::new), working);
      source.shares.put(target, share);
      share.target.shares.add(share);
    }
    return share;
  }

  public List<Share> sharesAt(int target) {
    Destination known = targets.get(target);
    return known == null ? List.of() : List.copyOf(known.shares);
  }

  /** Whether another source uses a target. */
  public boolean isShared(int target, Source source) {
    return sharesAt(target).stream().anyMatch(share -> !share.source.equals(source));
  }

  /** Ends a share. A target goes with its last. */
  public void drop(Share share) {
    share.endWork();
    share.source.shares.remove(share.target.id, share);
    if (share.target.shares.remove(share) && share.target.shares.isEmpty()) {
      targets.remove(share.target.id);
    }
  }

  public void dropIfUnused(Source source) {
    if (source.isUnused()) {
      sources.remove(source.id, source);
    }
  }

  /** Notes that each target has forgotten the session. */
  public void loseAll() {
    targets.values().forEach(target -> target.lost = true);
  }

  public boolean hasWork() {
    return !working.isEmpty();
  }

  /** The shares that have holds or changes, in the order in which they got them. */
  public List<Share> work() {
    return List.copyOf(working);
  }

  /**
   * The work that ends with that of a source and of some targets. A target has one transaction for
   * the session, so it ties together all sources that have work there.
   */
  public List<Share> workTiedTo(Source source, Collection<Integer> alsoAt) {
    Set<Source> tiedSources = new HashSet<>(Set.of(source));
    Set<Integer> tiedTargets = new HashSet<>(alsoAt);
    Predicate<Share> tied =
        share -> tiedSources.contains(share.source) || tiedTargets.contains(share.target.id);
    boolean grown = true;
    while (grown) {
      grown = false;
      for (Share share : working) {
        if (tied.test(share)) {
          grown |= tiedSources.add(share.source);
          grown |= tiedTargets.add(share.target.id);
        }
      }
    }
    return working.stream().filter(tied).toList();
  }

  /** Whether a call that passed Vista by could miss some work, or lose its place in a sequence. */
  public boolean needsVista() {
    return translated
        && (hasWork()
            || commandIds.hasSequences()
            || !doomed.isEmpty()
            || sources.values().stream().anyMatch(each -> each.owed != null || each.doubt != null));
  }
}
