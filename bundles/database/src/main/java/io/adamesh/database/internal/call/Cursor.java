package io.adamesh.database.internal.call;

import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.Refusal;

/** What a command ID stands for: a place in a sequence, or a saved list. It never changes. */
public interface Cursor {
  DataFile file();

  /** What a call gets that goes on with it in another file. */
  default Refusal inOtherFile() {
    return Refusal.FILE_CHANGED_IN_SEQUENCE;
  }

  /** How many ISNs it keeps in memory. */
  default int savedIsns() {
    return 0;
  }

  /** What it keeps in memory beside its ISNs, roughly. */
  default long bytes() {
    return 160;
  }
}
