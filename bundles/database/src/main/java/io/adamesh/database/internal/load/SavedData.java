package io.adamesh.database.internal.load;

import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.StoredFile;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A whole database as a backup has it. Read each file's records in turn, then the ET data. */
public interface SavedData {
  List<StoredFile> files();

  /** The security definitions, as keys of a store. */
  List<byte[]> rules();

  /** The next record, or null once at the end of each file. */
  @Nullable Row<Long> nextRecord() throws IOException;

  /** The next user's ET data. Null says that all has been read, and was sound. */
  @Nullable Row<String> nextEtData() throws IOException;
}
