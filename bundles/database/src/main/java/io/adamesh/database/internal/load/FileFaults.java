package io.adamesh.database.internal.load;

import io.adamesh.api.Text;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/** Puts a file system's refusals into words. Their own messages are often only the path. */
public final class FileFaults {
  private FileFaults() {}

  public static String causeOf(IOException fault) {
    if (fault instanceof NoSuchFileException) {
      return "it does not exist";
    } else if (fault instanceof AccessDeniedException) {
      return "the node's user has no permission";
    } else if (fault instanceof FileAlreadyExistsException) {
      return "it exists already, and is not overwritten";
    } else if (fault instanceof EOFException) {
      return "it is cut short or damaged";
    }
    return Text.causeOf(fault);
  }
}
