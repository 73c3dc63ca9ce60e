package io.adamesh.database.internal.load;

import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The records of a load file, one after the other, as maps from field names to values. */
interface Rows extends Closeable {
  /**
   * The next record, or null at the end.
   *
   * @throws IOException if the file cannot be read, or breaks the rules of its format
   */
  @Nullable Map<String, @Nullable Object> next() throws IOException;

  /** The line, from 1, on which the record starts that was asked for last. */
  long line();
}
