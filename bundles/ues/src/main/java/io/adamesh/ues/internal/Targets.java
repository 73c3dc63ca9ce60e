package io.adamesh.ues.internal;

import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Session;
import io.adamesh.api.targets.TargetInfo;
import java.util.Collection;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The settings in force, and what UES keeps for each target that it has seen. Any thread may use
 * it.
 */
final class Targets {
  final PlanCache plans = new PlanCache();

  /** By ID, so that finding one makes no garbage. */
  private final AtomicReferenceArray<@Nullable Entry> byId =
      new AtomicReferenceArray<>(TargetInfo.MAX_ID + 1);

  private final SortedMap<Integer, Entry> seen = new ConcurrentSkipListMap<>();
  private volatile Settings settings;

  /** The substitutes are by DBID. */
  record Settings(SiteTables tables, Map<Integer, String> substitutes) {}

  /** One target. */
  final class Entry {
    final int id;
    final Counts counts = new Counts();
    final Session.Key<String> declared;
    private volatile @Nullable Made made;

    private record Made(Settings from, Database database) {}

    private Entry(int id) {
      this.id = id;
      declared = Session.Key.declaredEncoding(id);
    }

    @SuppressWarnings("ReferenceEquality") // Settings are replaced whole.
    Database database(Architecture architecture) {
      Settings now = settings;
      Made known = made;
      if (known == null
          || known.from() != now
          || !known.database().architecture.equals(architecture)) {
        known = new Made(now, new Database(architecture, now.tables(), now.substitutes().get(id)));
        made = known;
      }
      return known.database();
    }
  }

  Targets(Settings settings) {
    this.settings = settings;
  }

  Settings settings() {
    return settings;
  }

  /** Starts afresh: every FDT is read again, and every plan compiled again. */
  void use(Settings next) {
    settings = next;
    plans.clear();
  }

  Entry of(int id) {
    Entry entry = byId.get(id);
    if (entry == null) {
      entry = seen.computeIfAbsent(id, Entry::new);
      byId.set(id, entry);
    }
    return entry;
  }

  Collection<Entry> all() {
    return seen.values();
  }
}
