package io.adamesh.database.internal.utility;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Writes a file that appears whole or not at all, and never in place of another. */
final class NewFile {
  private static final int BUFFER_BYTES = 1 << 16;

  /** Produces the content. */
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private NewFile() {}

  /** Only the node's own user may read the file, where the file system knows owners. */
  static void write(Path file, Content content) throws IOException {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new FileAlreadyExistsException(file.toString());
    }
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    if (!Files.isDirectory(folder)) {
      throw new IOException("there is no folder " + folder);
    }
    Path partial = Files.createTempFile(folder, "adamesh-", ".partial");
    try {
      try (FileChannel channel = FileChannel.open(partial, StandardOpenOption.WRITE)) {
        OutputStream out =
            new BufferedOutputStream(Channels.newOutputStream(channel), BUFFER_BYTES);
        content.writeTo(out);
        out.flush();
        channel.force(/* metaData= */ true);
      }
      Files.move(partial, file);
    } finally {
      Files.deleteIfExists(partial);
    }
    // Windows cannot open a folder, and does not need to.
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      try (FileChannel entries = FileChannel.open(folder)) {
        entries.force(/* metaData= */ true);
      }
    }
  }
}
