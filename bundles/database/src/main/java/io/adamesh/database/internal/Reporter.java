package io.adamesh.database.internal;

import io.adamesh.database.internal.load.FileSetup;
import io.adamesh.database.internal.utility.Subject;
import java.util.concurrent.CancellationException;

/** Logs how a load or an index build goes, and ends it when the database or the operator does. */
record Reporter(Subject database) implements FileSetup.Progress {
  private static final long PROGRESS_RECORDS = 100_000;

  @Override
  public void working(int file, long records) {
    database.checkRunning();
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("it was interrupted");
    }
    if (records % PROGRESS_RECORDS == 0) {
      database.issue("AMH0605I", "is at record " + records + " of file " + file);
    }
  }

  @Override
  public void done(String what) {
    database.issue("AMH0602I", what);
  }
}
