package io.adamesh.database.internal.data;

import io.adamesh.fields.FieldsException;
import io.adamesh.fields.fdt.Constraint;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.search.IndexKey;
import io.adamesh.fields.value.FieldRecord;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A referential constraint between two open files, which may be the same.
 *
 * @param cascades whether the foreign key's file may be changed; if not, every action is X
 */
record Relation(Constraint constraint, Key primary, Key foreign, boolean cascades) {
  /** One side. Both have the same format, so their index values can be compared. */
  record Key(DataFile file, Field field) {
    /** A record's value, or null if there is no record or the field is not indexed in it. */
    @Nullable IndexKey of(@Nullable FieldRecord record) {
      List<IndexKey> values = record == null ? List.of() : file.index().values().of(field, record);
      return values.isEmpty() ? null : values.get(0);
    }

    /** The value that a change takes from its record, if any. */
    @Nullable IndexKey lostBy(Change change) {
      IndexKey before = of(change.old());
      return before == null || before.equals(of(change.next())) ? null : before;
    }

    /** The value that a change gives to its record, if any. */
    @Nullable IndexKey gainedBy(Change change) {
      IndexKey after = of(change.next());
      return after == null || after.equals(of(change.old())) ? null : after;
    }
  }

  Constraint.Action actionOn(Change ofPrimary) {
    if (!cascades) {
      return Constraint.Action.NONE;
    }
    return ofPrimary.next() == null ? constraint.onDelete() : constraint.onUpdate();
  }

  FieldsException violation() {
    return Refusal.CONSTRAINT_VIOLATED
        .because("a foreign key would have no primary record")
        .in(constraint.name());
  }
}
