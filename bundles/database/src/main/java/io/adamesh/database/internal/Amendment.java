package io.adamesh.database.internal;

import io.adamesh.database.internal.call.DatabaseTarget;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.load.FileSetup;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.database.internal.utility.Reservation;
import io.adamesh.deck.Configuration.Prepared;
import io.adamesh.fields.fdt.Fdt;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A RELOAD's share for a database that stays open. Only the files that come, go or grow, and those
 * that constraints tie them to, are taken from the users and served anew. Nothing else may work on
 * the database until it is committed or abandoned.
 */
final class Amendment implements Prepared {
  private final EmbeddedDatabase database;
  private final DatabaseTarget target;
  private final Plan plan;
  private Set<Integer> removed = Set.of();
  private Set<Integer> renewed = Set.of();
  private @Nullable StagedFiles staged;

  /** If it fails, it leaves nothing. */
  Amendment(EmbeddedDatabase database, Plan plan) {
    this.database = database;
    this.target = database.target();
    this.plan = plan;
    if (!plan.hasFilesOf(database.plan())) {
      stage(database.setupOf(target.store(), plan));
    }
  }

  @Override
  public void commit() {
    if (commitFiles()) {
      database.take(plan);
    } else {
      database.reopen(plan);
    }
  }

  /** Returns false if the store was lost, so that only a new opening can tell what it has. */
  boolean commitFiles() {
    if (staged != null) {
      try {
        List<DataFile> files = staged.commit();
        target.withdrawFiles(removed);
        target.replaceFiles(renewed::contains, files);
        target.unreserve();
        files.stream()
            .filter(file -> renewed.contains(file.number()))
            .forEach(database::warnOfMissingExits);
      } catch (StoreException e) {
        database.issue("AMH0628W", "lost its store in a RELOAD, and reopens: " + e.getMessage());
        return false;
      }
    }
    return true;
  }

  @Override
  public void abandon() {
    // Users cannot see what was staged, so they need not wait for its removal.
    target.unreserve();
    if (staged != null) {
      staged.abandon();
    }
  }

  private void stage(FileSetup setup) {
    Map<Integer, Fdt> changes = setup.changes();
    Set<Integer> served = target.files().stream().map(DataFile::number).collect(Collectors.toSet());
    Set<Integer> stated = plan.fdtTexts().keySet();
    removed = select(served, file -> !stated.contains(file));
    Set<Integer> touched =
        select(stated, file -> changes.containsKey(file) || !served.contains(file));
    touched.addAll(removed);
    if (touched.isEmpty()) {
      return;
    }
    renewed = FileSetup.tiedTo(touched, target.store().files(), changes);
    Set<Integer> taken = select(served, renewed::contains);
    if (!taken.isEmpty()) {
      Reservation.take(database, select(served, changes::containsKey), taken);
    }
    try {
      staged = new StagedFiles(database, target.store(), setup);
    } catch (RuntimeException | Error e) {
      target.unreserve();
      throw e;
    }
  }

  private static Set<Integer> select(Set<Integer> files, Predicate<Integer> which) {
    return files.stream().filter(which).collect(Collectors.toCollection(TreeSet::new));
  }
}
