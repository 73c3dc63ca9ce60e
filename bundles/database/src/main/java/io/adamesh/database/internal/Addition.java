package io.adamesh.database.internal;

import io.adamesh.database.internal.load.FileSetup;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.database.internal.store.jdbc.Stores;
import io.adamesh.deck.Configuration.Prepared;
import java.util.function.Consumer;

/** A RELOAD's share for a database that is not open: its store and files, ready but unseen. */
final class Addition implements Prepared {
  private final EmbeddedDatabase database;
  private final Consumer<EmbeddedDatabase> onAdded;
  private final Stores.Trial trial;
  private final StagedFiles files;

  /** If it fails, it leaves nothing. */
  Addition(EmbeddedDatabase database, Consumer<EmbeddedDatabase> onAdded) {
    this.database = database;
    this.onAdded = onAdded;
    this.trial = database.tryStore();
    try {
      Store store = trial.store();
      database.recover(store);
      FileSetup setup = database.setupOf(store);
      files = new StagedFiles(database, store, setup);
    } catch (RuntimeException | Error e) {
      dropStore();
      throw e;
    }
  }

  @Override
  public void commit() {
    database.adopt(trial.store(), files::commit);
    onAdded.accept(database);
  }

  @Override
  public void abandon() {
    files.abandon();
    dropStore();
  }

  private void dropStore() {
    try {
      trial.store().close();
      trial.eraser().run();
    } catch (StoreException e) {
      database.issue("AMH0628W", "keeps the empty store of a refused RELOAD: " + e.getMessage());
    }
  }
}
