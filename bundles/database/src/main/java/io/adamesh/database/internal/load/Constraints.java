package io.adamesh.database.internal.load;

import io.adamesh.database.internal.data.FileIndex;
import io.adamesh.database.internal.store.Page;
import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.Span;
import io.adamesh.database.internal.store.StoreReader;
import io.adamesh.fields.fdt.Constraint;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.search.KeyRange;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Checks referential constraints while nobody uses their files. */
final class Constraints {
  private static final int PAGE_KEYS = 1000;

  private Constraints() {}

  /**
   * Says why a constraint cannot be enforced, given the FDT of its primary file if there is one.
   */
  static Optional<String> faultOf(Constraint constraint, Fdt own, @Nullable Fdt primary) {
    String primaryKey = "the primary key " + constraint.primaryKey();
    String foreignKey = "the foreign key " + constraint.foreignKey();
    Field foreign = own.field(constraint.foreignKey());
    if (primary == null) {
      return Optional.of("its primary file " + constraint.otherFile() + " has no FILE statement");
    }
    if (!(primary.find(constraint.primaryKey()) instanceof Field key) || !key.has(Option.UQ)) {
      return Optional.of(
          primaryKey + " is no field with DE and UQ in file " + constraint.otherFile());
    }
    if (!isPlain(key) || !isPlain(foreign)) {
      return Optional.of((isPlain(key) ? foreignKey : primaryKey) + " must not be MU, PE or TR");
    }
    if (key.format() != foreign.format()) {
      return Optional.of(
          "%s has format %s, and %s has %s"
              .formatted(foreignKey, foreign.format(), primaryKey, key.format()));
    }
    boolean setsNull =
        constraint.onDelete() == Constraint.Action.SET_NULL
            || constraint.onUpdate() == Constraint.Action.SET_NULL;
    boolean nullable =
        foreign.has(Option.NU) || (foreign.has(Option.NC) && !foreign.has(Option.NN));
    return setsNull && !nullable
        ? Optional.of("to be set to null, " + foreignKey + " needs NU, or NC without NN")
        : Optional.empty();
  }

  /** The ISN of a record whose foreign key has no primary record. Reports the count of keys. */
  static OptionalLong findOrphan(
      StoreReader store, int file, Constraint constraint, LongConsumer progress) {
    Span<byte[]> unread = FileIndex.span(file, constraint.foreignKey(), KeyRange.ALL);
    byte[] checked = null;
    long count = 0;
    for (boolean more = true; more; ) {
      Page<byte[]> page = store.keys(unread, PAGE_KEYS);
      for (Row<byte[]> row : page.rows()) {
        byte[] key = row.key();
        if ((checked == null || !FileIndex.sameValue(key, checked))
            && !hasPrimary(store, constraint, key)) {
          return OptionalLong.of(FileIndex.isnOf(key));
        }
        checked = key;
        unread = unread.after(key);
        progress.accept(++count);
      }
      more = page.cut();
    }
    return OptionalLong.empty();
  }

  static Set<Integer> tiedTo(Set<Integer> files, Map<Integer, Fdt> fdts) {
    List<List<Integer>> ties = new ArrayList<>();
    fdts.forEach(
        (file, fdt) ->
            fdt.constraints().forEach(each -> ties.add(List.of(file, each.otherFile()))));
    Set<Integer> tied = new TreeSet<>(files);
    for (int known = 0; known < tied.size(); ) {
      known = tied.size();
      for (List<Integer> tie : ties) {
        if (!Collections.disjoint(tie, tied)) {
          tied.addAll(tie);
        }
      }
    }
    return tied;
  }

  static String orphanFault(Constraint constraint) {
    return "field %s: the referential constraint %s finds no such %s in file %d"
        .formatted(
            constraint.foreignKey(),
            constraint.name(),
            constraint.primaryKey(),
            constraint.otherFile());
  }

  private static boolean hasPrimary(StoreReader store, Constraint constraint, byte[] foreignKey) {
    KeyRange value = KeyRange.of(FileIndex.valueOf(foreignKey));
    Span<byte[]> keys = FileIndex.span(constraint.otherFile(), constraint.primaryKey(), value);
    return !store.keys(keys, 1).rows().isEmpty();
  }

  private static boolean isPlain(Field key) {
    return !key.repeats() && !key.has(Option.TR);
  }
}
