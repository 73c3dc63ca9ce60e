package io.adamesh.database.internal.data;

import io.adamesh.database.internal.store.WriteSet.RecordId;
import io.adamesh.fields.fdt.Constraint;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.search.IndexKey;
import io.adamesh.fields.value.FieldRecord;
import io.adamesh.fields.value.Values;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Works out all that one change entails under the constraints, and checks the state that would
 * result. It changes nothing, so it can be abandoned at any hold that it has to wait for.
 *
 * <p>A record is trusted only under a hold, and a value is looked for in every record that has it
 * now or would after a back-out. So a new foreign key waits for whoever is changing its primary
 * record, and a primary key that goes waits for whoever is changing a record that refers to it. The
 * shared holds need to last only until the change shows: from then on the second rule guards it.
 */
final class Cascade {
  private record Value(Relation.Key key, IndexKey value) {}

  private final Writer writer;
  private final Map<RecordId, Change> changes = new LinkedHashMap<>();
  private final Queue<Change> unfollowed = new ArrayDeque<>();

  /** Primary keys that are known to exist once the changes are made. */
  private final Set<Value> present = new HashSet<>();

  private long bytes;

  private Cascade(Writer writer) {
    this.writer = writer;
  }

  /** Returns the change and those that follow from it, or refuses with 196. */
  static Collection<Change> of(Change first, Writer writer) {
    Cascade cascade = new Cascade(writer);
    cascade.add(first);
    while (!cascade.unfollowed.isEmpty()) {
      cascade.follow(cascade.unfollowed.remove());
    }
    Collection<Change> all = cascade.changes.values();
    all.forEach(cascade::notePrimaryKeys);
    all.forEach(cascade::check);
    return all;
  }

  private void add(Change change) {
    changes.put(new RecordId(change.file().number(), change.isn()), change);
    unfollowed.add(change);
  }

  private void follow(Change change) {
    for (Relation relation : change.file().referrers) {
      IndexKey lost = relation.primary().lostBy(change);
      if (lost != null && relation.actionOn(change) != Constraint.Action.NONE) {
        Relation.Key foreign = relation.foreign();
        foreign
            .file()
            .anyClaimant(
                foreign.field(),
                lost,
                isn -> {
                  carryOver(relation, change, lost, isn);
                  return false;
                });
      }
    }
  }

  /** Only a foreign key that this call has not yet changed follows, so every cycle ends. */
  private void carryOver(Relation relation, Change ofPrimary, IndexKey lost, long isn) {
    Relation.Key foreign = relation.foreign();
    DataFile file = foreign.file();
    Change soFar = changes.get(new RecordId(file.number(), isn));
    boolean untouched = soFar == null;
    if (soFar == null) {
      writer.holdToChange(file, isn);
      FieldRecord record = readCounted(file, isn);
      soFar = new Change(file, isn, record, record);
    }
    FieldRecord current = soFar.next();
    if (current == null || !lost.equals(foreign.of(soFar.old())) || foreign.lostBy(soFar) != null) {
      return;
    }
    writer.keep(file, isn);
    FieldRecord next = followed(relation, ofPrimary, current);
    writer.viewOf(file).checkCascade(current, foreign.field(), next);
    if (next != null && untouched) {
      writer.fillSystemFields(next);
    }
    add(new Change(file, isn, soFar.old(), next));
  }

  private static @Nullable FieldRecord followed(
      Relation relation, Change ofPrimary, FieldRecord current) {
    FieldRecord primary = ofPrimary.next();
    boolean cascades = relation.actionOn(ofPrimary) == Constraint.Action.CASCADE;
    if (cascades && primary == null) {
      return null;
    }
    Field foreignKey = relation.foreign().field();
    FieldRecord next = current.copy();
    if (cascades && primary != null && relation.primary().of(primary) != null) {
      byte[] value = primary.get(relation.primary().field());
      next.set(foreignKey, Values.fit(foreignKey, value, relation.foreign().file().encoding));
    } else {
      next.clear(foreignKey);
      next.checkRequired();
    }
    return next;
  }

  private @Nullable FieldRecord readCounted(DataFile file, long isn) {
    byte[] stored = file.stored(isn);
    if (stored == null) {
      return null;
    }
    bytes += stored.length + Transaction.ROW_OVERHEAD_BYTES;
    if (bytes > Limits.TRANSACTION_BYTES) {
      throw Refusal.TRANSACTION_TOO_LARGE.exception();
    }
    return FieldRecord.fromStored(file.fdt(), stored);
  }

  private void notePrimaryKeys(Change change) {
    for (Relation relation : change.file().referrers) {
      IndexKey value = relation.primary().of(change.next());
      if (value != null) {
        present.add(new Value(relation.primary(), value));
      }
    }
  }

  private void check(Change change) {
    for (Relation relation : change.file().references) {
      IndexKey gained = relation.foreign().gainedBy(change);
      if (gained != null
          && present.add(new Value(relation.primary(), gained))
          && !exists(relation.primary(), gained)) {
        throw relation.violation();
      }
    }
    for (Relation relation : change.file().referrers) {
      IndexKey lost = relation.primary().lostBy(change);
      if (lost != null && exists(relation.foreign(), lost)) {
        throw relation.violation();
      }
    }
  }

  /**
   * Whether a record has a value once the changes are made. It looks again after records that lack
   * it, since a commit may just have moved the value to another.
   */
  private boolean exists(Relation.Key key, IndexKey value) {
    Set<Long> seen = new HashSet<>();
    int before;
    do {
      before = seen.size();
      if (key.file()
          .anyClaimant(
              key.field(),
              value,
              isn -> seen.add(isn) && value.equals(key.of(outcome(key.file(), isn))))) {
        return true;
      }
    } while (seen.size() > before);
    return false;
  }

  private @Nullable FieldRecord outcome(DataFile file, long isn) {
    Change change = changes.get(new RecordId(file.number(), isn));
    if (change != null) {
      return change.next();
    }
    writer.holdToRead(file, isn);
    return file.record(isn);
  }
}
