package io.adamesh.database.internal.load;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What a FILE statement asks for.
 *
 * @param place where the statement stands, for messages
 * @param load the records to start with, or null
 */
public record FileSpec(
    int number,
    Path fdt,
    @Nullable Path load,
    boolean reuse,
    boolean ciphered,
    int ownerLength,
    String place) {
  /** The same, wherever the statement stands. */
  public FileSpec unplaced() {
    return new FileSpec(number, fdt, load, reuse, ciphered, ownerLength, "");
  }
}
