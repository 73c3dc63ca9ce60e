package io.adamesh.database.internal.call;

import io.adamesh.database.internal.data.DataFile;

/** What a command ID stands for: a place in a sequence, or a saved list. It never changes. */
public interface Cursor {
  DataFile file();

  /** How many ISNs it keeps in memory. */
  default int savedIsns() {
    return 0;
  }
}
