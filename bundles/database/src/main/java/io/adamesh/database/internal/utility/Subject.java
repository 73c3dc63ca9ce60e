package io.adamesh.database.internal.utility;

import io.adamesh.api.operator.CommandException;
import io.adamesh.database.internal.call.DatabaseTarget;
import io.adamesh.database.internal.load.FileSetup;
import io.adamesh.database.internal.store.Store;
import io.adamesh.fields.Encoding;
import java.io.IOException;
import java.util.concurrent.CancellationException;

/** An embedded database, open or not, as the utilities need it. */
public interface Subject {
  /** Work that an operator waits for. */
  interface Work<T> {
    T run() throws IOException;
  }

  /** Something to do with a store. */
  interface StoreWork {
    void run(Store store) throws IOException;
  }

  int id();

  Encoding encoding();

  /** The open database, or else a {@link CommandException} with the reason why it is not. */
  DatabaseTarget target();

  boolean isOpen();

  /** Whether its statement has SAF on. */
  boolean hasSaf();

  /** Works on the database's files as its statements define them. */
  FileSetup setupOf(Store store);

  FileSetup.Progress progress();

  /** Throws {@link CancellationException} once the database is being closed. */
  void checkRunning();

  /** Logs a sentence whose subject is the database, and returns it with its ID. */
  String issue(String id, String text);

  /** Runs work beside other work that only reads, or refuses if the database is busy. */
  <T> T reading(Work<T> work) throws IOException;

  /** Runs work beside no other, or refuses if the database is busy. */
  <T> T changing(Work<T> work) throws IOException;

  /** Waits until no cache answers with what it read before now. */
  void awaitCaches();

  /** Fills the store of a database that is not open, and then opens that. */
  void refillAndOpen(StoreWork filling) throws IOException;
}
